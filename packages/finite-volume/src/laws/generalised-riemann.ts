import { godunovFlux, hllcFlux, laxFriedrichsFlux } from "@hjkit/fluxes";
import { add, integers, mul, stepSize, symbols, type Expr } from "@hjkit/method";
import {
  alongSeries,
  cauchyKovalevskaya,
  choose,
  combine,
  upwinded,
  type FaceStates,
  type Law,
  type LawCells,
  type State,
} from "@hjkit/method/laws";
import { arePhysical, LOBATTO, type Trace } from "./faces.js";
import { DEGREE } from "./lines.js";
import { degreeOf } from "./moments.js";

/** A point of a face, with the polynomials on its two sides. */
export interface FacePoint {
  readonly cells: LawCells;
  readonly face: FaceStates;
  readonly position: readonly Expr[];
  readonly traces: readonly Trace[];
  /** Whether a series that leaves the physical states within the step is cut to its first term. */
  readonly guarded: boolean;
}

/** The mean of the flux over the step, and the state at its end. */
export interface FaceHistory {
  readonly flux: Expr[];
  readonly end: Expr[];
}

const SHARES = LOBATTO.points.map((point) => point + 0.5);

const lawsAt = ({ cells, position }: FacePoint): Law[] =>
  SHARES.map((share) => cells.law.at(position, add(symbols.time(), mul(share, stepSize()))));

/** The state and its slope across the face, at each time of Lobatto's rule. */
function evolve(
  { cells, face: { axis }, position, guarded }: FacePoint,
  start: Trace,
): (order: 0 | 1) => Expr[][] {
  const series = cauchyKovalevskaya(cells.law, { position, widths: cells.widths }, (space) =>
    degreeOf(space) > DEGREE ? undefined : start(space),
  );
  const sums = (order: number): Expr[][] => {
    const terms = integers(0, DEGREE + 1 - order).map((k) => series.state(cells.along(axis, order), k));
    return SHARES.map((share) =>
      combine(
        terms.map((_, k) => share ** k),
        terms,
      ),
    );
  };
  const isSound = guarded ? arePhysical(cells, axis, sums(0).slice(1)) : 1;
  return (order) => sums(order).map((value, i, [first]) => (i ? choose(isSound, value, first) : value));
}

/**
 * One series about the Riemann problem's state, with each derivative from its upwind side (Titarev, Toro 2002). The
 * state is exact for a scalar, and that of HLLC for a gas.
 */
export function aboutRiemannState(point: FacePoint): FaceHistory {
  const { face, traces } = point;
  const state = (face.law.gamma ? hllcFlux() : godunovFlux()).state?.(face) as Expr[];
  const upwind = upwinded(face.law, face.axis, state);
  const states = evolve(point, (space) =>
    space.some(Boolean) ? upwind(traces[0](space), traces[1](space)) : state,
  )(0);
  const fluxes = lawsAt(point).map((law, i) => law.flux(face.axis, states[i]));
  return { flux: combine(LOBATTO.weights, fluxes), end: states[SHARES.length - 1] };
}

/** The diffusive flux in 1D, from a state and its change across a cell's width. */
export function diffusionOf(
  { cells, position }: FacePoint,
  state: State,
  slope: State,
  law = cells.law,
): Expr[] {
  const series = alongSeries(law, { position, widths: cells.widths }, ([order]) => [
    ...(order ? slope : state),
  ]);
  return series.diffusiveFlux(0, [0], 0);
}

/**
 * A series on each side, joined at each time by the Lax-Friedrichs flux and the mean of the diffusive ones (Luo et al.
 * 2024, appendix). It needs no eigenvectors.
 */
export function fromEachSide(point: FacePoint): FaceHistory {
  const { face, traces } = point;
  const sides = traces.map((trace) => evolve(point, trace));
  const [left, right] = sides.map((side) => side(0));
  const slopes = face.law.diffusion && sides.map((side) => side(1));
  const joint = laxFriedrichsFlux({ speeds: "local" });
  const fluxes = lawsAt(point).map((law, i) => {
    const { axis, ratio, cell } = face;
    const waves = joint.evaluate({
      axis,
      ratio,
      cell,
      law,
      left: left[i],
      right: right[i],
      globalSpeed: add(),
    });
    if (!slopes) return waves;
    const spread = [left, right].map((states, side) => diffusionOf(point, states[i], slopes[side][i], law));
    return combine([1, -0.5, -0.5], [waves, ...spread]);
  });
  const ends = [left, right].map((states) => states[SHARES.length - 1]);
  return { flux: combine(LOBATTO.weights, fluxes), end: combine([0.5, 0.5], ends) };
}
