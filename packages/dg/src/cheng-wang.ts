import { withDefaults } from "@hjkit/core";
import { roePenalty, roeSpeeds, type FaceSpeeds } from "@hjkit/core/internal";
import { neg, sub, type Expr } from "@hjkit/expr";
import type { Face } from "./elements.js";
import { projected, stateOf, type Formulation } from "./formulation.js";
import { requireDegree } from "./options.js";
import { summed } from "./quadrature.js";
import { meanOf, type Setting, type Trace } from "./traces.js";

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
  return roeSpeeds(near, far, setting.precision);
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

/** DG for phi itself, with Roe speeds and an entropy penalty, for any H. */
export function chengWang(options: DirectOptions = {}): Formulation {
  const { degree } = withDefaults("cheng-wang", options, { degree: 2 });
  requireDegree("cheng-wang", degree, 1, 3);
  return {
    kind: "formulation",
    name: `cheng-wang-p${degree}`,
    description: `Direct P${degree} DG with Roe speeds and an entropy penalty`,
    sources: ["Cheng, Wang 2014"],
    degree,
    order: degree + 1,
    dimensions: [1, 2],
    unknown: "phi",
    stepShare: penaltyShare,
    initial: (setting) => projected(setting, degree + 1),
    rates({ setting }) {
      const faces = setting.overFaces(degree + 1, (point) => {
        const traces = setting.traces(point, stateOf(setting));
        return setting.space.tested(
          faceTerm(point.face, faceSpeeds(setting, point.face, traces), traces),
          point.at,
        );
      });
      return setting.space.fromMoments(summed(volumeMoments(setting, degree + 1), faces));
    },
  };
}
