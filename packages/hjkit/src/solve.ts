import { refuseUnknown } from "@hjkit/contracts/internal";
import {
  defineProblem,
  InputError,
  run,
  type Cells,
  type Formula,
  type Platform,
  type ProblemDefinition,
  type Ranks,
  type RunOptions,
  type Scheme,
  type SchemeDefinition,
  type Solution,
} from "@hjkit/core";
import { precisionOf, RUN_OPTIONS } from "@hjkit/core/internal";
import type { ProblemKeys } from "@hjkit/problem";
import type { Catalogue } from "./catalogue.js";
import { CHECKPOINT_OPTIONS, keeperFor, type CheckpointOptions, type Store } from "./checkpoints.js";
import { crossCheckOf, type Witness } from "./cross-check.js";
import { loadFiles, type FileReader } from "./files.js";
import type { ProblemFile } from "./problem-file.js";
import { schemeNamed } from "./scheme-names.js";

/** The options of `solve`: the scheme, keys to replace, the run and its checkpoints. */
export interface SolveOptions extends RunOptions, CheckpointOptions {
  /** A scheme, or its name. This and the next three replace the problem's own keys. */
  readonly scheme?: Scheme | SchemeDefinition;
  readonly cells?: Cells;
  readonly mesh?: "grid" | "triangles";
  readonly time?: Formula;
  /** Where names are looked up. Default: `builtIn()`. */
  readonly catalogue?: Catalogue;
  /** From `@hjkit/mpi`: splits the run over MPI ranks. Each then gets its own block of the solution. */
  readonly ranks?: Ranks & { readonly files: Store & { readonly readArrays: FileReader } };
}

/**
 * Solves a problem, given as its keys or as a parsed file.
 * @throws InputError for a problem or option that cannot be used; RunError if the run blows up.
 */
export type Solve = (
  problem: ProblemDefinition | ProblemKeys | ProblemFile,
  options?: SolveOptions,
) => Promise<Solution>;

const OPTIONS: readonly string[] = [
  "scheme",
  "cells",
  "mesh",
  "time",
  "catalogue",
  "ranks",
  ...CHECKPOINT_OPTIONS,
  ...RUN_OPTIONS,
];

const isScheme = (value: unknown): value is Scheme =>
  typeof (value as Scheme | undefined)?.discretise === "function";
/** By name, since a scheme may bring its own copy of the class. */
const isInputError = (error: unknown): error is InputError => (error as Error)?.name === "InputError";
const isFile = (value: unknown): value is ProblemFile =>
  typeof (value as ProblemFile | undefined)?.locate === "function";

/** A problem's keys are a file without lines. */
export const asFile = (source: ProblemDefinition | ProblemKeys | ProblemFile): ProblemFile =>
  isFile(source) ? source : { definition: source as ProblemDefinition, locate: (error) => error };

/** An error with its line in the file, unless it is about a key that the options have replaced. */
export const located = (error: unknown, file: ProblemFile, options: SolveOptions): unknown =>
  isInputError(error) && options[error.place?.path[0] as keyof SolveOptions] === undefined
    ? file.locate(error)
    : error;

export function solverOn(platform: Platform, read?: FileReader, store?: () => Promise<Store>): Solve {
  return async (source, options = {}) => {
    refuseUnknown(options, OPTIONS);
    const {
      scheme,
      cells,
      mesh,
      time,
      catalogue,
      checkpoint,
      checkpointEvery,
      resume,
      save,
      ranks,
      ...runOptions
    } = options;
    const file = asFile(source);
    const { definition } = await loadFiles(file, ranks?.files.readArrays ?? read);
    const changes = Object.entries({ cells, time, mesh }).filter(([, value]) => value !== undefined);
    try {
      const hasKeys = typeof definition === "object" && definition && !Array.isArray(definition);
      const posed = hasKeys ? { ...definition, ...Object.fromEntries(changes) } : definition;
      const problem = defineProblem(posed, { ranks: ranks?.size, kinds: catalogue?.kinds });
      const chosen = isScheme(scheme) ? scheme : schemeNamed(scheme ?? definition.scheme, catalogue, problem);
      const given = isScheme(scheme) ? undefined : (scheme ?? definition.scheme);
      const host = { ...platform, ranks, devices: catalogue?.devices };
      const origin = {
        problem: { ...posed, scheme: undefined },
        scheme: { ...(typeof given === "object" && given), name: chosen.name },
        precision: precisionOf(runOptions, host),
      };
      const open = ranks ? () => Promise.resolve(ranks.files) : store;
      const keeper = await keeperFor(
        { checkpoint, checkpointEvery, resume, save },
        origin,
        problem,
        open,
        ranks,
      );
      const standard = (): Scheme => schemeNamed(undefined, undefined, problem);
      const witness: Witness = async (changes) => {
        const other = defineProblem({ ...posed, ...changes, exact: undefined }, { kinds: catalogue?.kinds });
        const { backend, threads, signal } = runOptions;
        const engine = catalogue?.devices?.some(({ name }) => name === backend) ? {} : { backend, threads };
        return run(other, standard(), { ...engine, signal }, platform);
      };
      const crossCheck = ranks
        ? undefined
        : crossCheckOf({ definition: posed, problem, scheme: chosen, standard }, witness);
      return await run(problem, chosen, runOptions, host, keeper, crossCheck);
    } catch (error) {
      throw located(error, file, options);
    }
  };
}
