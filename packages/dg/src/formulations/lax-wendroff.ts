import {
  add,
  formula,
  hamiltonianOf,
  hull,
  max,
  meansOverStep,
  refuseCones,
  select,
  sub,
  type Expr,
  type Interval,
} from "@hjkit/method";
import type { Cell } from "../elements.js";
import { stateOf, type Formulation } from "../formulation.js";
import type { Setting } from "../setting.js";
import { dampedFlux } from "./face-damping.js";
import { curlFreeRates, type Flux } from "./gradient-form.js";
import { gradientTraits, type GradientOptions } from "./gradient-traits.js";

/**
 * The mean of H over the step as a function on a cell, by the Cauchy-Kovalevskaya recursion on the cell's own
 * polynomial. Position stays a symbol, since a neighbour's is only wanted at the shared face.
 */
function meanOverStep(setting: Setting, cell: Cell, terms: number): Expr {
  const { problem } = setting;
  const means = meansOverStep(problem, stateOf(setting)(cell), cell.derivative, terms);
  return add(...means(hamiltonianOf(problem).formula));
}

/** The Lax-Friedrichs flux of the time-averaged H, with global speeds on rectangles. */
function averagedFlux(setting: Setting, ranges: readonly Interval[]): Flux {
  const { elements, degree } = setting.space;
  const own = meanOverStep(setting, elements.cell, degree);
  const neighbours = new Map(
    elements.faces.map((face) => [face, meanOverStep(setting, face.neighbour, degree)]),
  );
  return {
    inside: setting.place(own, setting.position),
    through(point) {
      const { face } = point;
      const { inner, outer } = setting.traces(point, stateOf(setting));
      const h = setting.inFrame(face, inner.position, inner.phi);
      const near = setting.place(point.at(own), inner.position);
      const across = setting.place(point.atNeighbour(neighbours.get(face) as Expr), outer.position);
      const far = face.boundary
        ? select(face.boundary.on, add(near, sub(h.at(outer.slopes), h.at(inner.slopes))), across)
        : across;
      // On triangles global speeds overshoot at kinks.
      const local = inner.slopes.map((a, k) => hull(a, outer.slopes[k]));
      const speeds = setting.problem.triangles
        ? local.map((_, k) => h.speedBound(k, local))
        : setting.speedsAlong(face.frame, inner, ranges);
      const names = { near, far, alpha: max(...speeds), a: inner.slopes[0], b: outer.slopes[0] };
      const value = formula("(near + far + alpha * (a - b)) / 2", names);
      return dampedFlux(
        setting.problem,
        h,
        { inner, outer },
        value,
        speeds.map(() => names.alpha),
      );
    },
  };
}

/** Local-structure-preserving DG with one Lax-Wendroff step, of order 2 (degree 2) or 3 (degree 3). */
export function laxWendroffDg(options: GradientOptions = {}): Formulation {
  const traits = gradientTraits("lw-dg", options, [2, 3]);
  return {
    ...traits,
    description: `Curl-free P${traits.degree} DG with one Lax-Wendroff step`,
    sources: ["Guo, Li, Qiu 2011"],
    dimensions: [1, 2],
    oneStep: traits.degree === 2 ? { cfl: 0.15, stableCfl: 0.25 } : { cfl: 0.08, stableCfl: 0.11 },
    tune: (changes) => laxWendroffDg({ ...options, ...changes }),
    flux: ({ setting, ranges }) => averagedFlux(setting, ranges),
    rates({ setting, ranges }) {
      refuseCones(setting.problem);
      return curlFreeRates(setting, averagedFlux(setting, ranges), traits.degree);
    },
  };
}
