import { neg, roePenalty, roeSpeeds, sub, type Expr, type FaceSpeeds } from "@hjkit/method";
import type { Face } from "../elements.js";
import { stateOf } from "../formulation.js";
import { meanOf, type Setting, type Trace } from "../setting.js";

// What the formulations whose unknown is phi itself have in common.

/** The options of the formulations whose unknown is φ. */
export interface DirectOptions {
  /** Default: 2. */
  readonly degree?: number;
}

export function faceSpeeds(
  setting: Setting,
  face: Face,
  { inner, outer }: { inner: Trace; outer: Trace },
  time?: Expr,
): FaceSpeeds {
  const [near, far] = [inner, outer].map(({ slopes, position }) => {
    const h = setting.inFrame(face, position, meanOf(inner.phi, outer.phi), time);
    const gradient = slopes.map((slope, k) => (k ? meanOf(inner.slopes[k], outer.slopes[k]) : slope));
    return { slope: slopes[0], value: h.at(gradient), speed: h.speedAt(0, gradient) };
  });
  return roeSpeeds(near, far, setting.precision, setting.scales.slope);
}

/** What a face adds to phi_t. */
export function faceTerm(
  { depth }: Face,
  speeds: FaceSpeeds,
  { inner, outer }: { inner: Trace; outer: Trace },
): Expr {
  return roePenalty(speeds, sub(outer.phi, inner.phi), sub(outer.slopes[0], inner.slopes[0]), depth);
}

/** Where the speed jumps through zero the penalty never fades, and for cubics it is stiffer than the waves. */
export const penaltyShare = ({ jumps, space }: Setting): number => (jumps && space.degree > 2 ? 0.45 : 1);

/** The means of -H against the basis. */
export function volumeMoments(setting: Setting, count: number): Expr[] {
  const { space } = setting;
  const h = setting.hamiltonianOn(stateOf(setting)(space.elements.cell));
  return space.means(count, (at) => space.tested(neg(at(h)), at));
}
