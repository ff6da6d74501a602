import type { Grid } from "@hjkit/method";

// What `shots.ts` needs of this folder imports only types, so that a worker thread loads them quickly.

/** One axis of a padded array. */
export interface Ruler {
  readonly places: Float64Array;
  readonly stride: number;
  /** The axis's length if it is periodic, and else 0. */
  readonly period: number;
  readonly lower: number;
  /** The mean distance between its nodes. */
  readonly spacing: number;
}

/** A medium at the nodes of a grid, as plain data. Its arrays have a margin of two nodes, which no wave enters. */
export interface Rock {
  readonly rulers: readonly Ruler[];
  /** Whether all nodes are evenly spaced and no axis is periodic. */
  readonly isPlain: boolean;
  /** Infinite in the margin and in obstacles. */
  readonly slowness: Float64Array;
  /** The least of the obstacles' functions, if there are any. */
  readonly level?: Float64Array;
  /** The node of least slowness, but for those at which that is 0. */
  readonly fastest: number;
  /** Whether a wave may be faster still, as it is where the slowness is 0. */
  readonly hasNoLimit: boolean;
  /** Whether there are no obstacles, and the grid resolves the slowness. */
  readonly isSmooth: boolean;
}

export const MARGIN = 2;
/** The largest second difference of a slowness that counts as resolved, as a share of it. */
const SMOOTH = 0.05;

export const longestSpacing = ({ rulers }: Rock): number => Math.max(...rulers.map(({ spacing }) => spacing));

/** A node's index along an axis. */
export const indexAlong = ({ places, stride }: Ruler, node: number): number =>
  (((node / stride) | 0) % (places.length + 2 * MARGIN)) - MARGIN;

export const placeOf = ({ rulers }: Rock, node: number): number[] =>
  rulers.map((ruler) => ruler.places[indexAlong(ruler, node)]);

/** The place of an index that may lie beyond the ends of a periodic axis. */
export function placeAlong({ places, period }: Ruler, index: number): number {
  const turns = Math.floor(index / places.length);
  return places[index - turns * places.length] + turns * period;
}

/** The same index among the nodes, or -1 beyond the end of an axis that is not periodic. */
export function foldedAlong({ places: { length }, period }: Ruler, index: number): number {
  if (index >= 0 && index < length) return index;
  return period ? index - length * Math.floor(index / length) : -1;
}

/** Calls `visit` for each row along the last axis, with its first node, its place in a dense array, and its length. */
export function forEachRow(
  rulers: readonly Ruler[],
  visit: (node: number, flat: number, length: number) => void,
): void {
  const { length } = rulers[rulers.length - 1].places;
  let flat = 0;
  function walk(axis: number, first: number): void {
    const { places, stride } = rulers[axis];
    if (axis === rulers.length - 1) visit(first + MARGIN, length * flat++, length);
    else for (let i = 0; i < places.length; i++) walk(axis + 1, first + (i + MARGIN) * stride);
  }
  walk(0, 0);
}

/** The node that has this place in a dense array. */
export function nodeOfFlat({ rulers }: Rock, flat: number): number {
  return rulers.reduceRight((node, { places: { length }, stride }) => {
    const index = flat % length;
    flat = (flat - index) / length;
    return node + (index + MARGIN) * stride;
  }, 0);
}

/** A dense array with a margin around it. */
export function padded(
  rulers: readonly Ruler[],
  values: Float64Array | Float32Array,
  margin: number,
): Float64Array {
  const array = new Float64Array(rulers[0].stride * (rulers[0].places.length + 2 * MARGIN)).fill(margin);
  forEachRow(rulers, (node, flat, length) => array.set(values.subarray(flat, flat + length), node));
  return array;
}

/** Copies an array into a dense one, without its margin. */
export function trimmed<T extends Float64Array | Float32Array>(
  { rulers }: Rock,
  array: Float64Array,
  into: T,
): T {
  forEachRow(rulers, (node, flat, length) => into.set(array.subarray(node, node + length), flat));
  return into;
}

/** The least positive value's place, whether any is 0, and the mean of the finite ones. */
function surveyOf(slowness: Float64Array): {
  fastest: number;
  hasZero: boolean;
  mean: number;
  count: number;
} {
  let least = Infinity;
  let fastest = 0;
  let hasZero = false;
  let sum = 0;
  let count = 0;
  for (let node = 0; node < slowness.length; node++) {
    const value = slowness[node];
    if (value === Infinity) continue;
    sum += value;
    count++;
    if (value === 0) hasZero = true;
    else if (value < least) {
      least = value;
      fastest = node;
    }
  }
  return { fastest, hasZero, mean: sum / count, count };
}

/** Whether, among open nodes, the slowness anywhere bends by more than this share of itself. */
export function bendsBy(
  share: number,
  { rulers, slowness }: Pick<Rock, "rulers" | "slowness">,
  floor: number,
): boolean {
  const bends = (a: number, b: number, c: number): boolean => {
    const bend = Math.abs(a - 2 * b + c);
    return bend < Infinity && bend > share * Math.max(b, floor);
  };
  return rulers.some((ruler) => {
    const { stride, period, places } = ruler;
    for (let node = stride; node + stride < slowness.length; node++) {
      const isSeam = period && indexAlong(ruler, node) === 0;
      const before = isSeam ? node + (places.length - 1) * stride : node - stride;
      if (bends(slowness[before], slowness[node], slowness[node + stride])) return true;
    }
    return false;
  });
}

/** From the slowness and the obstacles' function at a grid's nodes. */
export function rockOf(
  { axes, size }: Grid,
  dense: Float64Array | Float32Array,
  levels?: Float64Array | Float32Array,
): Rock {
  const rulers = axes.map(({ nodes, periodic, lower, upper, spacing }, k) => ({
    places: nodes,
    stride: axes.slice(k + 1).reduce((stride, later) => stride * (later.nodes.length + 2 * MARGIN), 1),
    period: periodic ? upper - lower : 0,
    lower,
    spacing,
  }));
  const slowness = padded(rulers, dense, Infinity);
  const { fastest, hasZero, mean, count } = surveyOf(slowness);
  // Where the slowness tends to 0, as at a summit, it changes by much of itself without a jump.
  const floor = hasZero ? mean : 0;
  return {
    rulers,
    isPlain: axes.every(({ uniform, periodic }) => uniform && !periodic),
    slowness,
    ...(levels && { level: padded(rulers, levels, -Infinity) }),
    fastest,
    hasNoLimit: hasZero,
    isSmooth: count === size && !bendsBy(SMOOTH, { rulers, slowness }, floor),
  };
}
