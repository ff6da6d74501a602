import { add, constant, type Expr, type Powers, type Reconstruction } from "@hjkit/method";
import {
  cauchyKovalevskaya,
  combine,
  type LawCells,
  type NumericalFlux,
  type Offset,
  type Signals,
  type SpaceTimeSeries,
} from "@hjkit/method/laws";
import { lagrangeSeries } from "../lagrange.js";
import { lineOf, wavesAtFace } from "./face-line.js";

const DEGREE = 4;
/** The flux whose differences are derivatives is `f - f_xx h^2/24 + 7 f_xxxx h^4/5760`: these, in Taylor coefficients. */
const TO_DIFFERENCE_FLUX = [1, 0, -1 / 12, 0, 7 / 240];

/** The solution's series about the current cell's centre, or about its lower face across an axis. */
function seriesOf(cells: LawCells, across?: number): SpaceTimeSeries {
  const { widths } = cells;
  const centre = cells.along(across ?? -1, -0.5);
  const stencils = widths.map((_, axis) => {
    const offsets = axis === across ? [-3, -2, -1, 0, 1, 2] : [-2, -1, 0, 1, 2];
    const nodes = offsets.map((offset) => offset - centre[axis]);
    return { offsets, weights: nodes.map((_, own) => lagrangeSeries(nodes, own, DEGREE)) };
  });
  function coefficient(space: Powers, offset: Offset): Expr[] {
    const axis = offset.length;
    if (axis === widths.length) return cells.state(offset);
    const { offsets, weights } = stencils[axis];
    const at = (i: number): Expr[] => coefficient(space, [...offset, offsets[i]]);
    // The stencil is symmetric, so its ends are paired first.
    const half = weights.slice(0, Math.ceil(offsets.length / 2)).map((series) => series[space[axis]]);
    const pairs = half.map((weight, i) => {
      const other = offsets.length - 1 - i;
      if (weight === constant(0)) return cells.state();
      return other === i ? at(i) : combine([1, (-1) ** space[axis]], [at(i), at(other)]);
    });
    return combine(half, pairs);
  }
  return cauchyKovalevskaya(cells.law, { position: cells.position(centre), widths }, (space) =>
    coefficient(space, []),
  );
}

/** The terms of a mean over the step, by a method of this order in time, that the order in space leaves room for. */
const timeTerms = (order: number, space: number): number[] =>
  Array.from({ length: Math.min(order, DEGREE + 1 - space) }, (_, k) => k);

/**
 * The flux at a face in the alternative formulation (Jiang, Shu, Zhang 2013): any numerical flux of the interpolated
 * states, plus small terms from central differences. With an `order` above 1 it is the mean over the step.
 */
export function alternativeFlux(
  cells: LawCells,
  signals: Signals,
  axis: number,
  { interpolate, flux }: { interpolate: NonNullable<Reconstruction["interpolate"]>; flux: NumericalFlux },
  order: number,
): Expr[] {
  const { toFields, fromFields } = wavesAtFace(cells, axis);
  const sides = cells
    .state()
    .map((_, k) =>
      interpolate(
        lineOf(cells, signals, axis, 1, (offset) => toFields(cells.state(cells.along(axis, offset)))[k]),
      ),
    );
  const [left, right] = [sides.map(({ minus }) => minus), sides.map(({ plus }) => plus)].map(fromFields);
  const series = seriesOf(cells, axis);
  const terms = [0, 2, 4].flatMap((space) => timeTerms(order, space).map((k) => ({ space, k }))).slice(1);
  const small = combine(
    terms.map(({ space, k }) => TO_DIFFERENCE_FLUX[space] / (k + 1)),
    terms.map(({ space, k }) => series.flux(axis, cells.along(axis, space), k)),
  );
  return flux.evaluate(signals.face(axis, left, right)).map((leading, c) => add(leading, small[c]));
}

/** The mean of the source over the step. */
export function meanSource(cells: LawCells, order: number): Expr[] {
  const series = seriesOf(cells);
  const terms = timeTerms(order, 0);
  return combine(
    terms.map((k) => 1 / (k + 1)),
    terms.map((k) => series.source(cells.along(0, 0), k)),
  );
}
