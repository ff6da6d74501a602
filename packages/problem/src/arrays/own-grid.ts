import type { DomainAxis } from "@hjkit/contracts";
import { extremesOf } from "@hjkit/contracts/internal";
import type { Axis } from "@hjkit/mesh";
import { cellsOf, gridOf } from "../meshes/points.js";
import { SLACK, type Points } from "./placing.js";
import type { Stored } from "./stored.js";

// The points of an array that does not lie on those of the problem.

export type Place = "nodes" | "cells";

/** Coordinates that differ by less than this share of their range are one, written with rounded digits. */
const SAME = 1e-6;

/** The points of these axes. */
export const pointsOf = (axes: readonly DomainAxis<unknown>[], at: Place): Points =>
  at === "nodes"
    ? { grid: gridOf(axes), noun: "nodes" }
    : { grid: cellsOf(axes).centres, noun: "cell centres" };

/** Coordinates in rising order, each once. */
function distinct(coordinates: ArrayLike<number>): Float64Array {
  const sorted = Float64Array.from(coordinates).sort();
  const least = SAME * (sorted[sorted.length - 1] - sorted[0]);
  return sorted.filter((x, i) => !i || x - sorted[i - 1] > least);
}

function axisThrough(name: string, nodes: Float64Array, [lower, upper]: readonly number[]): Axis {
  const cells = Math.max(1, nodes.length - 1);
  return {
    name,
    nodes,
    lower,
    upper,
    cells,
    spacing: (upper - lower) / cells,
    periodic: false,
    uniform: false,
  };
}

function pointsAlong(axes: readonly Axis[], at: Place): Points {
  const shape = axes.map(({ nodes }) => nodes.length);
  const grid = { axes, shape, size: shape.reduce((a, b) => a * b) };
  return { grid, noun: at === "nodes" ? "nodes" : "cell centres" };
}

/** The points that an array's own coordinates give. Those that are even but for rounded digits are made so. */
export function pointsFromCoordinates(
  { coordinates, refuse }: Stored,
  names: readonly string[],
  at: Place,
): Points {
  const axes = names.map((name, k) => {
    const given = distinct(coordinates[k]?.values ?? []);
    if (!given.every(Number.isFinite)) refuse(`has a value of ${name} that is not finite`);
    const last = given.length - 1;
    const spacing = (given[last] - given[0]) / last;
    const even = given.map((x, i) => (i === last ? x : given[0] + i * spacing));
    const nodes = even.every((x, i) => Math.abs(x - given[i]) < 1e-3 * spacing) ? even : given;
    if (!last) return axisThrough(name, nodes, [nodes[0], nodes[0]]);
    const beyond = at === "cells" ? 0.5 : 0;
    return axisThrough(name, nodes, [
      nodes[0] - beyond * (nodes[1] - nodes[0]),
      nodes[last] + beyond * (nodes[last] - nodes[last - 1]),
    ]);
  });
  return pointsAlong(axes, at);
}

/** How many values an array has along each of these axes. */
function countsOf({ values, shape, coordinates, refuse }: Stored, names: readonly string[]): number[] {
  if (coordinates.every(Boolean)) return coordinates.map((along) => distinct(along?.values ?? []).length);
  if (names.length === 1 && !shape) return [values.length];
  if (!shape) return refuse("needs its shape beside a domain: { shape, values, domain }");
  const extents = shape.length === names.length ? shape : shape.filter((extent) => extent > 1);
  if (extents.length === names.length) return [...extents];
  return refuse(`has ${shape.join(" x ") || 1} values, and its domain has the axes ${names.join(", ")}`);
}

/** Whether the last values along an axis repeat the first, and are not just part of a plateau across the ends. */
function repeatsStart(values: ArrayLike<number>, counts: readonly number[], axis: number): boolean {
  const count = counts[axis];
  const run = counts.slice(axis + 1).reduce((a, b) => a * b, 1);
  const [least, most] = extremesOf(values);
  function areAlike(a: number, b: number): boolean {
    for (let start = 0; start < values.length; start += count * run)
      for (let j = start; j < start + run; j++)
        if (Math.abs(values[j + a * run] - values[j + b * run]) > SAME * (most - least)) return false;
    return true;
  }
  return count > 2 && areAlike(0, count - 1) && !areAlike(0, 1) && !areAlike(count - 2, count - 1);
}

/** One axis of an array's `domain`. It is a period if it is the whole of a periodic axis of the problem. */
export interface Extent {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly isPeriod: boolean;
}

/** Evenly spaced points that fill a domain. Over a period the last node is left out, unless the array has it. */
export function pointsInDomain(stored: Stored, extents: readonly Extent[], at: Place): Points {
  const counts = countsOf(
    stored,
    extents.map(({ name }) => name),
  );
  const axes = extents.map(({ name, lower, upper, isPeriod }, k) => {
    const count = counts[k];
    const along = stored.coordinates[k]?.values;
    const reachesEnd = (): boolean =>
      along
        ? extremesOf(along)[1] > upper - (SLACK * (upper - lower)) / count
        : repeatsStart(stored.values, counts, k);
    const cells = at === "nodes" && (!isPeriod || reachesEnd()) ? count - 1 : count;
    if (!cells) stored.refuse(`has one value along ${name}; leave that axis out of its domain`);
    const first = at === "cells" ? 0.5 : 0;
    const nodes = new Float64Array(count).map((_, i) =>
      i === cells ? upper : lower + ((upper - lower) * (i + first)) / cells,
    );
    return axisThrough(name, nodes, [lower, upper]);
  });
  return pointsAlong(axes, at);
}

/** The points of a solution on a grid, which is an array that knows them. */
export const pointsOfSolution = (axes: readonly Axis[]): Points => pointsAlong(axes, "nodes");
