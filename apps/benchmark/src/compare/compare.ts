import type { Errors } from "@hjkit/core";
import type { Scheme } from "hjkit";
import type { Engine } from "../measuring/engine.js";
import { cellsOf, scaled, type Counts } from "../measuring/grids.js";
import type { Study } from "../measuring/study.js";
import { TooSlow } from "../measuring/time-limit.js";
import type { Yardstick } from "../measuring/yardstick.js";

export interface TimedRun {
  readonly cells: number;
  readonly steps: number;
  readonly errors: Errors;
  /** `compile` is that of the first run, and `solve` the least of `repeats` runs. */
  readonly seconds: { readonly compile: number; solve: number };
  repeats: number;
  readonly warnings?: readonly string[];
}

export interface Entry {
  readonly scheme: string;
  readonly order: number;
  readonly runs: TimedRun[];
  /** The grids on which the scheme refused the problem or failed. */
  readonly failures: { readonly cells: number; readonly refused: boolean; readonly reason: string }[];
}

/** A run is repeated until it has had this much time, or this many turns. */
const ENOUGH_SECONDS = 0.3;
const MOST_REPEATS = 5;

/**
 * Errors and times of each scheme with its own steps, on every grid and on finer ones while it wants them. Repeats come in rounds over all schemes,
 * since a machine's speed drifts.
 * @throws The first scheme's error, if no run at all came to its end.
 */
export async function timeSchemes(
  study: Study,
  schemes: readonly Scheme[],
  { errorsOf }: Yardstick,
  engine: Engine,
  wantsFiner: (entry: Entry, all: readonly Entry[]) => boolean,
  announce: (message: string) => void = console.error,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const finished: { scheme: Scheme; grid: Counts; run: TimedRun }[] = [];
  const faults: Error[] = [];
  for (const scheme of schemes) {
    announce(scheme.name);
    const entry: Entry = { scheme: scheme.name, order: scheme.order, runs: [], failures: [] };
    entries.push(entry);
    const grids = [...study.grids];
    for (const grid of grids) {
      const cells = cellsOf(grid);
      const solution = await study.solve(scheme, grid, engine).catch((error: Error) => {
        faults.push(error);
        entry.failures.push({ cells, refused: error.name === "InputError", reason: error.message });
      });
      if (!solution) continue;
      const { steps, seconds, warnings } = solution.report;
      const run = { cells, steps, errors: errorsOf(solution), seconds: { ...seconds }, repeats: 1, warnings };
      entry.runs.push(run);
      finished.push({ scheme, grid, run });
      if (grid === grids.at(-1) && wantsFiner(entry, entries)) grids.push(scaled(grid, 2));
    }
  }
  if (!finished.length) throw faults[0];
  for (let round = 2; round <= MOST_REPEATS; round++) {
    const short = finished.filter(({ run }) => run.repeats * run.seconds.solve < ENOUGH_SECONDS);
    if (short.length) announce(`repeating ${short.length} short runs, round ${round} of ${MOST_REPEATS}`);
    for (const { scheme, grid, run } of short) {
      // A repeat that is cut off by a time limit was only slower than the run that ended.
      const again = await study.solve(scheme, grid, engine).catch((error: unknown) => {
        if (!(error instanceof TooSlow)) throw error;
      });
      run.seconds.solve = Math.min(run.seconds.solve, again?.report.seconds.solve ?? Infinity);
      run.repeats++;
    }
  }
  return entries;
}

/** The refusals, failures and warnings of a scheme, as sentences. */
export function troubleOf({ scheme, runs, failures }: Entry): string[] {
  const distinct = failures.filter(({ reason }, i) => reason !== failures[i - 1]?.reason);
  return [
    ...distinct.map(({ cells, refused, reason }) =>
      refused && !runs.length
        ? `${scheme} refused: ${reason}`
        : `${scheme} ${refused ? "refused" : "failed on"} ${cells} cells: ${reason}`,
    ),
    ...[...new Set(runs.flatMap(({ warnings = [] }) => warnings))].map((text) => {
      const grids = runs.filter(({ warnings }) => warnings?.includes(text)).map(({ cells }) => cells);
      return `Warning for ${scheme} on ${grids.join(", ")} cells: ${text}`;
    }),
  ];
}
