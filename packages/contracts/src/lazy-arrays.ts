import type { Reals } from "@hjkit/kernel";

/** An array that no process holds. Its values are read from a file, or computed, as they are asked for. */
export interface LazyArray extends ArrayLike<number> {
  readonly BYTES_PER_ELEMENT: number;
  /** Fills `target` with the values from `start` on. */
  read(start: number, target: Reals): void;
  /** Has each process scan a run of the indices, and gives what each found. */
  inShares<T>(scan: (from: number, to: number) => T): T[];
  /** Another such array of the same length. */
  derive(valueAt: (index: number) => number): LazyArray;
}

/** Whether values are read on demand, and not held in memory. */
export const isLazy = (values: unknown): values is LazyArray =>
  typeof (values as LazyArray | undefined)?.inShares === "function";

/** Scans all of an array: at once or, if it is lazy, in a run for each process. */
export const inShares = <T>(values: ArrayLike<number>, scan: (from: number, to: number) => T): T[] =>
  isLazy(values) ? values.inShares(scan) : [scan(0, values.length)];

/** The first index at which a test holds, if there is one. */
export function firstIndexIn(
  values: ArrayLike<number>,
  test: (index: number) => boolean,
): number | undefined {
  return inShares(values, (from, to) => {
    for (let i = from; i < to; i++) if (test(i)) return i;
    return undefined;
  }).find((index) => index !== undefined);
}

/** The least and the greatest value in a run of an array. */
export function extremesOf(
  values: ArrayLike<number>,
  from = 0,
  to = values.length,
): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}
