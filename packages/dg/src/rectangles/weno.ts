import {
  add,
  constant,
  div,
  dot,
  formula,
  gaussRule,
  InputError,
  integers,
  min,
  mul,
  pow,
  type Expr,
} from "@hjkit/method";
import { exponents, legendre } from "../legendre.js";
import { inverse, numberOf } from "../linear.js";

/** The monomial coefficients of the polynomial with given means over these unit cells, as weights on the means. */
const fit = (cells: readonly number[]): number[][] =>
  inverse(cells.map((i) => cells.map((_, n) => ((i + 0.5) ** (n + 1) - (i - 0.5) ** (n + 1)) / (n + 1))));

const valueWeights = (cells: readonly number[], x: number): number[] =>
  fit(cells).reduce(
    (sum, row, n) => sum.map((weight, j) => weight + row[j] * x ** n),
    cells.map(() => 0),
  );

/** WENO values at points of the middle cell, from the means over 2r - 1 cells, for r of 2 or 3. */
function wenoValues(r: number, mean: (offset: number) => Expr, points: readonly number[]): Expr[] {
  const stencils = integers(1 - r, r).map((first) => integers(first, r));
  const roughness = stencils.map((cells) => {
    const [, slope, bend = constant(0)] = fit(cells).map((row) => dot(row, cells.map(mean)));
    return formula("1e-6 + slope^2 + 13/3 * bend^2", { slope, bend });
  });
  const shares = roughness.map((value) => pow(div(min(...roughness), value), 2));
  return points.map((x) => {
    const rows = stencils.map((cells) => valueWeights(cells, x));
    // Cell k is the last that stencil k alone brings in, so the linear weights follow one by one.
    const whole = valueWeights(integers(1 - r, 2 * r - 1), x);
    const ideal: number[] = [];
    for (let k = 0; k < r; k++)
      ideal.push(
        (whole[k] - ideal.reduce((sum, weight, j) => sum + weight * rows[j][k - j], 0)) / rows[k][0],
      );
    const weights = shares.map((share, k) => mul(ideal[k], share));
    return div(
      dot(
        weights,
        stencils.map((cells, k) => dot(rows[k], cells.map(mean))),
      ),
      add(...weights),
    );
  });
}

interface Means {
  readonly degree: number;
  readonly uniform: boolean;
  /** The mean in the cell at this offset. */
  readonly mean: (offset: readonly number[]) => Expr;
  readonly axes: readonly unknown[];
}

/** Reconstructs a quantity at Gauss points one axis at a time, and projects it (Qiu and Shu 2005). */
export function wenoPolynomial({ degree, uniform, mean, axes }: Means): Expr[] {
  if (!uniform)
    throw new InputError("weno-limiter needs evenly spaced cells; use tvb-limiter", { path: ["scheme"] });
  const r = degree < 2 ? 2 : 3;
  // An even number of points leaves out the centre, where a linear weight is negative.
  const { points, weights } = gaussRule(2 * r - 2);
  const nodes = points.map(([x]) => x);
  const projection = (n: number): number[] => {
    const basis = nodes.map((x) => numberOf(legendre(n, constant(x))));
    const mass = basis.reduce((sum, value, i) => sum + weights[i] * value ** 2, 0);
    return basis.map((value, i) => (weights[i] * value) / mass);
  };
  const rows = new Map(
    integers(1 - r, 2 * r - 1).map((j) => [
      j,
      axes.length > 1 || j === 0 ? wenoValues(r, (i) => mean([i, j].slice(0, axes.length)), nodes) : [],
    ]),
  );
  const values = nodes.map((_, a) =>
    axes.length > 1 ? wenoValues(r, (j) => (rows.get(j) as Expr[])[a], nodes) : [(rows.get(0) as Expr[])[a]],
  );
  const coefficients = exponents(degree, axes.length).map(([m, n]) =>
    dot(
      projection(m),
      values.map((column) => (n === undefined ? column[0] : dot(projection(n), column))),
    ),
  );
  return coefficients.with(0, mean([]));
}
