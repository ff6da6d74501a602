import type { Entry } from "./compare.js";
import type { Norm } from "../measuring/yardstick.js";

/** What a scheme needs to meet a tolerance. */
export interface Cost {
  readonly scheme: string;
  /** The coarsest grid from which on every run meets it. */
  readonly cells: number;
  /** Interpolated between that grid and the one before, so that a scheme gains nothing by where the grids fall. */
  readonly seconds: number;
}

/** A run shorter than this is mostly set-up. */
export const SHORT_SECONDS = 0.01;

function costOf({ scheme, runs }: Entry, tolerance: number, norm: Norm): Cost[] {
  const lastMiss = runs.findLastIndex(({ errors }) => !(errors[norm] <= tolerance));
  const miss = runs[lastMiss];
  const hit = runs[lastMiss + 1];
  if (!hit) return [];
  const { cells, seconds } = hit;
  if (!miss || hit.errors[norm] === 0) return [{ scheme, cells, seconds: seconds.solve }];
  const back = Math.log(tolerance / hit.errors[norm]) / Math.log(miss.errors[norm] / hit.errors[norm]);
  return [
    {
      scheme,
      cells,
      seconds: seconds.solve * Math.min(1, miss.seconds.solve / seconds.solve) ** (back || 0),
    },
  ];
}

/** The schemes that meet a tolerance, the cheapest first. */
export const rank = (entries: readonly Entry[], tolerance: number, norm: Norm): Cost[] =>
  entries.flatMap((entry) => costOf(entry, tolerance, norm)).sort((a, b) => a.seconds - b.seconds);

/** A scheme's grids are not refined beyond a run of this length. */
const PATIENCE_SECONDS = 2;

/** Whether a scheme misses the tolerance, and might yet meet it sooner than any that does. */
export function isUndecided(entry: Entry, all: readonly Entry[], tolerance: number, norm: Norm): boolean {
  const last = entry.runs.at(-1);
  if (!last || last.errors[norm] <= tolerance || entry.failures.some(({ cells }) => cells > last.cells))
    return false;
  return last.seconds.solve < (rank(all, tolerance, norm)[0]?.seconds ?? Infinity);
}

export const isWorthRefining = (
  entry: Entry,
  all: readonly Entry[],
  tolerance: number,
  norm: Norm,
): boolean =>
  isUndecided(entry, all, tolerance, norm) &&
  entry.runs.every(({ seconds }) => seconds.solve < PATIENCE_SECONDS);
