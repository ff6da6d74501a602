import { add, dot, mul, pow, type Expr, type Operand } from "@hjkit/expr";
import { factorial, integers, rational, solveExactly, type Rational } from "@hjkit/expr/internal";
import { squaresOf } from "./stencils.js";

/**
 * Something linear that is known or wanted of a function. Lengths are in cell widths from the centre of the cell,
 * so a `derivative` of order k (default: 0) is the true one times the width to the k.
 */
export type Quantity =
  /** The value at a point. */
  | { readonly at: number; readonly derivative?: number }
  /** The integral over an interval; with `about`, the first moment about that point. */
  | { readonly over: readonly [number, number]; readonly about?: number; readonly derivative?: number };

/** A double is a fraction, so even at irrational points the algebra is exact, for the point as it is rounded. */
function exactly(x: number): Rational {
  if (!Number.isFinite(x)) throw new RangeError(`a place in a stencil must be finite, not ${x}`);
  let denominator = 1n;
  for (; !Number.isInteger(x); x *= 2) denominator *= 2n;
  return rational(x, denominator);
}

const total = (terms: readonly Rational[]): Rational => terms.reduce((a, b) => a.add(b), rational(0));

/** The quantity for x^power. */
export function ofPower(quantity: Quantity, power: number): Rational {
  const { derivative = 0 } = quantity;
  const n = power - derivative;
  if (n < 0) return rational(0);
  const factor = integers(n + 1, derivative).reduce((a, b) => a * b, 1);
  const raised = (x: number, k: number): Rational => (k ? exactly(x).pow(k) : rational(1)).mul(factor);
  if ("at" in quantity) return raised(quantity.at, n);
  const [lower, upper] = quantity.over;
  const integral = (k: number): Rational =>
    raised(upper, k + 1)
      .sub(raised(lower, k + 1))
      .div(k + 1);
  return quantity.about === undefined
    ? integral(n)
    : integral(n + 1).sub(integral(n).mul(exactly(quantity.about)));
}

/** The polynomial that some of the data fix. */
export class HermiteStencil {
  /** Entry [k][i] is the weight of datum i in the coefficient of x^k. */
  private readonly rows: Rational[][];
  private readonly weights: number[][];
  private readonly squares = new Map<number, { weight: number; row: number[] }[]>();

  constructor(data: readonly Quantity[], members: readonly number[]) {
    const powers = integers(0, members.length);
    const transposed = powers.map((power) => members.map((i) => ofPower(data[i], power)));
    this.rows = powers.map((k) => {
      const own = solveExactly(
        transposed,
        powers.map((power) => rational(Number(power === k))),
      );
      return data.map((_, i) => own[members.indexOf(i)] ?? rational(0));
    });
    this.weights = this.rows.map((row) => row.map(Number));
  }

  /** The weight of each datum in a quantity. */
  weightsIn(quantity: Quantity): Rational[] {
    const factors = this.rows.map((_, power) => ofPower(quantity, power));
    return this.rows[0].map((_, i) => total(this.rows.map((row, k) => row[i].mul(factors[k]))));
  }

  /** Lowest power first. */
  coefficients(values: readonly Operand[]): Expr[] {
    return this.weights.map((row) => dot(row, values));
  }

  /** `floor` plus the integrals over the cell of the squares of the derivatives from order `lowest` on. */
  smoothness(coefficients: readonly Expr[], lowest: number, floor: Operand): Expr {
    const squares = this.squares.get(lowest) ?? this.squaresFrom(lowest);
    this.squares.set(lowest, squares);
    return add(floor, ...squares.map(({ weight, row }) => mul(weight, pow(dot(row, coefficients), 2))));
  }

  /** `squaresOf` starts at the second derivative, and expands about the cell's upper end. */
  private squaresFrom(lowest: number): { weight: number; row: number[] }[] {
    return squaresOf(this.rows.length + 1 - lowest).map(({ weight, row }, i) => {
      const factors = this.rows.map((_, power) =>
        total(
          row.map((entry, j) =>
            entry.mul(ofPower({ at: 0.5, derivative: lowest + j }, power)).div(factorial(j + 2)),
          ),
        ),
      );
      const leading = factors[lowest + i];
      return {
        weight: Number(weight.mul(leading).mul(leading)),
        row: factors.map((factor) => Number(factor.div(leading))),
      };
    });
  }
}
