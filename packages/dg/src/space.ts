import { add, differentiate, dot, evaluator, mul, type Expr, type Operand } from "@hjkit/method";
import type { Cell, Elements } from "./elements.js";
import { cleaned, solveLinear } from "./linear.js";
import { atPoint, overRule, type At } from "./quadrature.js";

/** The polynomials of one total degree on each cell. All integrals here are means over the cell. */
export class Space {
  readonly basis: readonly Expr[];
  /** The mean square of each basis function. */
  readonly masses: readonly number[];
  readonly axes: readonly number[];

  constructor(
    readonly elements: Elements,
    readonly degree: number,
  ) {
    this.basis = elements.basis(degree);
    this.axes = elements.reference.map((_, axis) => axis);
    const products = this.meanProducts(this.basis, this.basis);
    this.masses = products.map((row, m) => row[m]);
  }

  /** The polynomial whose coefficients are a field's components from `first` on. */
  polynomial(cell: Cell, field: string, first = 0): Expr {
    return dot(
      this.basis,
      this.basis.map((_, m) => cell.read(field, first + m)),
    );
  }

  gradient(f: Expr, cell = this.elements.cell): Expr[] {
    return this.axes.map((axis) => cell.derivative(f, axis));
  }

  /** Means over the current cell, with `count` points an axis. */
  means(count: number, integrand: (at: At) => readonly Expr[]): Expr[] {
    return overRule(this.elements.rule(count), (point) => integrand(atPoint(this.elements.reference, point)));
  }

  /** A value times each basis function at a point. */
  tested(value: Expr, at: At): Expr[] {
    return this.basis.map((psi) => mul(value, at(psi)));
  }

  /** The coefficients of the polynomial that has these means against the basis. */
  fromMoments(moments: readonly Expr[]): Expr[] {
    return moments.map((moment, m) => mul(1 / this.masses[m], moment));
  }

  /** The coefficients of a polynomial of this degree or less, given as a linear combination. */
  coefficientsOf(functions: readonly Expr[], weights: readonly Operand[]): Expr[] {
    return this.fromMoments(this.meanProducts(this.basis, functions).map((row) => dot(row, weights)));
  }

  /** The coefficients of each component of the gradient, in this space's basis. */
  gradientCoefficients(modes: readonly Operand[], cell = this.elements.cell): Expr[][] {
    const { reference } = this.elements;
    const inReference = reference.map((xi) =>
      this.coefficientsOf(
        this.basis.map((psi) => differentiate(psi, xi)),
        modes,
      ),
    );
    const scales = (axis: number): Expr[] => reference.map((xi) => cell.derivative(xi, axis));
    return this.axes.map((axis) =>
      this.basis.map((_, m) =>
        dot(
          scales(axis),
          inReference.map((row) => row[m]),
        ),
      ),
    );
  }

  /** The coefficients, but for the first, of the polynomial whose gradient has these means against the basis's gradients. */
  fromGradientMoments(moments: readonly Expr[]): Expr[] {
    const { reference } = this.elements;
    const slopes = reference.map((xi) => this.basis.slice(1).map((psi) => differentiate(psi, xi)));
    const terms = reference.flatMap((xi, a) =>
      reference.slice(0, a + 1).map((eta, b) => {
        const means = this.meanProducts(slopes[a], slopes[b]);
        return {
          metric: dot(this.gradient(xi), this.gradient(eta)),
          entry: (i: number, j: number): number =>
            a === b ? means[i][j] : cleaned(means[i][j] + means[j][i]),
        };
      }),
    );
    const product = (i: number, j: number): Expr =>
      add(...terms.map(({ metric, entry }) => mul(entry(Math.min(i, j), Math.max(i, j)), metric)));
    return solveLinear(
      moments.map((_, i) => moments.map((_, j) => product(i, j))),
      moments,
    );
  }

  /** The same for the gradient that is nearest, in least squares, to a vector with these coefficients. */
  nearestGradient(vector: readonly (readonly Expr[])[]): Expr[] {
    const moment = (gradient: Expr[][]): Expr =>
      add(
        ...vector.flatMap((component, axis) =>
          component.map((value, n) => mul(this.masses[n], gradient[axis][n], value)),
        ),
      );
    return this.fromGradientMoments(this.unitGradients().map(moment));
  }

  private unitGradients(): Expr[][][] {
    return this.basis
      .slice(1)
      .map((_, m) => this.gradientCoefficients(this.basis.map((_, n) => Number(n === m + 1))));
  }

  /** The means of the products of polynomials in the reference coordinates. */
  private meanProducts(rows: readonly Expr[], columns: readonly Expr[]): number[][] {
    const { points, weights } = this.elements.rule(this.degree + 1);
    const evaluate = evaluator([...rows, ...columns], this.elements.reference);
    const values = points.map((point) => [...evaluate(point)]);
    return rows.map((_, i) =>
      columns.map((_, j) =>
        cleaned(values.reduce((sum, at, q) => sum + weights[q] * at[i] * at[rows.length + j], 0)),
      ),
    );
  }
}
