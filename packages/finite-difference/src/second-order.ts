import { secondDerivativesIn, STATE, symbols, type Hamiltonian, type Problem } from "@hjkit/core";
import {
  abs,
  add,
  differentiate,
  formula,
  lt,
  max,
  mul,
  pow,
  select,
  sub,
  substitute,
  type Expr,
} from "@hjkit/expr";
import { Central } from "./central.js";
import type { Nodes } from "./nodes.js";

/** The largest values of the symbols of central first and second differences, for reaches 1 and 2. */
const SPECTRAL_RADII = [
  { first: 1, second: 4 },
  { first: 1.3723, second: 16 / 3 },
];

/** What second derivatives add to H at the current node, and to the Courant number of a unit step. */
export function secondOrderTerms(
  problem: Pick<Problem, "hamiltonian" | "axes">,
  h: Hamiltonian,
  nodes: Nodes,
  reach: 1 | 2,
): { value: Expr; frequency: Expr } {
  const pairs = secondDerivativesIn(problem);
  if (!pairs.length) return { value: add(), frequency: add() };
  const central = new Central(nodes, STATE, reach);
  const gradient = h.gradient.map((_, axis) => central.first(axis));
  // At a peak the level sets have no normal. Any direction is admissible; with none, the peak would never move.
  const flat = lt(add(...gradient.map((p) => pow(p, 2))), 1e-30);
  const values = [
    ...h.gradient.map((p, axis) => [p, axis ? gradient[axis] : select(flat, 1e-15, gradient[0])] as const),
    ...pairs.map(([a, b]) => [symbols.second(a, b), central.second(a, b)] as const),
  ];

  const { first, second } = SPECTRAL_RADII[reach - 1];
  const slopes = pairs.map(([a, b]) =>
    substitute(differentiate(problem.hamiltonian, symbols.second(a, b)), values),
  );
  const decay = add(
    ...pairs.map(([a, b], i) =>
      mul(a === b ? second : first ** 2, nodes.density(a), nodes.density(b), abs(slopes[i])),
    ),
  );
  const backwards = max(0, ...slopes.filter((_, i) => pairs[i][0] === pairs[i][1]));
  return {
    value: substitute(sub(problem.hamiltonian, h.formula), values),
    // A wave of frequency f decays at a rate of at most 2f under upwinding, so this matches the Courant number.
    frequency: formula("if(backwards > 1e-12, inf, decay / 2)", { backwards, decay, inf: Infinity }),
  };
}
