import { reuseOf, symbols, type Condition, type ConservationProblem } from "@hjkit/contracts";
import {
  abs,
  bounds,
  constant,
  dependsOn,
  le,
  sub,
  type Expr,
  type Interval,
  type Variable,
} from "@hjkit/expr";
import { withPresentNumbers } from "@hjkit/expr/internal";
import { sidesOf } from "./boundaries.js";

/** How far beyond the range of the data a value may go, as a share of it. A smooth solution stays well within. */
const MARGIN = 0.02;

/** The middle of the range that a scalar law cannot leave, and how far from it a value may be. Nothing if it has none. */
function allowedBy({ law, axes, initial, time }: ConservationProblem, reach: number): number[] {
  if (law.kind !== "formulas" || initial.length > 1) return [];
  const sides = axes.flatMap(sidesOf);
  const varies = dependsOn(...axes.map((_, k) => symbols.position(k)));
  const isFree = withPresentNumbers(law.source[0]) === constant(0) && !law.flux.flat().some(varies);
  if (
    !isFree ||
    sides.some(({ kind }) => kind === "wall" || kind === "slope" || (kind === "value" && law.diffusion))
  )
    return [];

  const between = (lower: number, upper: number): Interval => ({
    lower: constant(lower),
    upper: constant(upper),
  });
  function ends(term: Expr, ghosts: number): number[] {
    const box = axes.map(({ lower, upper, cells }, k): [Variable, Interval] => {
      const beyond = (ghosts * (upper - lower)) / cells;
      return [symbols.position(k), between(lower - beyond, upper + beyond)];
    });
    const { lower, upper } = bounds(withPresentNumbers(term), [...box, [symbols.time(), between(0, time)]]);
    return [lower, upper].map((end) => (end.op === "constant" ? end.value : NaN));
  }
  const all = [
    ...ends(initial[0], 0),
    ...sides.flatMap((side) => ("values" in side ? ends(side.values[0], reach) : [])),
  ];
  const least = Math.min(...all);
  const most = Math.max(...all);
  const radius = (0.5 + MARGIN) * (most - least) + 1e-5 * Math.abs(most);
  return radius < Infinity ? [(least + most) / 2, radius] : [];
}

/** For a scalar law that cannot leave the range of its initial and boundary data: that it hardly does. */
export function maximumPrinciple(problem: ConservationProblem, reach: number): Condition[] {
  const [middle, radius] = reuseOf(problem).numbers((now) => allowedBy(now, reach));
  if (radius === undefined) return [];
  return [
    { broken: "the solution leaves the range of its data", holds: ([u]) => le(abs(sub(u, middle)), radius) },
  ];
}
