import { isMuchSlower } from "./differences.js";
import { distanceBetween, gatesOf, probeAt, type Probe } from "./probe.js";
import { longestSpacing, type Rock } from "./rock.js";

/** A node next to a source, with the time that a wave takes to it. */
export interface Seed {
  readonly node: number;
  /** As seen from the source. */
  readonly place: readonly number[];
  /** The time is the sum of these lengths times the slowness at these nodes. */
  readonly legs: readonly (readonly [node: number, length: number])[];
}

/** Gauss's points on [0, 1]. */
const SHARES = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** In cells: within this distance of a point in smooth rock, times are those of a slightly bent ray. */
const REACH = 3.6;

/** A ray bends towards faster rock, and so gains length³ |∇s across it|² / 24 s on the straight line. */
function bendingOf(
  { slowness }: Rock,
  { nodes, weights, slopes }: Probe,
  step: readonly number[],
): Seed["legs"] {
  const sum = (own: readonly number[]): number =>
    own.reduce((total, weight, c) => total + weight * slowness[nodes[c]], 0);
  const length = Math.hypot(...step);
  const value = sum(weights);
  if (!(length > 0 && value > 0)) return [];
  const gradient = slopes.map(sum);
  const along = gradient.reduce((total, slope, k) => total + slope * step[k], 0) / length ** 2;
  const across = gradient.map((slope, k) => (slope - along * step[k]) / value);
  const square = across.reduce((total, slope) => total + slope * slope, 0);
  // Where the slowness tends to 0 the series fails.
  if (square * length ** 2 > 1) return [];
  // The gain is of degree one in the slowness, so it is the sum of its derivatives times that.
  return nodes.map((node, c) => [
    node,
    (length ** 3 / 24) *
      (square * weights[c] - 2 * across.reduce((total, slope, k) => total + slope * slopes[k][c], 0)),
  ]);
}

function seedsInSmooth(rock: Rock, source: readonly number[]): Seed[] {
  const radius = REACH * longestSpacing(rock);
  const width = 2 * Math.min(12, Math.ceil(radius / Math.min(...rock.rulers.map(({ spacing }) => spacing))));
  const { nodes, places, point } = probeAt(rock, source, width);
  const corners = probeAt(rock, source, 2).nodes;
  return nodes.flatMap((node, i) => {
    const length = distanceBetween(places[i], point);
    if (length > radius && !corners.includes(node)) return [];
    const step = point.map((x, k) => places[i][k] - x);
    const at = (share: number, count: number): Probe =>
      probeAt(
        rock,
        point.map((x, k) => x + share * step[k]),
        count,
      );
    const straight = SHARES.map((share) => at(share, 4)).flatMap((probe) =>
      probe.nodes.map((corner, c) => [corner, (probe.weights[c] * length) / SHARES.length] as const),
    );
    return { node, place: places[i], legs: [...straight, ...bendingOf(rock, at(0.5, 2), step)] };
  });
}

/** In rough rock only its cell's corners. Half of each line has the slowness of the nearest, and half that of its end. */
function seedsInRough(rock: Rock, source: readonly number[]): Seed[] {
  const cell = probeAt(rock, source, 2);
  const gates = gatesOf(rock, cell).map((gate) => ({
    ...gate,
    length: distanceBetween(gate.place, cell.point),
  }));
  const nearest = gates.reduce((a, b) => (b.length < a.length ? b : a), gates[0]);
  // The marching itself finds what it costs to enter slow rock.
  const open = gates.filter(({ node }) => !isMuchSlower(rock.slowness[node], rock.slowness[nearest.node]));
  return open.map(({ node, place, length }) => ({
    node,
    place,
    legs: [
      [nearest.node, length / 2],
      [node, length / 2],
    ],
  }));
}

export const seedsAround = (rock: Rock, source: readonly number[]): Seed[] =>
  rock.isSmooth ? seedsInSmooth(rock, source) : seedsInRough(rock, source);

export const timeAlong = ({ slowness }: Rock, { legs }: Pick<Seed, "legs">): number =>
  legs.reduce((sum, [node, length]) => sum + slowness[node] * length, 0);
