import {
  differentiate,
  evaluator,
  type CellGrid,
  type Expr,
  type Grid,
  type Reals,
  type Sampled,
  type Variable,
} from "@hjkit/method";
import { constantShifts, valueIn, type Links, type Recovery } from "../constants.js";

interface Cells extends CellGrid {
  readonly reference: readonly Variable[];
  /** The cells next to a boundary on which phi is given. */
  readonly held: readonly number[];
}

/** The inner faces, without the periodic seam. A path runs along the first axis from the first cell, and then up the second. */
function linksOf(
  { shape, size }: Grid,
  modes: readonly Reals[],
  basisAt: (point: number[]) => number[],
): Links {
  const rows = shape[1] ?? 1;
  const traces = shape.map((_, axis) =>
    [0.5, -0.5].map((end) => basisAt(shape.map((_, k) => (k === axis ? end : 0)))),
  );
  const [earlier, later, jump]: number[][] = [[], [], []];
  function link(before: number, cell: number, [leaving, entering]: number[][]): void {
    earlier.push(before);
    later.push(cell);
    jump.push(valueIn(modes, cell, entering) - valueIn(modes, before, leaving));
  }
  for (let cell = 1; cell < size; cell++) {
    if (cell % rows) link(cell - 1, cell, traces[1]);
    if (cell >= rows) link(cell - rows, cell, traces[0]);
  }
  return { earlier: Int32Array.from(earlier), later: Int32Array.from(later), jump: Float64Array.from(jump) };
}

/** A solution that evaluates its own polynomials. Its point values are those at the cells' centres. */
export function samplePolynomials(
  cells: Cells,
  basis: readonly Expr[],
  modes: readonly Reals[],
  recovery: Recovery,
): Sampled {
  const { centres, edges, find, reference } = cells;
  const evaluate = evaluator(basis, reference);
  const slopes = reference.map((xi) =>
    evaluator(
      basis.map((psi) => differentiate(psi, xi)),
      reference,
    ),
  );
  if (recovery !== "mean") {
    const links = linksOf(centres, modes, (point) => [...evaluate(point)]);
    constantShifts(links, centres.size, recovery, cells.held).forEach(
      (shift, cell) => (modes[0][cell] += shift),
    );
  }
  const atCentre = [...evaluate(reference.map(() => 0))];
  const phi = modes[0].map((_, cell) => valueIn(modes, cell, atCentre));

  return {
    ...centres,
    edges,
    fields: { phi },
    at(point) {
      const { cell, xi } = find(point);
      return valueIn(modes, cell, evaluate(xi));
    },
    gradient(point) {
      const { cell, xi, widths } = find(point);
      return slopes.map((slope, axis) => valueIn(modes, cell, slope(xi)) / widths[axis]);
    },
  };
}
