import { stepSize, symbols, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { add, differentiate, div, mul, neg, taylorSeries, type Expr, type Variable } from "@hjkit/expr";
import { hamiltonianOf } from "@hjkit/problem";

/**
 * Expands the solution in time from a polynomial in space, by the first-order part of the equation. Gives the
 * means over a step of the first terms of any function of position, time, phi and its gradient, such as H.
 * @param derivative differentiates along an axis in the polynomial's own variables. Position stays a symbol.
 */
export function meansOverStep(
  problem: HamiltonJacobiProblem,
  polynomial: Expr,
  derivative: (f: Expr, axis: number) => Expr,
  terms: number,
): (f: Expr) => Expr[] {
  const h = hamiltonianOf(problem);
  const slope = (f: Expr, axis: number): Expr =>
    add(derivative(f, axis), differentiate(f, symbols.position(axis)));
  const phi = [polynomial];
  function means(f: Expr): Expr[] {
    const series: [Variable, Expr[]][] = [
      [symbols.time(), [symbols.time(), stepSize()]],
      [symbols.phi(), phi],
      ...h.gradient.map((p, axis): [Variable, Expr[]] => [p, phi.map((term) => slope(term, axis))]),
    ];
    return taylorSeries(f, series, phi.length - 1).map((term, k) => div(term, k + 1));
  }
  while (phi.length < terms) phi.push(neg(mul(stepSize(), means(h.formula)[phi.length - 1])));
  return means;
}
