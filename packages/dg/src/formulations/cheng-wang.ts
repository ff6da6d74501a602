import { withDefaults } from "@hjkit/method";
import { projected, stateOf, type Formulation } from "../formulation.js";
import { requireDegree } from "../options.js";
import { summed } from "../quadrature.js";
import { faceSpeeds, faceTerm, penaltyShare, volumeMoments, type DirectOptions } from "./direct-form.js";

/** DG for phi itself, with Roe speeds and an entropy penalty, for any H. */
export function chengWang(options: DirectOptions = {}): Formulation {
  const { degree } = withDefaults("cheng-wang", options, { degree: 2 });
  requireDegree("cheng-wang", degree, 1, 3);
  return {
    kind: "formulation",
    family: "dg",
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
