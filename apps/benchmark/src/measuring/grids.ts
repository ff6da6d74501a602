import type { DomainAxis } from "@hjkit/core";
import { InputError } from "hjkit";

/** Intervals by axis name. */
export type Counts = Readonly<Record<string, number>>;

export interface GridFlags {
  /** Intervals on the first axis: of every grid, or of the first. */
  readonly cells?: readonly number[];
  readonly levels?: number;
}

const MOST_LEVELS = 24;
const FEWEST_CELLS = 8;

/** The count that stands for a grid: that of its first axis. */
export const cellsOf = (grid: Counts): number => Object.values(grid)[0];

export const scaled = (grid: Counts, factor: number): Counts =>
  Object.fromEntries(
    Object.entries(grid).map(([name, cells]) => [name, Math.max(1, Math.round(cells * factor))]),
  );

function countsFor(
  axes: readonly DomainAxis<unknown>[],
  { cells, levels }: GridFlags,
  timed: boolean,
): readonly number[] {
  if (cells?.some((count, i) => !Number.isInteger(count) || count <= (cells[i - 1] ?? 0)))
    throw new InputError(`--cells must be rising whole numbers, such as 20,40,80, not ${cells.join()}`);
  if (cells && cells.length > 1) {
    if (levels !== undefined)
      throw new InputError("--levels and a list of --cells both set the grids; give only one");
    return cells;
  }
  const length = levels ?? Math.max(3, 6 - axes.length);
  if (!(Number.isInteger(length) && length >= 1 && length <= MOST_LEVELS))
    throw new InputError(`--levels must be a whole number from 1 to ${MOST_LEVELS}`);
  // On coarser grids a run is so short that its time is that of setting up.
  const share = timed && axes.length < 3 ? 1 : 1 / 4;
  const first = cells?.[0] ?? Math.max(FEWEST_CELLS, Math.ceil(share * axes[0].cells));
  return Array.from({ length }, (_, level) => first * 2 ** level);
}

/** Ever finer grids with the proportions of the problem's own. */
export function gridsFor(axes: readonly DomainAxis<unknown>[], flags: GridFlags, timed = false): Counts[] {
  const counts = countsFor(axes, flags, timed);
  const own = Object.fromEntries(axes.map(({ name, cells }) => [name, cells]));
  // Rounding only the first grid keeps the ratio of refinement the same on all axes.
  const first = scaled(own, counts[0] / cellsOf(own));
  return counts.map((count) => scaled(first, count / counts[0]));
}
