import type { Expr } from "@hjkit/expr";

/**
 * Keeps what is made from one of a problem's formulas and its axes, for as long as the problem lives. Each run of a
 * prepared problem then pays only for the arithmetic.
 */
export function remembered<Problem extends { readonly axes: object }, T>(
  formulaOf: (problem: Problem) => Expr | undefined,
  make: (problem: Problem) => T,
): (problem: Problem) => T {
  const known = new WeakMap<object, Map<Expr | undefined, T>>();
  return (problem) => {
    const own = known.get(problem.axes) ?? new Map<Expr | undefined, T>();
    const formula = formulaOf(problem);
    if (!own.has(formula)) known.set(problem.axes, own.set(formula, make(problem)));
    return own.get(formula) as T;
  };
}
