import { variablesOf, type Expr, type Variable } from "@hjkit/expr";
import { symbols } from "../symbols.js";
import type { Posed, Side } from "./problem.js";
import type { Reachability } from "./reachability.js";

/** A parameter that has a value at each point. */
export interface CoefficientField {
  readonly symbol: Variable;
  readonly values: ArrayLike<number>;
}

/** `phi_t + hamiltonian = 0`. */
export interface HamiltonJacobiProblem extends Posed {
  readonly equation: "hamilton-jacobi";
  readonly hamiltonian: Expr;
  readonly initial: Expr;
  /** Present if `initial` reads arrays: its values at the nodes, which are cheaper for a scheme that can take them. */
  readonly initialValues?: ArrayLike<number>;
  /** Present if H reads arrays on a grid: H again, with a symbol for each in place of its interpolation. */
  readonly coefficients?: { readonly hamiltonian: Expr; readonly fields: readonly CoefficientField[] };
  /** Present if the problem was given by its `dynamics`. */
  readonly reachability?: Reachability;
}

/** The second derivatives that H uses, each as its two axes. */
export function secondDerivativesIn({
  hamiltonian,
  axes,
}: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): [number, number][] {
  const used = new Set(variablesOf(hamiltonian).map(({ name }) => name));
  const pairs = axes.flatMap((_, b) => axes.slice(0, b + 1).map((_, a): [number, number] => [a, b]));
  return pairs.filter(([a, b]) => used.has(symbols.second(a, b).name));
}

/** The conditions on all parts of the boundary. */
export const sidesOf = ({ triangles, axes }: Pick<Posed, "triangles" | "axes">): Side[] =>
  triangles?.conditions.map(({ side }) => side) ??
  axes.flatMap(({ boundary }) => (boundary === "periodic" ? [] : boundary));
