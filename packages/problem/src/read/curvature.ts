import { symbols } from "@hjkit/contracts";
import { add, div, mul, pow, sqrt, sub, type Expr } from "@hjkit/expr";

/** The divergence of the unit normal to the level sets of phi. It is zero where the gradient vanishes. */
export function curvature(dimensions: number): Expr {
  const axes = Array.from({ length: dimensions }, (_, axis) => axis);
  const inverseLength = div(1, sqrt(add(1e-36, ...axes.map((a) => pow(symbols.gradient(a), 2)))));
  const normal = axes.map((a) => mul(symbols.gradient(a), inverseLength));
  // Summed over pairs of axes, so that each coefficient of a pure second derivative is a sum of squares.
  const terms = axes.flatMap((a) =>
    axes.slice(0, a).map((b) => {
      const pure = add(
        mul(pow(normal[b], 2), symbols.second(a, a)),
        mul(pow(normal[a], 2), symbols.second(b, b)),
      );
      return sub(pure, mul(2, normal[a], normal[b], symbols.second(a, b)));
    }),
  );
  return mul(add(...terms), inverseLength);
}
