import {
  requireOption,
  withDefaults,
  type TriangleReconstruction,
  type TriangleView,
} from "@hjkit/contracts";
import { abs, add, div, formula, min, mul, pow, sub, type Expr } from "@hjkit/expr";
import { unitsOf } from "../scale.js";
import { proportions } from "../weights.js";
import { bendAt, fittedPieces, Fitter, slotsFor } from "./fit.js";
import { smoothShare, soundShare } from "./guard.js";
import { Reference } from "./reference.js";

/** The options of `unequalWeno`. */
export interface UnequalWenoOptions {
  /** 3 (default) or 4. */
  readonly order?: number;
  /** The proportions of the linear weights: the big stencil, three biased ones, the central one. Default: 0.96, then 0.01. */
  readonly weights?: readonly number[];
  /** Default: 1e-6, with the data scaled to unit size. */
  readonly epsilon?: number;
}

/** The bends of the big polynomial, of a quadratic beyond each side, and of a central one. */
function candidates({ mesh, table }: TriangleView, reference: Reference, order: number): Expr[][] {
  const { slots, ...sizes } = slotsFor([order, 2, 2, 2, 2]);
  const fitter = new Fitter(mesh);
  const fits = table({
    name: `unequal ${order}`,
    ...sizes,
    fill(triangle, numbers, places) {
      fitter.moveTo(triangle);
      slots.forEach((slot, i) => {
        const isBiased = i >= 1 && i <= 3;
        if (!(isBiased && fitter.fitOnLayers([i - 1], 2))) fitter.fitAround(slot.degree);
        fitter.store(slot, numbers, places);
      });
    },
  });
  return slots.map((slot) => bendAt(slot, fits, reference));
}

function reconstruction(options: UnequalWenoOptions, isGuarded: boolean): TriangleReconstruction {
  const settings = withDefaults<Required<UnequalWenoOptions>>("unequalWeno", options, {
    order: 3,
    weights: [0.96, 0.01, 0.01, 0.01, 0.01],
    epsilon: 1e-6,
  });
  const { order, epsilon } = settings;
  const weights = proportions("unequalWeno", settings.weights, 5);
  requireOption("unequalWeno", "order", order, order === 3 || order === 4, "3 or 4");
  requireOption("unequalWeno", "epsilon", epsilon, epsilon > 0, "positive");
  return {
    kind: "triangle reconstruction",
    name: `${isGuarded ? "guarded-" : ""}unequal${order}`,
    description: `WENO on triangles from one big and four small stencils${isGuarded ? ", first order where kinks crowd and at those of a non-convex problem" : ""}`,
    sources: ["Zhu, Qiu 2020", ...(isGuarded ? ["Han, Kim, Hong 2023"] : [])],
    order,
    viscosity: isGuarded,
    options: { weights: settings.weights, epsilon },
    tune: (changes) => reconstruction({ ...options, ...changes }, isGuarded),
    gradients(triangle) {
      const reference = new Reference(triangle);
      const bends = candidates(triangle, reference, order);
      const { slope } = unitsOf(options.epsilon, triangle);
      const roughness = bends.map((bend, i) => reference.roughness(bend, i ? 2 : order));
      const betas = roughness.map((own) => mul(pow(slope, -2), own));
      const tau = pow(mul(1 / 4, add(...betas.slice(1).map((beta) => abs(sub(betas[0], beta))))), 2);
      const boosts = betas.map((beta) => formula("1 + tau / (epsilon + beta)", { tau, epsilon, beta }));
      const typical = triangle.scale?.slope ?? 1;
      const kept = min(
        isGuarded ? soundShare(reference, bends, roughness, typical) : 1,
        isGuarded && triangle.nonConvex
          ? smoothShare(triangle, reference, bends, triangle.nonConvex, typical)
          : 1,
      );
      const scale = div(kept, add(...boosts.map((boost, i) => mul(weights[i], boost))));
      // The big polynomial stands in for the small ones too, so each of those adds only what it has gained on it.
      const shares = boosts.map((boost, i) => mul(scale, i ? mul(weights[i], sub(boost, boosts[0])) : boost));
      return reference.gradients(
        bends[0].map((_, m) => add(...bends.map((bend, i) => mul(shares[i], bend[m] ?? 0)))),
      );
    },
    pieces: (mesh, values) => fittedPieces(mesh, values, order),
  };
}

/** WENO on triangles with stencils of unequal sizes: a cubic or quartic, and four quadratics. */
export const unequalWeno = (options: UnequalWenoOptions = {}): TriangleReconstruction =>
  reconstruction(options, false);

/** The same, with first order where every stencil crosses a kink, and at all kinks unless H is convex or concave. */
export const guardedUnequalWeno = (options: UnequalWenoOptions = {}): TriangleReconstruction =>
  reconstruction(options, true);
