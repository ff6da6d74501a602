import type { HamiltonJacobiProblem, Sampled } from "@hjkit/contracts";
import { describePoint } from "@hjkit/contracts/internal";
import { dependsOn } from "@hjkit/expr";
import { nodeAt } from "@hjkit/mesh";
import { mayJump, startsWithJump } from "./continuity.js";
import { positionOf } from "./evaluators.js";
import { remembered } from "./remembered.js";
import { sizesOf } from "./scales.js";

// Where H jumps with position, a grid knows the place only to within a cell. A wave that slows down there gets steep,
// and is then off by as much as it rises in one cell.

/** Such a rise counts from this share of the solution's range. */
const NOTABLE = 0.05;

const hasInterface = remembered(
  ({ hamiltonian }: HamiltonJacobiProblem) => hamiltonian,
  (problem) => mayJump(problem.hamiltonian, dependsOn(...positionOf(problem))),
);

/** A warning if H jumps with position and the result is too steep for its grid. `range` is that of the result. */
export function warningsOnInterfaces(
  problem: HamiltonJacobiProblem,
  result: Sampled,
  range: number,
): string[] {
  if (result.triangles || result.block || !hasInterface(problem) || startsWithJump(problem)) return [];
  const { shape, fields } = result;
  let rise = 0;
  let place = 0;
  shape.forEach((extent, k) => {
    const stride = shape.slice(k + 1).reduce((a, b) => a * b, 1);
    for (let i = stride; i < fields.phi.length; i++) {
      const own = Math.abs(fields.phi[i] - fields.phi[i - stride]);
      if (!(own > rise && Math.floor(i / stride) % extent)) continue;
      rise = own;
      place = i;
    }
  });
  if (!(rise > NOTABLE * Math.max(range, sizesOf(problem).height))) return [];
  return [
    `H jumps with position, and phi changes by ${rise.toPrecision(2)} within one cell near ` +
      `${describePoint(problem.axes, nodeAt(result, place))}; it may be off there by as much; refine the grid`,
  ];
}
