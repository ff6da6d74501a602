import { requireOption, type Precision } from "@hjkit/contracts";
import { add, div, dot, formula, max, min, mul, pow, sub, type Expr, type Operand } from "@hjkit/expr";
import { apply } from "@hjkit/expr/internal";
import { operand, quotient, type Coefficient } from "./coefficients.js";

// A weight is a reciprocal of a roughness: a smoothness indicator plus a floor. Multiplying a set of weights through
// by all their denominators leaves one division, the one that normalises them. In f32 the products overflow unless
// the roughnesses are scaled first.

/** `mapped` is the map of Henrick, Aslam and Powers, which pulls weights towards the linear ones. */
export type Weighting = "classic" | "mapped";

/** For each factor, the product of the others. */
const cofactors = (factors: readonly Expr[]): Expr[] =>
  factors.map((_, k) => mul(mul(...factors.slice(0, k)), mul(...factors.slice(k + 1).reverse())));

/** The sum from both ends inwards, so that the mirror image of a stencil has the same one. */
const evenSum = (terms: readonly Expr[]): Expr =>
  terms.length < 3 ? add(...terms) : add(terms[0], terms[terms.length - 1], evenSum(terms.slice(1, -1)));

/** A factor that brings the sum of the roughnesses to between 2 and 4. */
const scaleOf = (roughness: readonly Expr[]): Expr => apply("rescaler", evenSum(roughness));

/** The floor nearest to the one wanted that stays in range in a product of `factors` roughnesses. */
export function safeFloor(wanted: Operand, precision: Precision, factors: number): Expr {
  const [least, most] =
    precision === "f64" ? [1e-280 ** (1 / factors), 1e280 ** (1 / factors)] : [2e-38, 1e30];
  return min(max(wanted, least), most);
}

/** Numbers in proportion to `1 / roughness[k]^2`, with few divisions and within the range of the precision. */
export function inverseSquares(roughness: readonly Expr[], precision: Precision): Expr[] {
  if (precision === "f32" && roughness.length > 3) {
    const least = min(...roughness);
    return roughness.map((value) => pow(div(least, value), 2));
  }
  const scale = scaleOf(roughness);
  const scaled =
    precision === "f64"
      ? roughness
      : roughness.map((value) => formula("value * scale + 3e-9", { value, scale }));
  return cofactors(scaled.map((value) => pow(value, 2)));
}

/** The mean of `values` with weights in proportion to `ideal[k] * shares[k]`, mapped if that is asked for. */
export function weightedMean(
  values: readonly Expr[],
  ideal: readonly Coefficient[],
  shares: readonly Expr[],
  weighting: Weighting,
): Expr {
  const relative = ideal.map((d, k) => (k ? operand(quotient(d, ideal[0])) : 1));
  const total = dot(relative, shares);
  if (weighting === "classic") {
    const scaled = values.map((value, k) => mul(relative[k], value));
    return div(dot(shares, scaled), total);
  }
  const names = ideal.map((d, k) => ({ d: operand(d), w: mul(relative[k], shares[k], div(1, total)) }));
  const others = cofactors(names.map((each) => formula("d^2 + w*(1 - 2*d)", each)));
  const mapped = names.map((each, k) => mul(formula("w * (d + d^2 + w*(w - 3*d))", each), others[k]));
  return div(dot(mapped, values), add(...mapped));
}

/**
 * What weights of the Z kind are made of: 1 and each `tau / roughness[k]`, all times one positive number.
 * `tau` is `contrast * gain`, where `contrast` is a difference of roughnesses.
 */
export function contrastRatios(
  roughness: readonly Expr[],
  { contrast, gain = 1 }: { readonly contrast: Expr; readonly gain?: Operand },
  precision: Precision,
): { one: Expr; ratios: Expr[] } {
  let scaled = roughness;
  let tau = mul(contrast, gain);
  if (precision === "f32") {
    const scale = scaleOf(roughness);
    scaled = roughness.map((value) => formula("value * scale + 3e-11", { value, scale }));
    // Beyond the cap the 1 is lost in rounding anyway.
    tau = formula("min(contrast * scale * gain, 1e12)", { contrast, scale, gain });
  }
  const others = cofactors(scaled);
  return { one: mul(scaled[0], others[0]), ratios: others.map((other) => mul(tau, other)) };
}

/**
 * `(w0/d0) (q0 - sum of dk qk) + sum of wk qk` with `wk` in proportion to `dk (1 + tau / roughness[k])`: the blend of
 * a large stencil's slope `q0` with smaller ones that has the order of `q0` for any positive `d`.
 */
export function centralBlend(
  [q0, ...small]: readonly Expr[],
  d: readonly number[],
  { one, ratios }: ReturnType<typeof contrastRatios>,
): Expr {
  const pulls = small.map((q, k) => mul(sub(ratios[k + 1], ratios[0]), sub(q, q0)));
  return add(q0, div(dot(d.slice(1), pulls), add(one, dot(d, ratios))));
}

/** Checks the option `weights`, and scales it to add up to 1. */
export function proportions(part: string, weights: readonly number[], count: number): number[] {
  const valid = weights.length === count && weights.every((weight) => weight > 0);
  requireOption(part, "weights", weights, valid, `${count} positive numbers`);
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}
