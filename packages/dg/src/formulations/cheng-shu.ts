import {
  div,
  formula,
  hamiltonianOf,
  InputError,
  isConvexOrConcaveProblem,
  lt,
  min,
  mul,
  select,
  sub,
  withDefaults,
  type Expr,
  type NumericalHamiltonian,
} from "@hjkit/method";
import { projected, stateOf, type Context, type Formulation } from "../formulation.js";
import { requireDegree, requireWord } from "../options.js";
import { summed } from "../quadrature.js";
import type { Rectangles } from "../rectangles/elements.js";
import { isLinear, meanOf, type FacePoint, type Setting } from "../setting.js";
import { volumeMoments, type DirectOptions } from "./direct-form.js";
import { curlFreeRates, monotoneFlux } from "./gradient-form.js";
import { slopeRecovery } from "./recovered-slopes.js";

/** The options of `chengShu`. */
export interface ChengShuOptions extends DirectOptions {
  /** With `off`, a rarefaction through zero speed comes out wrong. Default: `on`. */
  readonly correction?: "on" | "off";
}

/** The speed out of the cell on each side of a face, for a given outward slope or else the side's own. */
function speedsAt(setting: Setting, point: FacePoint, slope?: Expr): Expr[] {
  const { inner, outer } = setting.traces(point, stateOf(setting));
  return [inner, outer].map(({ position, slopes }) => {
    const gradient = slopes.map((own, k) => (k ? meanOf(inner.slopes[k], outer.slopes[k]) : (slope ?? own)));
    return setting.inFrame(point.face, position, meanOf(inner.phi, outer.phi)).speedAt(0, gradient);
  });
}

/** The jump in phi is upwinded with the fastest inward speed of the polynomial recovered across the face. */
function roeTypeRates({ setting }: Context): Expr[] {
  const { space } = setting;
  const recover = slopeRecovery(space.elements as Rectangles, space.degree);
  const faces = setting.overFaces(space.degree + 1, (point) => {
    const { inner, outer } = setting.traces(point, stateOf(setting));
    const { boundary } = point.face;
    const slopes = recover(point).map((slope, i) =>
      boundary ? select(boundary.on, (i ? outer : inner).slopes[0], slope) : slope,
    );
    // Where H jumps at the face, only the cell's own H can carry anything into it.
    const inward = min(0, ...slopes.map((slope) => speedsAt(setting, point, slope)[0]));
    return space.tested(mul(inward, sub(inner.phi, outer.phi)), point.at);
  });
  return space.fromMoments(summed(volumeMoments(setting, space.degree + 1), faces));
}

/** Whether the characteristics part from each other at any point of the cell's faces. */
function nearRarefaction(setting: Setting): Expr {
  const { rate, slope } = setting.scales;
  const still = div(mul(1e-10, rate), slope);
  const [share] = setting.overFaces(setting.space.degree + 1, (point) => {
    const [near, far] = speedsAt(setting, point);
    return [formula("near < -still and far > still", { near, far, still })];
  });
  return lt(0, share);
}

/** DG for phi itself, for a linear, convex or concave H. Cells next to a sonic rarefaction take Li and Shu's update. */
export function chengShu(options: ChengShuOptions = {}): Formulation {
  const { degree, correction } = withDefaults<Required<ChengShuOptions>>("cheng-shu", options, {
    degree: 2,
    correction: "on",
  });
  requireDegree("cheng-shu", degree, 0, 3);
  requireWord("cheng-shu", "correction", correction, ["on", "off"]);
  const name = `cheng-shu-p${degree}`;
  return {
    kind: "formulation",
    family: "dg",
    name,
    description: `Direct P${degree} DG of Roe type, with an entropy correction`,
    sources: ["Cheng, Shu 2007"],
    degree,
    order: degree + 1,
    dimensions: [1, 2],
    unknown: "phi",
    usesHamiltonian: true,
    options: { correction, degree },
    tune: (changes) => chengShu({ ...options, ...changes }),
    // At a standing kink both cells take the whole jump as inflow, which is stiffer than upwinding.
    stepShare: (setting) =>
      degree > 1 && (setting.jumps || !isLinear(hamiltonianOf(setting.problem))) ? 2 / 3 : 1,
    initial: (setting) => projected(setting, degree + 3),
    rates(context) {
      const { setting, hamiltonian, ranges, guarded } = context;
      const linear = isLinear(hamiltonianOf(setting.problem));
      if (degree ? !guarded && !isConvexOrConcaveProblem(setting.problem) : !linear) {
        const need = degree ? "shown to be convex or concave" : "linear";
        const advice = degree ? `cheng-wang-p${degree} or ${name}+guard` : "cheng-wang-p1";
        throw new InputError(`${name} needs an H that is ${need} in the gradient; use ${advice}`, {
          path: ["scheme"],
        });
      }
      const rates = roeTypeRates(context);
      if (correction === "off" || degree === 0 || (linear && !setting.jumps)) return rates;
      const corrected = curlFreeRates(
        setting,
        monotoneFlux(setting, hamiltonian as NumericalHamiltonian, ranges),
        degree + 1,
      );
      const marked = nearRarefaction(setting);
      return rates.map((rate, m) => select(marked, corrected[m], rate));
    },
  };
}
