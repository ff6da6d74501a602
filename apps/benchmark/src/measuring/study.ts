import {
  loadCatalogue,
  loadProblem,
  numberFlag,
  pluginOption,
  repeatedFlag,
  timeFlag,
  type PluginFlags,
} from "@hjkit/cli/shell";
import { defineProblem, type BackendName, type Problem, type RunOptions } from "@hjkit/core";
import type { Command } from "commander";
import { InputError, schemeNamed, solve, type Catalogue, type Scheme, type Solution } from "hjkit";
import { gridsFor, type Counts, type GridFlags } from "./grids.js";
import { checkPictures } from "../output/pictures.js";
import { withTableFlags, type TableFlags } from "../output/tables.js";

export interface StudyFlags extends GridFlags, PluginFlags, TableFlags {
  readonly time?: number | "steady";
  readonly backend?: BackendName;
  readonly threads?: number;
  readonly reference?: string;
  readonly out?: readonly string[];
}

/** One problem on ever finer grids. */
export interface Study {
  readonly name: string;
  readonly problem: Problem;
  readonly grids: readonly Counts[];
  readonly catalogue: Catalogue;
  /** The scheme that the problem names, or else the default. */
  ownScheme(): Scheme;
  /** Leaves the errors to be measured by the caller. */
  solve(scheme: Scheme, grid: Counts, options?: RunOptions): Promise<Solution>;
}

/** For a problem that leaves its grid open. */
const USUAL_CELLS = 80;

/** Gives a command the argument and the flags of a study. */
export function withStudyFlags(command: Command): Command {
  return withTableFlags(
    command
      .argument("<FILE|NAME>", "a problem file, or a name from `hjkit list problems`")
      .option("--cells <LIST>", "intervals on the first axis: 20,40,80, or only the first grid's", (text) =>
        text.split(",").map(numberFlag),
      )
      .option("--levels <N>", "how many grids, each twice as fine as the last", numberFlag)
      .option("--time <T>", "the end time, or steady", timeFlag)
      .option("--reference <S>", "measure against a finer run of this scheme")
      .option("--backend <B>", "auto, native, wasm or js")
      .option("--threads <N>", "how many threads to use", numberFlag)
      .option("--out <PATH>", "write a .svg or .png plot; may be repeated", repeatedFlag)
      .addOption(pluginOption()),
  );
}

/** Reads and checks everything that the flags name, before any long run. */
export async function openStudy(name: string, flags: StudyFlags, { timed = false } = {}): Promise<Study> {
  const { time, backend, threads } = flags;
  const catalogue = await loadCatalogue(flags.plugin);
  const file = await loadProblem(name, undefined, catalogue);
  const { definition, locate } = file;
  function located<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      const byFlag = error instanceof InputError && time !== undefined && error.place?.path[0] === "time";
      throw error instanceof InputError && !byFlag ? locate(error) : error;
    }
  }
  const hasKeys = typeof definition === "object" && definition && !Array.isArray(definition);
  // Triangles from a file or a list have their own cells, and can only be split.
  const isGiven = hasKeys && ["file", "points"].some((key) => Object.hasOwn(Object(definition.mesh), key));
  const problem = located(() =>
    defineProblem(
      hasKeys
        ? {
            ...definition,
            cells: definition.cells ?? (isGiven ? undefined : USUAL_CELLS),
            time: time ?? definition.time,
          }
        : definition,
      catalogue,
    ),
  );
  // Without an exact solution, finer grids would make the reference run too long.
  const grids = gridsFor(problem.axes, flags, isGiven || (timed && problem.exact !== undefined));
  defineProblem({ ...definition, time: time ?? definition.time, cells: grids.at(-1) }, catalogue);
  await checkPictures(flags.out);
  const unmeasured = { locate, definition: { ...definition, exact: undefined } };
  return {
    name,
    problem,
    grids,
    catalogue,
    ownScheme: () => located(() => schemeNamed(definition.scheme, catalogue, problem)),
    solve: (scheme, cells, options) =>
      solve(unmeasured, { catalogue, scheme, cells, time, backend, threads, crossCheck: false, ...options }),
  };
}
