import { div, mul, sub, taylorSeries, variable, type Expr, type Operand } from "@hjkit/method";

/** The Taylor coefficients about zero of the polynomial that is 1 at one of some nodes and 0 at the others. */
export function lagrangeSeries(nodes: readonly Operand[], own: number, degree: number): Expr[] {
  const x = variable("x:lagrange");
  const factors = nodes
    .filter((_, i) => i !== own)
    .map((other) => div(sub(x, other), sub(nodes[own], other)));
  return taylorSeries(mul(...factors), [[x, [0, 1]]], degree);
}
