import type { Expr, Interval, Variable } from "@hjkit/expr";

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
