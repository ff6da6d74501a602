import { evaluator, toExpr, variable, type CellGrid, type Reals, type Sampled } from "@hjkit/method";
import { hermiteWeno } from "@hjkit/reconstruction";
import { Lines, momentsAt } from "./lines.js";

// Along an axis, a cell's function is the quartic with the cell's two moments and the reconstructed values at its
// ends and its centre. Reconstructing at every point asked for would not do: some have no linear weights.

/** Maps the means and moments of three cells in a row to the Taylor coefficients of the middle one's polynomial. */
type Fit = (line: readonly number[]) => ArrayLike<number>;

/** For the first cell of an axis, an inner one and the last. At an end it is the cubic of the two last cells. */
function fits({ epsilon, units }: Lines): Fit[] {
  const inputs = [0, 1, 2, 3, 4, 5].map((i) => variable(`datum:${i}`));
  // A result outlives its run, and so keeps that run's size.
  const [height] = evaluator([toExpr(units.height)], [])([]);
  const lines = new Lines(epsilon, "f64", { height, slope: 1, slopes: [], rate: 1 });
  const points = [-0.5, 0, 0.5].map((at) => ({ at }));
  const values = points.map((point) =>
    lines.apply(["cubics", point], (degree, offset) => inputs[2 * offset + 2 + degree]),
  );
  const polynomials = [
    hermiteWeno({ data: [0, 1].flatMap(momentsAt) })(inputs.slice(2)),
    hermiteWeno({ data: [...momentsAt(0), ...points] })([inputs[2], inputs[3], ...values]),
    hermiteWeno({ data: [-1, 0].flatMap(momentsAt) })(inputs.slice(0, 4)),
  ];
  return polynomials.map((of) =>
    evaluator(
      [0, 1, 2, 3, 4].map((derivative) => of({ at: 0, derivative })),
      inputs,
    ),
  );
}

/** A Taylor polynomial's derivative of some order. */
function taylor(derivatives: ArrayLike<number>, xi: number, order: number): number {
  let sum = 0;
  for (let k = derivatives.length - 1; k >= order; k--) sum = derivatives[k] + (sum * xi) / (k - order + 1);
  return sum;
}

/** The function that the moments in cells of this shape stand for. Its point values are those at the cells' centres. */
export function sampleMoments(
  { centres, edges, find }: CellGrid,
  moments: readonly Reals[],
  shape: readonly number[],
  lines: Lines,
  field: string,
): Sampled {
  const { axes } = centres;
  const [first, inner, last] = fits(lines);

  /** Reconstructs along an axis, from moments that `datum` gives by their degree and their cell. */
  function along(
    axis: number,
    cell: number,
    xi: number,
    order: number,
    datum: (degree: number, cell: number) => number,
  ): number {
    const count = shape[axis];
    const stride = shape[axis + 1] ?? 1;
    const i = Math.floor(cell / stride) % count;
    const [before, after] = [count - 1, 1].map((shift) => cell + (((i + shift) % count) - i) * stride);
    const fit = axes[axis].periodic || (i > 0 && i < count - 1) ? inner : i ? last : first;
    const line = [
      datum(0, before),
      datum(1, before),
      datum(0, cell),
      datum(1, cell),
      datum(0, after),
      datum(1, after),
    ];
    return taylor(fit(line), xi, order);
  }

  const inRow = (cell: number, row: number, xi: number, order: number): number =>
    along(0, cell, xi, order, (degree, at) => moments[degree + 2 * row][at]);

  function valueAt(point: readonly number[], slopeAxis?: number): number {
    const { cell, xi, widths } = find(point);
    const row = (degree: number, at: number): number => inRow(at, degree, xi[0], Number(slopeAxis === 0));
    const value = axes.length === 1 ? row(0, cell) : along(1, cell, xi[1], Number(slopeAxis === 1), row);
    return slopeAxis === undefined ? value : value / widths[slopeAxis];
  }

  const rows = axes.map((_, row) => moments[0].map((_, cell) => inRow(cell, row, 0, 0)));
  const values =
    axes.length === 1
      ? rows[0]
      : rows[0].map((_, cell) => along(1, cell, 0, 0, (degree, at) => rows[degree][at]));
  return {
    ...centres,
    edges,
    fields: { [field]: values },
    at: (point) => valueAt(point),
    gradient: (point) => axes.map((_, axis) => valueAt(point, axis)),
  };
}
