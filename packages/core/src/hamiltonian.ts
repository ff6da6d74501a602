import { bounds, differentiate, substitute, type Expr, type Interval, type Variable } from "@hjkit/expr";
import { magnitudeBound } from "@hjkit/expr/internal";
import { secondDerivativesIn, symbols, type HamiltonJacobiProblem } from "./problem/problem.js";
import { speedsForBounds } from "./sampled-speeds.js";

/** H as a function of the gradient, with what is derived from it. All else in it is a coefficient. */
export interface Hamiltonian {
  readonly formula: Expr;
  /** The variables that stand for the gradient in `formula`. */
  readonly gradient: readonly Variable[];
  at(gradient: readonly Expr[]): Expr;
  /** The derivative of H by one component of the gradient: the speed along that axis. */
  speedAt(axis: number, gradient: readonly Expr[]): Expr;
  /** Encloses the speed along an axis over a box of gradients. */
  speedRange(axis: number, box: readonly Interval[]): Interval;
  /** Bounds the absolute speed along an axis over a box of gradients. */
  speedBound(axis: number, box: readonly Interval[]): Expr;
}

/** Derives the speeds and their bounds from the first-order part of a problem's H: its second derivatives are zero. */
export function hamiltonianOf(problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): Hamiltonian {
  const { hamiltonian, axes } = problem;
  const formula = substitute(
    hamiltonian,
    secondDerivativesIn(problem).map(([a, b]) => [symbols.second(a, b), 0]),
  );
  const gradient = axes.map((_, axis) => symbols.gradient(axis));
  const speeds = gradient.map((p) => differentiate(formula, p));
  const bounded = speedsForBounds(formula, gradient);
  const paired = <T>(values: readonly T[]): [Variable, T][] => gradient.map((p, axis) => [p, values[axis]]);
  return {
    formula,
    gradient,
    at: (values) => substitute(formula, paired(values)),
    speedAt: (axis, values) => substitute(speeds[axis], paired(values)),
    speedRange: (axis, box) => bounds(bounded[axis].speed, [...paired(box), ...bounded[axis].box]),
    speedBound: (axis, box) => magnitudeBound(bounded[axis].speed, [...paired(box), ...bounded[axis].box]),
  };
}
