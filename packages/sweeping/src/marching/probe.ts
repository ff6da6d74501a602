import { foldedAlong, MARGIN, placeAlong, type Rock, type Ruler } from "./rock.js";

/** The nodes around a point, with their weights for the value and for each slope there. */
export interface Probe {
  /** The point, within the period of each axis that has one. */
  readonly point: readonly number[];
  readonly nodes: readonly number[];
  /** Those of the nodes, as seen from the point: one across a seam lies beyond it. */
  readonly places: readonly (readonly number[])[];
  readonly weights: readonly number[];
  readonly slopes: readonly (readonly number[])[];
}

/** The last index whose place is not above x. */
export function cellAlong({ places }: Ruler, x: number): number {
  let cell = 0;
  for (let above = places.length; above - cell > 1;) {
    const middle = (cell + above) >>> 1;
    if (places[middle] <= x) cell = middle;
    else above = middle;
  }
  return cell;
}

/** Lagrange's weights at x for these places, and those for the slope. */
export function weightsAt(places: readonly number[], x: number): { weights: number[]; slopes: number[] } {
  const weights = places.map(() => 1);
  const slopes = places.map(() => 0);
  places.forEach((own, i) =>
    places.forEach((other, j) => {
      if (i === j) return;
      slopes[i] = (slopes[i] * (x - other) + weights[i]) / (own - other);
      weights[i] *= (x - other) / (own - other);
    }),
  );
  return { weights, slopes };
}

/** A run of indices from `first` on, moved inwards as far as the ends of the axis demand. */
export function windowAlong({ places, period }: Ruler, first: number, count: number): number[] {
  const length = period ? count : Math.min(count, places.length);
  const from = period ? first : Math.max(0, Math.min(first, places.length - length));
  return Array.from({ length }, (_, i) => from + i);
}

/** For polynomials through so many nodes on each axis. */
export function probeAt({ rulers }: Rock, given: readonly number[], width: number): Probe {
  const point = rulers.map(({ lower, period }, k) =>
    period ? given[k] - period * Math.floor((given[k] - lower) / period) : given[k],
  );
  let nodes = [0];
  let places: number[][] = [[]];
  let weights = [1];
  let slopes: number[][] = [];
  rulers.forEach((ruler, k) => {
    const indices = windowAlong(ruler, cellAlong(ruler, point[k]) + 1 - width / 2, width);
    const along = indices.map((index) => placeAlong(ruler, index));
    const own = weightsAt(along, point[k]);
    const times = (a: readonly number[], b: readonly number[]): number[] =>
      a.flatMap((x) => b.map((y) => x * y));
    nodes = nodes.flatMap((node) =>
      indices.map((index) => node + (foldedAlong(ruler, index) + MARGIN) * ruler.stride),
    );
    places = places.flatMap((place) => along.map((x) => [...place, x]));
    slopes = [...slopes.map((earlier) => times(earlier, own.weights)), times(weights, own.slopes)];
    weights = times(weights, own.weights);
  });
  return { point, nodes, places, weights, slopes };
}

export function distanceBetween(a: readonly number[], b: readonly number[]): number {
  let square = 0;
  for (let k = 0; k < a.length; k++) square += (a[k] - b[k]) ** 2;
  return Math.sqrt(square);
}

/** A point lies on an obstacle's surface if it is within this share of a cell of it. */
const ON_SURFACE = 0.25;
export const NEGLIGIBLE = 1e-9;

/** Whether a point is within an obstacle, or where the speed is 0, and not just on the surface. */
export function isBuried({ slowness, level }: Rock, { nodes, weights }: Probe): boolean {
  const levels = level && nodes.map((node) => level[node]);
  const isWalled = (i: number): boolean => levels !== undefined && levels[i] <= 0;
  if (!levels || !nodes.some((_, i) => isWalled(i) && weights[i] > NEGLIGIBLE))
    return nodes.every((node, i) => weights[i] <= NEGLIGIBLE || slowness[node] === Infinity);
  const own = levels.reduce((sum, value, i) => sum + value * weights[i], 0);
  return (
    own < -ON_SURFACE * (Math.max(...levels) - Math.min(...levels)) ||
    (own < 0 && levels.every((value) => value <= 0))
  );
}

/** The open nodes from which a point is reached in a straight line: those of its cell or, on a surface, those next to it. */
export function gatesOf(rock: Rock, cell: Probe): { node: number; place: readonly number[] }[] {
  const open = ({ nodes, places }: Probe, isNear: (i: number) => boolean): ReturnType<typeof gatesOf> =>
    nodes.flatMap((node, i) =>
      rock.slowness[node] < Infinity && isNear(i) ? { node, place: places[i] } : [],
    );
  const own = open(cell, (i) => cell.weights[i] > NEGLIGIBLE);
  if (own.length) return own;
  const wide = probeAt(rock, cell.point, 4);
  return open(wide, (i) =>
    rock.rulers.every(({ spacing }, k) => Math.abs(wide.places[i][k] - cell.point[k]) < 1.01 * spacing),
  );
}
