import { numberFlag, repeatedFlag } from "@hjkit/cli/shell";
import { suits } from "@hjkit/core/internal";
import type { LogLogPlot } from "@hjkit/plot";
import { Command, Option } from "commander";
import { InputError } from "hjkit";
import { timeSchemes, troubleOf, type Entry } from "./compare.js";
import { contenders } from "../measuring/contenders.js";
import { commonEngine, type Engine } from "../measuring/engine.js";
import { writePictures } from "../output/pictures.js";
import { isUndecided, isWorthRefining, rank, SHORT_SECONDS, type Cost } from "./ranking.js";
import { openStudy, withStudyFlags, type StudyFlags } from "../measuring/study.js";
import { fixed, printResult, scientific, type Table } from "../output/tables.js";
import {
  describeReference,
  floorOf,
  NORMS,
  orderBetween,
  yardstickFor,
  type Norm,
  type Reference,
} from "../measuring/yardstick.js";

interface Flags extends StudyFlags {
  readonly scheme?: readonly string[];
  readonly tolerance?: number;
  readonly norm: Norm;
}

interface Comparison extends Engine {
  readonly problem: string;
  readonly reference: Reference;
  readonly norm: Norm;
  readonly schemes: readonly Entry[];
  readonly tolerance?: number;
  /** With a tolerance: the schemes that meet it, the cheapest first. */
  readonly ranking?: readonly Cost[];
}

const titleOf = ({ problem, backend, threads }: Comparison): string =>
  `${problem}: error against time (${backend}, ${threads} thread${threads > 1 ? "s" : ""})`;

function verdictOf({ tolerance, norm, ranking, schemes }: Comparison): string[] {
  if (!ranking || tolerance === undefined) return [];
  const goal = `an error of ${tolerance.toExponential()} in ${norm}`;
  if (!ranking.length) return [`No scheme reaches ${goal} on these grids; add --levels or finer --cells.`];
  const [best, ...others] = ranking;
  const behind = others.map(({ scheme, seconds }) => `${scheme} ${(seconds / best.seconds).toFixed(1)}`);
  const open = schemes.filter((entry) => isUndecided(entry, schemes, tolerance, norm));
  return [
    `Cheapest for ${goal}: ${best.scheme}, in about ${best.seconds.toPrecision(2)} s; ${best.cells} cells are enough.`,
    ...(behind.length ? [`Times as long: ${behind.join(", ")}.`] : []),
    ...(best.seconds < SHORT_SECONDS
      ? ["Runs this short are mostly set-up, so the ranking says little about larger ones."]
      : []),
    ...(open.length
      ? [`Undecided without finer grids: ${open.map(({ scheme }) => scheme).join(", ")}.`]
      : []),
  ];
}

const tableOf = (result: Comparison): Table => ({
  title: titleOf(result),
  columns: ["scheme", "cells", "steps", ...NORMS, "solve s", "compile s"],
  rows: result.schemes.flatMap(({ scheme, runs }) =>
    runs.map(({ cells, steps, errors, seconds }) => [
      scheme,
      fixed(cells, 0),
      fixed(steps, 0),
      ...NORMS.map((norm) => scientific(errors[norm])),
      scientific(seconds.solve),
      fixed(seconds.compile),
    ]),
  ),
  notes: [
    `${describeReference(result.reference)} Each scheme takes its own default steps.`,
    ...result.schemes.flatMap(troubleOf),
    ...verdictOf(result),
  ],
});

/** Guides at the whole orders seen for the least and the most accurate scheme. Work grows as cells^(axes + 1). */
function guidesOf(drawn: readonly Entry[], norm: Norm, axes: number): LogLogPlot["slopes"] {
  const ends = drawn
    .flatMap(({ runs }, under) => {
      const [fine, coarse] = runs.toReversed();
      const order = coarse && Math.round(orderBetween(coarse, fine, norm));
      return order >= 1 && order < Infinity ? [{ under, order, error: fine.errors[norm] }] : [];
    })
    .sort((a, b) => a.error - b.error)
    .filter((_, i, { length }) => i === 0 || i === length - 1);
  return ends.map(({ order, under }) => ({ slope: -order / (axes + 1), label: `order ${order}`, under }));
}

const withRuns = ({ schemes }: Comparison): Entry[] => schemes.filter(({ runs }) => runs.length);

const plotOf = (result: Comparison, axes: number): LogLogPlot => ({
  title: titleOf(result),
  xLabel: "seconds to solve",
  yLabel: `${result.norm} error`,
  series: withRuns(result).map(({ scheme, runs }) => ({
    name: scheme,
    points: runs.map(({ seconds, errors }) => [seconds.solve, errors[result.norm]]),
  })),
  slopes: guidesOf(withRuns(result), result.norm, axes),
  levels: [
    { y: result.tolerance ?? 0, label: "tolerance" },
    { y: floorOf(result.reference, result.norm), label: "limit of the reference" },
  ],
});

async function compare(source: string, flags: Flags): Promise<void> {
  const { tolerance, norm } = flags;
  if (tolerance !== undefined && !(tolerance > 0)) throw new InputError("--tolerance must be positive");
  const study = await openStudy(source, flags, { timed: true });
  const { catalogue, problem } = study;
  const schemes = contenders(catalogue, flags.scheme, problem).filter(
    (scheme) => flags.scheme || suits(scheme, problem),
  );
  const engine = await commonEngine(flags, study.catalogue);
  const yardstick = await yardstickFor(study, flags.reference);
  const { reference } = yardstick;
  const floor = floorOf(reference, norm);
  if (tolerance !== undefined && tolerance < floor)
    throw new InputError(
      `the finer run cannot show errors below ${floor.toExponential(1)}; raise --tolerance or use finer grids`,
    );
  const openEnded =
    reference.kind === "exact" && flags.levels === undefined && (flags.cells?.length ?? 1) === 1;
  const entries = await timeSchemes(
    study,
    schemes,
    yardstick,
    engine,
    (entry, all) => openEnded && tolerance !== undefined && isWorthRefining(entry, all, tolerance, norm),
  );
  const ranking = tolerance === undefined ? undefined : rank(entries, tolerance, norm);
  const result = { problem: study.name, ...engine, reference, norm, schemes: entries, tolerance, ranking };
  printResult(result, tableOf(result), flags);
  await writePictures(plotOf(result, problem.axes.length), flags.out);
}

export function compareCommand(): Command {
  const command = new Command("compare")
    .description("error against time for several schemes, and the cheapest for a tolerance")
    .option("--scheme <S>", "may be repeated; default: every named scheme that applies", repeatedFlag)
    .option("--tolerance <E>", "find the cheapest scheme for this error", numberFlag)
    .addOption(
      new Option("--norm <N>", "the norm of the tolerance and the plot").choices(NORMS).default("linf"),
    );
  return withStudyFlags(command).action(compare);
}
