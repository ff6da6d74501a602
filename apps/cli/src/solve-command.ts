import type { View } from "@hjkit/contracts";
import { fieldsOf } from "@hjkit/contracts/internal";
import { defineProblem, type Cells, type Problem, type RunOptions } from "@hjkit/core";
import { precisionOf } from "@hjkit/core/internal";
import type { MpiRanks } from "@hjkit/mpi";
import type { DefineOptions } from "@hjkit/problem";
import { Command, Option } from "commander";
import { InputError, moveFront, solve, type ProblemFile, type Progress } from "hjkit";
import {
  assignmentFlag,
  cellsFlag,
  numberFlag,
  numbersFlag,
  perAxisFlag,
  rangeFlag,
  repeatedFlag,
  timeFlag,
} from "./flags.js";
import { EXTENSIONS } from "./formats.js";
import { measuresOf } from "./measures.js";
import { Outputs, writeEach } from "./outputs.js";
import { loadCatalogue, pluginOption, type PluginFlags } from "./plugins.js";
import { loadProblem } from "./problem-source.js";
import { progressDisplay } from "./progress.js";
import { requireSame } from "./ranks.js";
import { stopOnSignals } from "./signals.js";
import { recordingFor, type SnapshotFlags } from "./snapshots.js";
import { refinementLine, summary } from "./summary.js";

interface Flags extends RunOptions, PluginFlags, SnapshotFlags, View {
  readonly scheme?: string;
  readonly cells?: Cells;
  readonly mesh?: "grid" | "triangles";
  readonly time?: number | "steady";
  readonly set?: Record<string, string>;
  readonly estimate?: boolean;
  readonly errorField?: boolean;
  readonly tolerance?: number;
  readonly norm?: "l1" | "linf";
  readonly checkpoint?: string;
  readonly out?: string[];
  readonly reinitialiseEvery?: number;
  readonly json?: boolean;
}

/** The problem as `solve` will see it, or nothing if it has a fault, which `solve` then reports with its line. */
function preview(
  { definition }: ProblemFile,
  { cells, time, mesh, set, tolerance }: Flags,
  options: DefineOptions,
): Problem | undefined {
  try {
    return defineProblem(
      {
        ...definition,
        // A tolerance chooses the cells, and what can be written does not depend on them.
        cells: cells ?? definition?.cells ?? (tolerance && 8),
        parameters: set ? { ...definition?.parameters, ...set } : definition?.parameters,
        mesh: mesh ?? definition?.mesh,
        time: time ?? definition?.time,
      },
      options,
    );
  } catch (error) {
    if ((error as Error)?.name === "InputError") return undefined;
    throw error;
  }
}

/** A saved solution holds the scheme's own state, so the run itself writes it. */
const isSaved = (path: string): boolean => /\.hjkit$/i.test(path);

async function solveAndWrite(source: string, flags: Flags, ranks?: MpiRanks): Promise<void> {
  const { out = [], slice, field, range, snapshots, snapshotEvery, json, plugin, set, ...options } = flags;
  const files = out.filter((path) => !isSaved(path));
  if (options.errorField && !out.length)
    throw new InputError("--error-field adds a field to the files of --out, and there are none");
  const catalogue = await loadCatalogue(plugin);
  const outputs = new Outputs({ slice, field, range }, catalogue.formats, ranks);
  const file = await loadProblem(source, ranks?.files.readArrays, catalogue);
  if (ranks) requireSame(ranks, "problem", file.definition);
  if (ranks && options.reinitialiseEvery !== undefined)
    throw new InputError(
      "--reinitialise-every cannot be split over ranks: it sweeps the whole grid; run it as one process",
    );
  const problem = preview(file, flags, { ranks: ranks?.size, kinds: catalogue.kinds });
  if (problem && options.reinitialiseEvery !== undefined && problem.key !== "front")
    throw new InputError(
      '--reinitialise-every applies to a moving front, and this problem has no key "front"',
    );
  const fields = problem && [...fieldsOf(problem), ...(options.errorField ? ["estimated_error"] : [])];
  if (problem) await outputs.check(files, { ...problem, fields }, precisionOf(options, catalogue));
  const recording =
    problem &&
    (await recordingFor(files, { snapshots, snapshotEvery, resume: flags.resume }, problem.time, outputs));
  const display = await progressDisplay(
    ({ time, steps }: Progress) => `t = ${time.toPrecision(4)}, ${steps} steps`,
  );
  const saved = out.filter(isSaved);
  const solution = await (options.reinitialiseEvery === undefined ? solve : moveFront)(file, {
    ...options,
    // The flag is true unless it is given, and ranks would refuse that.
    crossCheck: options.crossCheck ? undefined : false,
    parameters: set,
    ...(options.tolerance !== undefined && {
      onRefine: (next) => {
        display.stop();
        console.error(refinementLine(next));
      },
    }),
    ...recording?.options,
    catalogue,
    ranks,
    save: saved.length ? saved : undefined,
    signal:
      options.checkpoint === undefined
        ? ranks && stopOnSignals("without --checkpoint, the run cannot be resumed")
        : stopOnSignals(`go on with --resume ${options.checkpoint}`),
    onProgress: display.update,
  }).finally(display.stop);
  for (const path of saved) console.error(`wrote ${path}`);
  for (const warning of solution.report.warnings ?? []) console.error(`warning: ${warning}`);
  await writeEach(
    files,
    (path) => recording?.endings.get(path)?.(solution.time) ?? outputs.write(path, solution),
  );
  const report = { ...solution.report, measures: measuresOf(problem?.zeroLevel, solution, ranks) };
  console.log(json ? JSON.stringify(report) : summary(report));
  if (report.tolerance?.met === false) process.exitCode = 1;
}

export function solveCommand(ranks?: MpiRanks): Command {
  return new Command("solve")
    .description("solve a problem file or a built-in problem")
    .argument("<FILE|NAME>", "a problem file in YAML or JSON, or a name from `hjkit list problems`")
    .option("--scheme <S>", "a named scheme, or parts joined by +")
    .option("--cells <N>", "intervals per axis: 80, or x=80,y=40", cellsFlag)
    .option("--mesh <M>", "grid or triangles")
    .option("--time <T>", "the end time, or steady", timeFlag)
    .option(
      "--set <NAME=VALUE>",
      "replace a parameter by a number or a formula; may be repeated",
      assignmentFlag,
    )
    .option("--tolerance <E>", "refine the mesh until the estimated error is at most E", numberFlag)
    .option("--norm <N>", "that of the tolerance: linf (default) or l1")
    .option("--no-estimate", "do not estimate the error")
    .option("--error-field", "add the field estimated_error to the files")
    .option("--cfl <C>", "the Courant number", numberFlag)
    .option("--dt <DT>", "a fixed time step", numberFlag)
    .option("--reinitialise-every <T>", "how often to make a front's phi a distance again", numberFlag)
    .option("--backend <B>", "auto, native, wasm, js, or a plugin's device")
    .option("--threads <N>", "how many threads to use", numberFlag)
    .option("--precision <P>", "f64 or f32")
    .option("--no-cross-check", "do not compare another scheme's result with the default's")
    .option("--out <PATH>", `write a file as one of ${EXTENSIONS.join(", ")}; may be repeated`, repeatedFlag)
    .option(
      "--snapshots <TIMES>",
      "also write each --out file, numbered, at these times: 0,0.5,1",
      numbersFlag,
    )
    .addOption(
      new Option("--snapshot-every <T>", "the same at each multiple of T")
        .argParser(numberFlag)
        .conflicts("snapshots"),
    )
    .option("--range <LOW,HIGH>", "the ends of the pictures' scale", rangeFlag)
    .option("--slice <AXIS=VALUE>", "where pictures cut the domain; may be repeated", perAxisFlag)
    .option("--field <NAME>", "which of a system's fields pictures and .npy files hold")
    .option("--checkpoint <PATH>", "keep the run's state in this file, at intervals and on SIGINT or SIGTERM")
    .option("--checkpoint-every <SECONDS>", "the interval", numberFlag)
    .option("--resume <PATH>", "go on from a checkpoint")
    .addOption(pluginOption())
    .option("--json", "print the report as JSON")
    .action((source: string, flags: Flags) => solveAndWrite(source, flags, ranks));
}
