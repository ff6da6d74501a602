import type { Precision } from "@hjkit/contracts";
import { abs, add, div, dot, mul, pow, sub, toExpr, type Expr, type Operand } from "@hjkit/expr";
import { integers, solveExactly } from "@hjkit/expr/internal";
import { HermiteStencil, ofPower, type Quantity } from "./hermite-stencil.js";
import { centralBlend, contrastRatios, inverseSquares, proportions, safeFloor } from "./weights.js";

/** A family of polynomials on one cell, and how they are blended. */
export interface HermiteFamily {
  /** What is known along the line: averages, moments or point values, of the function or of its derivatives. */
  readonly data: readonly Quantity[];
  /** The data that fix each polynomial, by index. Default: one polynomial through all, which is then linear. */
  readonly stencils?: readonly (readonly number[])[];
  /**
   * Any positive linear weights, for a large first stencil and small later ones (Zhu, Qiu 2016). By default they are
   * derived for each quantity, so that the blend is that of the polynomial through the data of all stencils.
   */
  readonly weights?: readonly number[];
  /** Added to the smoothness indicators. Default: 1e-6. */
  readonly epsilon?: number;
}

/** A quantity on one line. The smoothness indicators start at the derivative `from`; by default, the next above the quantity's. */
export type Reconstructed = (quantity: Quantity, from?: number) => Expr;

/** Reconstructs from the data's values, which may be read along any axis. Numbers give constants. `epsilon` is for values of the size `unit`. */
export type HermiteReconstruction = (
  values: readonly Operand[],
  precision?: Precision,
  unit?: Operand,
) => Reconstructed;

function cached<T>(known: Map<string, T>, key: unknown, make: () => T): T {
  const text = JSON.stringify(key);
  if (!known.has(text)) known.set(text, make());
  return known.get(text) as T;
}

/** Weights with a negative one are the difference of two positive sets (Shi, Hu, Shu 2002). */
function positiveSets(linear: readonly number[]): number[][] {
  if (linear.every((weight) => weight >= 0)) return [[...linear]];
  const plus = linear.map((weight) => (weight + 3 * Math.abs(weight)) / 2);
  return [plus, linear.map((weight, k) => weight - plus[k])];
}

/** The nonlinear mean of the candidates, as the last plus the others' pull on it. */
function blend(candidates: readonly Expr[], linear: readonly number[], shares: readonly Expr[]): Expr {
  const last = candidates[candidates.length - 1];
  const pulls = candidates.map((candidate) => sub(candidate, last));
  const means = positiveSets(linear).map((set) => {
    const weights = set.map((weight, k) => mul(Math.abs(weight), shares[k]));
    return mul(
      set.reduce((a, b) => a + b),
      div(dot(weights, pulls), add(...weights)),
    );
  });
  return add(last, ...means);
}

/**
 * Hermite WENO for any family of stencils. Its polynomials, indicators and linear weights are derived exactly.
 * @throws RangeError if a stencil does not fix a polynomial, or, later, if a quantity has no linear weights.
 * @example
 * const data = [-1, 0, 1].flatMap((at) => [{ at }, { at, derivative: 1 }]);
 * hermiteWeno({ data })([1, -2, 0, 0, 1, 2])({ at: 0.5 }); // the constant 0.25
 */
export function hermiteWeno(family: HermiteFamily): HermiteReconstruction {
  const { data, stencils: members = [integers(0, data.length)], epsilon = 1e-6 } = family;
  if (!members.flat().every((i) => data[i]))
    throw new RangeError(`a stencil's indices must be below ${data.length}`);
  if (!(epsilon > 0)) throw new RangeError(`epsilon must be positive, not ${epsilon}`);
  const chosen = family.weights && proportions("hermiteWeno", family.weights, members.length);
  const stencils = members.map((own) => new HermiteStencil(data, own));
  const union = [...new Set(members.flat())];
  const factors = new Map<string, number[]>();
  const linear = new Map<string, number[]>();
  let whole: HermiteStencil | undefined;

  function linearWeights(quantity: Quantity): number[] {
    whole ??= new HermiteStencil(data, union);
    const columns = stencils.map((stencil) => stencil.weightsIn(quantity));
    try {
      return solveExactly(
        data.map((_, i) => columns.map((column) => column[i])),
        whole.weightsIn(quantity),
      ).map(Number);
    } catch (cause) {
      throw new RangeError(`these stencils have no linear weights for ${JSON.stringify(quantity)}`, {
        cause,
      });
    }
  }

  // The level of the middle datum is taken out first, so that rounding is relative to the differences.
  const levels = data.map((datum) => Number(ofPower(datum, 0)));
  const anchors = union.filter((i) => levels[i] === 1).sort((a, b) => a - b);

  return (values, precision = "f64", unit = 1) => {
    if (values.length !== data.length)
      throw new RangeError(`expected ${data.length} values, found ${values.length}`);
    const level = toExpr(values[anchors[anchors.length >> 1]] ?? 0);
    const changes = values.map((value, i) => sub(value, mul(levels[i], level)));
    const polynomials = stencils.map((stencil) => stencil.coefficients(changes));
    const floor = safeFloor(mul(epsilon, pow(unit, 2)), precision, 2 * stencils.length);
    const indicators = new Map<string, Expr[]>();
    const results = new Map<string, Expr>();

    function combine(candidates: readonly Expr[], quantity: Quantity, from: number): Expr {
      if (candidates.length === 1) return candidates[0];
      const roughness = cached(indicators, from, () =>
        stencils.map((stencil, k) => stencil.smoothness(polynomials[k], from, floor)),
      );
      if (!chosen)
        return blend(
          candidates,
          cached(linear, quantity, () => linearWeights(quantity)),
          inverseSquares(roughness, precision),
        );
      const gaps = roughness.slice(1).map((small) => abs(sub(roughness[0], small)));
      const contrast = div(add(...gaps), gaps.length);
      const ratios = contrastRatios(roughness, { contrast, gain: mul(pow(unit, -2), contrast) }, precision);
      // The blend is linear in the candidates, so all quantities share its factors and their divisions.
      const [large, ...small] = candidates;
      const pulls = small.map((candidate, k) => {
        const alone = candidates.map((_, j) => toExpr(Number(j === k + 1)));
        return mul(centralBlend(alone, chosen, ratios), sub(candidate, large));
      });
      return add(large, ...pulls);
    }

    return (quantity, from = (quantity.derivative ?? 0) + 1) =>
      cached(results, [quantity, from], () => {
        const ofPowers = cached(factors, quantity, () =>
          union.map((_, power) => Number(ofPower(quantity, power))),
        );
        const candidates = polynomials.map((coefficients) => dot(coefficients, ofPowers));
        return add(combine(candidates, quantity, from), mul(ofPowers[0], level));
      });
  };
}
