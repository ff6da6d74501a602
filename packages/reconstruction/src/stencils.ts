import { add, dot, mul, pow, rational, solveExactly, type Expr, type Rational } from "@hjkit/expr";
import type { Differences } from "./differences.js";

// Everything about a stencil is derived, in exact arithmetic, from the Newton form of its interpolant of phi.
// Nodes are at whole numbers, the derivative is wanted at 0, and the upwind cell is [-1, 0].

/** Coefficients, lowest power first. */
type Polynomial = readonly Rational[];

const zero = (): Rational => rational(0);
const derivative = (p: Polynomial): Polynomial => p.slice(1).map((c, i) => c.mul(i + 1));

/** The integral of p * q over the upwind cell. */
function innerProduct(p: Polynomial, q: Polynomial): Rational {
  const terms = p.flatMap((a, i) => q.map((b, j) => a.mul(b).mul(rational((-1) ** (i + j), i + j + 1))));
  return terms.reduce((sum, term) => sum.add(term), zero());
}

/** The interpolant through nodes `first` to `first + degree`, which include -1 and 0. */
export class Stencil {
  /** Term m multiplies the difference of order m + 1 that starts at node `start`. */
  private readonly terms: { readonly start: number; readonly basis: Polynomial }[] = [];

  constructor(
    readonly first: number,
    readonly degree: number,
  ) {
    let [lowest, highest, newest, basis] = [0, 0, 0, [rational(1)]];
    for (let order = 1; order <= degree; order++) {
      const previous = basis;
      basis = [zero(), ...previous].map((c, i) => c.sub(previous[i]?.mul(newest) ?? 0).div(order));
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
      this.terms.map(({ basis }) => basis[1].valueOf()),
      this.differences(difference),
    );
  }

  /** The weight of the value at a node in `slope`. */
  weightOf(node: number): Rational {
    const binomial = (n: number, k: number): number =>
      k < 0 || k > n ? 0 : k ? (binomial(n - 1, k - 1) * n) / k : 1;
    return this.terms.reduce((sum, { start, basis }, m) => {
      const sign = (m + 1 + start - node) % 2 ? -1 : 1;
      return sum.add(basis[1].mul(sign * binomial(m + 1, node - start)));
    }, zero());
  }

  /**
   * `floor` plus the smoothness indicator of Jiang and Shu, undivided: the integrals over the upwind cell of the
   * squares of the second and higher derivatives. Written as a sum of squares, it cannot round to below `floor`.
   */
  smoothness(difference: Differences, floor = 0): Expr {
    const values = this.differences(difference).slice(1);
    const derivatives = this.terms.slice(1).map(({ basis }) => {
      const all = [derivative(derivative(basis))];
      while (all.length < this.degree - 1) all.push(derivative(all[all.length - 1]));
      return all;
    });
    let form = derivatives.map((p) =>
      derivatives.map((q) => p.reduce((sum, d, l) => sum.add(innerProduct(d, q[l])), zero())),
    );
    const squares = values.map((_, i) => {
      const [pivot, row] = [form[i][i], form[i].map((entry) => entry.div(form[i][i]))];
      form = form.map((entries, j) => entries.map((entry, k) => entry.sub(pivot.mul(row[j]).mul(row[k]))));
      return mul(pivot.valueOf(), pow(dot(row.map(Number), values), 2));
    });
    return add(floor, ...squares.reverse());
  }
}

/** The weights with which the parts' slopes add up to that of the whole. */
export function linearWeights(parts: readonly Stencil[], whole: Stencil): Rational[] {
  const nodes = Array.from({ length: whole.degree + 1 }, (_, i) => whole.first + i);
  const matrix = nodes.map((node) => parts.map((part) => part.weightOf(node)));
  return solveExactly(
    matrix,
    nodes.map((node) => whole.weightOf(node)),
  );
}
