import { checkWritable, writeWhole } from "@hjkit/io/node";
import type { MpiRanks } from "@hjkit/mpi";
import { Command } from "commander";
import { InputError, survey, type Survey, type SurveyOptions } from "hjkit";
import { assignmentFlag, cellsFlag, numberFlag, repeatedFlag } from "./flags.js";
import { extensionOf, writeEach } from "./outputs.js";
import { loadCatalogue, pluginOption, type PluginFlags } from "./plugins.js";
import { loadProblem } from "./problem-source.js";
import { progressDisplay } from "./progress.js";
import { requireSame } from "./ranks.js";
import { estimateLine } from "./summary.js";
import { raysCsv, timesCsv, timesNpz } from "./survey-files.js";
import { textTable } from "./table.js";

interface Flags extends Omit<SurveyOptions, "rays">, PluginFlags {
  readonly set?: Record<string, string>;
  readonly out: string[];
  readonly rays?: string;
  readonly json?: boolean;
}

async function checkPath(path: string, extensions: readonly string[]): Promise<void> {
  if (!extensions.includes(extensionOf(path)))
    throw new InputError(`cannot write ${path}: its name has to end in ${extensions.join(" or ")}`);
  await checkWritable(path);
}

const summary = ({
  scheme,
  shots,
  receivers,
  threads,
  ranks,
  seconds,
  misfit,
  estimate,
}: Survey["report"]): string =>
  textTable([
    ["scheme", `${scheme}, ${threads} thread${threads > 1 ? "s" : ""}${ranks ? `, ${ranks} ranks` : ""}`],
    ["survey", `${shots} shots, ${receivers} receivers`],
    [
      "seconds",
      `${seconds.solve.toFixed(2)} to solve${seconds.estimate ? `, ${seconds.estimate.toFixed(2)} to estimate` : ""}`,
    ],
    ...(misfit === undefined ? [] : [["misfit", misfit.toPrecision(9)]]),
    ...(estimate ? [["estimate", estimateLine(estimate)]] : []),
  ]);

async function surveyAndWrite(source: string, flags: Flags, ranks?: MpiRanks): Promise<void> {
  const { out, rays, json, plugin, set, ...options } = flags;
  if (rays !== undefined && out.includes(rays)) throw new InputError(`--out and --rays both name ${rays}`);
  for (const path of out) await checkPath(path, [".csv", ".npz"]);
  if (rays !== undefined) await checkPath(rays, [".csv"]);
  const catalogue = await loadCatalogue(plugin);
  const file = await loadProblem(source, undefined, catalogue);
  if (ranks) requireSame(ranks, "problem", file.definition);
  const display = await progressDisplay(({ shots }: { shots: number; fraction: number }) => `${shots} shots`);
  const result = await survey(file, {
    ...options,
    parameters: set,
    rays: rays !== undefined,
    catalogue,
    ranks,
    onProgress: display.update,
  }).finally(display.stop);
  if (ranks?.rank) return;
  for (const warning of result.report.warnings ?? []) console.error(`warning: ${warning}`);
  await writeEach([...out, rays ?? []].flat(), (path) =>
    writeWhole(path, (path === rays ? raysCsv : extensionOf(path) === ".csv" ? timesCsv : timesNpz)(result)),
  );
  console.log(json ? JSON.stringify(result.report) : summary(result.report));
}

export function surveyCommand(ranks?: MpiRanks): Command {
  return new Command("survey")
    .description("find the travel times from each shot to each receiver")
    .argument("<FILE>", "a problem file with shots and receivers")
    .requiredOption("--out <PATH>", "write the times as .csv or .npz; may be repeated", repeatedFlag)
    .option("--rays <PATH>", "write the rays as .csv")
    .option("--scheme <S>", "a named scheme")
    .option("--cells <N>", "intervals per axis: 80, or x=80,y=40", cellsFlag)
    .option("--mesh <M>", "grid or triangles")
    .option("--time <T>", "the limit on time", numberFlag)
    .option(
      "--set <NAME=VALUE>",
      "replace a parameter by a number or a formula; may be repeated",
      assignmentFlag,
    )
    .option("--no-estimate", "do not estimate the error")
    .option("--backend <B>", "what evaluates the medium: auto, native, wasm or js")
    .option("--threads <N>", "how many threads share the shots", numberFlag)
    .addOption(pluginOption())
    .option("--json", "print the report as JSON")
    .action((source: string, flags: Flags) => surveyAndWrite(source, flags, ranks));
}
