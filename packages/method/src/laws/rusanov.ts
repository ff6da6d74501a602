import type { Law, State } from "@hjkit/contracts";
import { formula, max, type Expr } from "@hjkit/expr";

/** The mean of the two fluxes, with the dissipation of a wave of this speed. */
export function dissipated(law: Law, axis: number, left: State, right: State, speed: Expr): Expr[] {
  const a = law.flux(axis, left);
  const b = law.flux(axis, right);
  return a.map((_, c) =>
    formula("(a + b - speed * (v - u)) / 2", { a: a[c], b: b[c], u: left[c], v: right[c], speed }),
  );
}

/** The fastest wave between two states. */
export const localSpeed = (law: Law, axis: number, left: State, right: State): Expr =>
  max(...new Set(law.speedBounds(axis, left, right)));

/** The local Lax-Friedrichs flux. With the cells' own states it keeps them physical up to Courant number 1. */
export const rusanov = (law: Law, axis: number, left: State, right: State): Expr[] =>
  dissipated(law, axis, left, right, localSpeed(law, axis, left, right));
