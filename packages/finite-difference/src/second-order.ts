import {
  add,
  mul,
  secondDerivativesIn,
  secondOrderPart,
  STATE,
  type Expr,
  type HamiltonJacobiProblem,
} from "@hjkit/method";
import { Central } from "./central.js";
import type { Nodes } from "./nodes.js";

/** The largest values of the symbols of central first and second differences, for reaches 1 and 2. */
const SPECTRAL_RADII = [
  { first: 1, second: 4 },
  { first: 1.3723, second: 16 / 3 },
];

/** The terms of H with second derivatives, by central differences. */
export function secondOrderTerms(
  problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">,
  nodes: Nodes,
  reach: 1 | 2,
): { value: Expr; frequency: Expr } {
  if (!secondDerivativesIn(problem).length) return { value: add(), frequency: add() };
  const central = new Central(nodes, STATE, reach);
  const { first, second } = SPECTRAL_RADII[reach - 1];
  return secondOrderPart(
    problem,
    problem.axes.map((_, axis) => central.first(axis)),
    (a, b) => central.second(a, b),
    (a, b) => mul(a === b ? second : first ** 2, nodes.density(a), nodes.density(b)),
  );
}
