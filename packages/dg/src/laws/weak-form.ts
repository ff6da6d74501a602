import {
  add,
  gaussRule,
  integers,
  mul,
  stepSize,
  symbols,
  type Expr,
  type Kernel,
  type Powers,
} from "@hjkit/method";
import {
  cauchyKovalevskaya,
  choose,
  combine,
  fluxField,
  upwinded,
  type Condition,
  type NumericalFlux,
  type Signals,
  type SpaceTimeSeries,
  type State,
} from "@hjkit/method/laws";
import { legendre } from "../legendre.js";
import { numberOf } from "../linear.js";
import { overRule, summed } from "../quadrature.js";
import type { Modes, Point } from "./modes.js";

/** What the integrals are made of. `terms` counts those of the series in time: 1 for a method of lines. */
export interface Setting {
  readonly modes: Modes;
  readonly signals: Signals;
  readonly flux: NumericalFlux;
  readonly terms: number;
  /** A trace that breaks one of these gives way to its cell's mean. */
  readonly conditions: readonly Condition[];
}

/** The flux's moments along a face beyond its mean, which is in the flux field. */
const momentField = (axis: number): string => `flux moments ${axis}`;

const expand = (
  { cells }: Modes,
  position: readonly Expr[],
  initial: (space: Powers) => State,
): SpaceTimeSeries => cauchyKovalevskaya(cells.law, { position, widths: cells.widths }, initial);

/** What some terms of a series in time add to its mean over the step. */
const meanOf = (terms: readonly number[], term: (k: number) => State): Expr[] =>
  combine(
    terms.map((k) => 1 / (k + 1)),
    terms.map(term),
  );

/** The flux at a point of the current cell's lower face, as a mean over the step (Qiu 2007). */
function fluxAt({ modes, signals, flux, terms, conditions }: Setting, axis: number, point: Point): Expr[] {
  const { cells } = modes;
  const here = cells.along(axis, 0);
  const position = modes.position(point);
  const sides = [-1, 0].map((steps) => {
    const own = modes.of(cells.along(axis, steps));
    const series = modes.seriesAt(own, point.with(axis, -0.5 - steps));
    const trace = series(here);
    const safe = choose(mul(...conditions.map(({ holds }) => holds(trace))), trace, own[0]);
    return (space: Powers): Expr[] => (space.some(Boolean) ? series(space) : safe);
  });
  const face = signals.face(axis, sides[0](here), sides[1](here), position);
  if (terms === 1) return flux.evaluate(face);
  if (!flux.generalised || !flux.state) {
    const later = sides.map((side) => {
      const series = expand(modes, position, side);
      return meanOf(integers(1, terms - 1), (k) => series.flux(axis, here, k));
    });
    return combine([1, 0.5, 0.5], [flux.evaluate(face), ...later]);
  }
  const state = flux.state(face);
  const upwind = upwinded(face.law, axis, state);
  const series = expand(modes, position, (space) =>
    space.some(Boolean) ? upwind(sides[0](space), sides[1](space)) : state,
  );
  const { points, weights } = gaussRule(terms - 1);
  const fluxes = points.map(([moment]) => {
    const share = moment + 0.5;
    const then = combine(
      integers(0, terms).map((k) => share ** k),
      integers(0, terms).map((k) => series.state(here, k)),
    );
    return cells.law.at(position, add(symbols.time(), mul(share, stepSize()))).flux(axis, then);
  });
  return combine(weights, fluxes);
}

/** For each axis, the kernel that integrates the flux along the faces across it. */
export function faceKernels(setting: Setting): Kernel[] {
  const { modes } = setting;
  const { cells } = modes;
  return cells.shape.map((_, axis) => {
    const moments = overRule(modes.alongFace, (along) => {
      const point = along.toSpliced(axis, 0, -0.5);
      const flux = fluxAt(setting, axis, point);
      return modes.onFace(point, axis).flatMap((psi) => flux.map((value) => mul(psi, value)));
    });
    const means = moments.slice(0, cells.law.size);
    const higher = moments.slice(cells.law.size);
    return cells.kernel({ [fluxField(axis)]: means, [momentField(axis)]: higher }, axis);
  });
}

/** The rates of all modes, from the integrals over the cell and the faces' moments. */
export function ratesOf({ modes, terms }: Setting): Expr[] {
  const { cells, degrees, masses } = modes;
  const { widths, law } = cells;
  const here = cells.along(0, 0);
  const volume = overRule(modes.inside, (point) => {
    const series = expand(modes, modes.position(point), modes.seriesAt(modes.of(), point));
    const fluxes = widths.map((_, axis) => meanOf(integers(0, terms), (k) => series.flux(axis, here, k)));
    const source = meanOf(integers(0, terms), (k) => series.source(here, k));
    const slopes = widths.map((width, axis) =>
      modes.slopesAt(point, axis).map((slope) => mul(1 / width, slope)),
    );
    return modes
      .basisAt(point)
      .flatMap((psi, m) => combine([psi, ...slopes.map((slope) => slope[m])], [source, ...fluxes]));
  });
  const faces = degrees.flatMap((own) =>
    cells.inflow((axis, face) => {
      const across = numberOf(legendre(own[axis], add(face[axis] - 0.5)));
      const along = own.find((_, k) => k !== axis);
      const moment = along
        ? cells.state(face, momentField(axis), (along - 1) * law.size)
        : cells.state(face, fluxField(axis));
      return moment.map((value) => mul(across, value));
    }),
  );
  return summed(volume, faces).map((rate, i) => mul(1 / masses[Math.floor(i / law.size)], rate));
}
