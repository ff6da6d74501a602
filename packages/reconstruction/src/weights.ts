import type { Precision } from "@hjkit/core";
import { add, div, formula, min, mul, pow, type Expr } from "@hjkit/expr";

/** Numbers in proportion to `1 / roughness[k]^2`, with few divisions and within the range of the precision. */
export function inverseSquares(roughness: readonly Expr[], precision: Precision): Expr[] {
  if (precision === "f32" && roughness.length > 3) {
    const least = min(...roughness);
    return roughness.map((value) => pow(div(least, value), 2));
  }
  // Multiplying through by all the squares needs no division. In f32 that overflows unless they are scaled first.
  const scale = div(1, add(...roughness));
  const scaled =
    precision === "f64"
      ? roughness
      : roughness.map((value) => formula("value * scale + 1e-9", { value, scale }));
  const squares = scaled.map((value) => pow(value, 2));
  return squares.map((_, k) => mul(...squares.filter((_, j) => j !== k)));
}
