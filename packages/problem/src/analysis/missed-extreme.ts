import { type HamiltonJacobiProblem } from "@hjkit/contracts";
import { describePoint, extremesOf } from "@hjkit/contracts/internal";
import { nodeAt } from "@hjkit/mesh";
import { gridOf } from "../meshes/points.js";
import { initialAt, hamiltonianAt } from "./evaluators.js";
import { initialRange } from "./ranges.js";
import { sizesOf } from "./scales.js";
import { isConvexOrConcaveProblem } from "./traits.js";

// Under a convex H the least initial value spreads until it sets the level of the whole solution, and under a concave
// one the greatest. If it is the tip of a kink between two nodes, no scheme that starts from the nodes can know it.
// And a tip on a node is rounded off in the first steps.

/** On larger grids the nodes lie close enough, or the search would cost as much as the run. */
const MOST_NODES = 100_000;
const SAMPLES = 64;
/** A miss counts from this share of the result's range, or of half the data's if that is more. */
const NOTABLE = 0.01;
/** The extreme has spread once the range has shrunk to this share. */
const FLATTENED = 0.8;
/** The share of its second difference by which the default scheme rounds a tip off. */
const ROUNDED = 0.2;

/** 1 if H bends upwards, -1 if downwards, and 0 if it is linear. */
function bendOf(problem: HamiltonJacobiProblem, point: readonly number[], phi: number): number {
  const evaluate = hamiltonianAt(problem);
  const { slopes, rate } = sizesOf(problem);
  const [back, flat, forth] = [-1, 0, 1].map(
    (sign) => evaluate([...point, 0, phi, ...slopes.map((slope) => sign * slope)])[0],
  );
  const bend = back - 2 * flat + forth;
  return Math.abs(bend) > 1e-9 * rate ? Math.sign(bend) : 0;
}

/** A warning if a run has flattened its data to an extreme that the nodes miss. `range` is that of the result. */
export function warningsOnMissedExtreme(problem: HamiltonJacobiProblem, range: number): string[] {
  const { axes, triangles, initialValues, time } = problem;
  if (triangles || initialValues || time === Infinity) return [];
  const [lowest, highest] = initialRange(problem);
  const grid = gridOf(axes);
  if (range > FLATTENED * (highest - lowest) || grid.size > MOST_NODES || !isConvexOrConcaveProblem(problem))
    return [];
  const evaluate = initialAt(problem);
  const values = Float64Array.from({ length: grid.size }, (_, i) => evaluate(nodeAt(grid, i))[0]);
  const [least, most] = extremesOf(values);
  const bend = bendOf(problem, nodeAt(grid, 0), values[0]);
  if (!bend || range > FLATTENED * (most - least)) return [];
  const seen = bend > 0 ? least : most;
  let place = nodeAt(grid, values.indexOf(seen));
  const node = place;
  let miss = 0;
  let tip = 0;
  axes.forEach(({ lower, upper, cells }, k) => {
    const centre = place;
    const [before, after] = [-1, 1].map(
      (side) => evaluate(node.with(k, node[k] + (side * (upper - lower)) / cells))[0],
    );
    tip = Math.max(tip, bend * (before + after - 2 * seen) || 0);
    for (let i = -SAMPLES; i <= SAMPLES; i++) {
      const x = centre[k] + ((i / SAMPLES) * (upper - lower)) / cells;
      const point = centre.with(k, Math.max(lower, Math.min(upper, x)));
      const beyond = bend * (seen - evaluate(point)[0]);
      if (beyond > miss) [miss, place] = [beyond, point];
    }
  });
  const shift = miss + ROUNDED * tip;
  if (!(shift > NOTABLE * Math.max(range, (most - least) / 2))) return [];
  const extreme = `the ${bend > 0 ? "least" : "greatest"} initial value`;
  if (2 * miss < shift)
    return [
      `${extreme} is the tip of a kink at ${describePoint(axes, place)}, which this grid rounds off by about ` +
        `${shift.toPrecision(2)}; that shifts all the values that spread from there; refine the grid`,
    ];
  return [
    `${extreme} lies between nodes, near ${describePoint(axes, place)}, ` +
      `and they miss it by ${miss.toPrecision(2)}; that shifts all the values that spread from there; ` +
      "refine the grid, or put a node there",
  ];
}
