import { abs, add, dot, formula, repeat, type Expr } from "@hjkit/method";
import type { Characteristic } from "./characteristics.js";

const ITERATIONS = 4;

/**
 * Corrects a momentum until its characteristic starts with the gradient of phi, as the best one does where phi is
 * smooth. The step lengths are secants (Barzilai, Borwein 1988), since full steps diverge in a strong rarefaction.
 */
export function shoot(
  start: readonly Expr[],
  trace: (momentum: readonly Expr[]) => Characteristic,
  gradientAt: (shift: readonly Expr[]) => Expr[],
): Expr[] {
  const n = start.length;
  const [, ...end] = repeat(ITERATIONS, [1, ...start, ...start.map(() => 0)], ([length, ...state]) => {
    const p = state.slice(0, n);
    const before = state.slice(n);
    const { shift, momentumAtFoot } = trace(p);
    const miss = formula("gradient - momentumAtFoot", { gradient: gradientAt(shift), momentumAtFoot });
    const size = add(...[...before, ...miss].map((component) => abs(component)));
    const old = formula("before / size", { before, size });
    const change = formula("(before - miss) / size", { before, miss, size });
    const secant = formula("length * along / square", {
      length,
      along: dot(old, change),
      square: dot(change, change),
    });
    const next = formula("if(secant > 0, min(secant, 4), 1)", { secant });
    return [next, ...formula("p + next*miss", { p, next, miss }), ...miss];
  });
  return end.slice(0, n);
}
