import { add, dot, mul, pow, type Expr, type Operand } from "@hjkit/expr";
import { integers, rational, type Rational } from "@hjkit/expr/internal";
import { less, operand, product, quotient, sum, type Coefficient } from "./coefficients.js";
import { evenly, type Differences, type Positions } from "./differences.js";

// Everything about a stencil is derived from the Newton form of its interpolant of phi, in exact arithmetic where
// the nodes are even. The derivative is wanted at node 0, and the upwind cell lies between nodes -1 and 0.

/** Coefficients, lowest power first. */
type Polynomial = readonly Coefficient[];

/** `weight * (row . coefficients)^2`, where the coefficients are a polynomial's from the second power on. */
interface Square {
  readonly weight: Rational;
  readonly row: readonly Rational[];
}

/** Takes the Newton polynomial that vanishes at some nodes to the one that vanishes at `root` too. */
function withRoot(basis: Polynomial, root: Coefficient): Polynomial {
  return [rational(0), ...basis].map((c, i) =>
    quotient(less(c, product(basis[i] ?? rational(0), root)), rational(basis.length)),
  );
}

const knownSquares = new Map<number, Square[]>();

/** The integrals over [-1, 0] of the squares of a polynomial's second and higher derivatives, as a sum of squares. */
export function squaresOf(degree: number): Square[] {
  const known = knownSquares.get(degree);
  if (known) return known;
  const powers = integers(2, degree - 1);
  const falling = (n: number, count: number): number => (count ? n * falling(n - 1, count - 1) : 1);
  const integral = (i: number, j: number): Rational =>
    integers(2, Math.min(i, j) - 1)
      .map((l) => rational((-1) ** (i + j) * falling(i, l) * falling(j, l), i + j - 2 * l + 1))
      .reduce((total, term) => total.add(term));
  let form = powers.map((i) => powers.map((j) => integral(i, j)));
  const squares = powers.map((_, i) => {
    const weight = form[i][i];
    const row = form[i].map((entry) => entry.div(form[i][i]));
    form = form.map((entries, j) => entries.map((entry, k) => entry.sub(weight.mul(row[j]).mul(row[k]))));
    return { weight, row };
  });
  knownSquares.set(degree, squares);
  return squares;
}

/** The interpolant through nodes `first` to `first + degree`, which include -1 and 0. */
export class Stencil {
  /** Term m multiplies the difference of order m + 1 that starts at node `start`. */
  private readonly terms: { readonly start: number; readonly basis: Polynomial }[] = [];

  constructor(
    readonly first: number,
    readonly degree: number,
    private readonly position: Positions = evenly,
  ) {
    let lowest = 0;
    let highest = 0;
    let newest = 0;
    let basis: Polynomial = [rational(1)];
    for (let order = 1; order <= degree; order++) {
      basis = withRoot(basis, position(newest));
      // Growing about the upwind cell makes neighbouring stencils share their differences.
      const leftwards = lowest > first && (highest === first + degree || -1 - lowest <= highest);
      newest = leftwards ? --lowest : ++highest;
      this.terms.push({ start: lowest, basis });
    }
  }

  private differences(difference: Differences): Expr[] {
    return this.terms.map(({ start }, m) => difference(m + 1, start));
  }

  /** The spacing times the interpolant's derivative at the node. */
  slope(difference: Differences): Expr {
    return dot(
      this.terms.map(({ basis }) => operand(basis[1])),
      this.differences(difference),
    );
  }

  /** What `slope` gains when the stencil moves one node to the right: a multiple of a single difference. */
  rise(difference: Differences): Expr {
    const { first, degree, position } = this;
    const shared = integers(first + 1, degree)
      .map(position)
      .reduce<Polynomial>(withRoot, [rational(1)]);
    const span = quotient(less(position(first + degree + 1), position(first)), rational(degree + 1));
    return mul(operand(product(shared[1], span)), difference(degree + 1, first));
  }

  /**
   * `floor` plus the smoothness indicator of Jiang and Shu, undivided: the integrals over the upwind cell of the
   * squares of the second and higher derivatives. Written as a sum of squares, it cannot round to below `floor`.
   * @param gain multiplies the differences, and so the result by its square.
   */
  smoothness(difference: Differences, floor: Operand = 0, gain = 1): Expr {
    const values = this.differences(difference).slice(1);
    const width = less(rational(0), this.position(-1));
    const onUnitCell = this.terms
      .slice(1)
      .map(({ basis }) => basis.slice(2).map((c, j) => product(...integers(0, j + 1).map(() => width), c)));
    const squares = squaresOf(this.degree).map(({ weight, row }, i) => {
      const factors = onUnitCell.map((basis) => sum(...basis.map((c, j) => product(row[j], c))));
      const relative = factors.map((factor, m) => (m === i ? 1 : operand(quotient(factor, factors[i]))));
      const size = operand(product(weight, factors[i], factors[i]));
      if (i === values.length - 1) return mul(gain ** 2, size, pow(values[i], 2));
      // Written as a mean, this is the same expression whether the cell is seen from the left or from the right.
      const inner = this.isCentredCubic()
        ? mul(gain / 2, add(difference(2, -2), difference(2, -1)))
        : dot(
            relative.map((factor) => mul(gain, factor)),
            values,
          );
      return mul(size, pow(inner, 2));
    });
    return add(mul(gain ** 2, floor), ...squares.reverse());
  }

  private isCentredCubic(): boolean {
    return (
      this.degree === 3 &&
      this.first === -2 &&
      integers(-2, 4).every((node) => operand(this.position(node)) === node)
    );
  }
}

/** Every stencil of this degree that holds the upwind cell, from left to right. */
export function candidates(degree: number, position: Positions = evenly): Stencil[] {
  return integers(-degree, degree).map((first) => new Stencil(first, degree, position));
}

/**
 * The weights with which the slopes of the `candidates` add up to that of the interpolant through all their nodes.
 * Neville's rule writes a stencil's slope as a mean of those without its last and its first node, so the weights
 * are positive for any nodes.
 */
export function linearWeights(degree: number, position: Positions = evenly): Coefficient[] {
  let weights: Coefficient[] = [rational(1)];
  for (let whole = 2 * degree - 1; whole > degree; whole--) {
    const next: Coefficient[] = [rational(0)];
    weights.forEach((weight, k) => {
      const left = position(k - degree);
      const right = position(k - degree + whole);
      next[k] = sum(next[k], product(weight, quotient(right, less(right, left))));
      next[k + 1] = product(weight, quotient(left, less(left, right)));
    });
    weights = next;
  }
  return weights;
}
