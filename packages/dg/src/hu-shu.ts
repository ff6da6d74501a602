import { withDefaults, type NumericalHamiltonian } from "@hjkit/core";
import type { Recovery } from "./constants.js";
import { projected, type Formulation } from "./formulation.js";
import { curlFreeRates, leastSquaresRates, monotoneFlux, projectedGradient } from "./gradient-form.js";
import { requireDegree, requireWord } from "./options.js";

/** The options of the formulations whose unknown is ∇φ. */
export interface GradientOptions {
  /** The degree of phi; the gradient has one less. Default: 2. */
  readonly degree?: number;
  /** How each cell gets its constant: by a `fit` to all neighbours (default), along a `path`, or from its own `mean`. */
  readonly constant?: Recovery;
  /** What is projected at the start: the `gradient` (default) or `phi`. */
  readonly start?: "gradient" | "phi";
}

/** @internal */
type Shared = Pick<
  Formulation,
  "kind" | "name" | "meshes" | "degree" | "order" | "unknown" | "recovery" | "options" | "initial"
>;

/** @internal What the formulations for the gradient have in common. */
export function gradientTraits(
  family: string,
  options: GradientOptions,
  degrees: [least: number, most: number],
): Shared {
  const { degree, constant, start } = withDefaults<Required<GradientOptions>>(family, options, {
    degree: 2,
    constant: "fit",
    start: "gradient",
  });
  requireDegree(family, degree, ...degrees);
  requireWord(family, "constant", constant, ["fit", "path", "mean"]);
  requireWord(family, "start", start, ["gradient", "phi"]);
  return {
    kind: "formulation",
    name: `${family}-p${degree}`,
    degree,
    meshes: degree > 3 ? ["grid"] : ["grid", "triangles"],
    order: degree,
    unknown: "gradient",
    recovery: constant,
    options: { constant, start },
    initial: (setting) => (start === "phi" ? projected : projectedGradient)(setting, degree + 3),
  };
}

function withMonotoneFlux(
  weakForm: typeof curlFreeRates,
  degree: number,
): Pick<Formulation, "usesHamiltonian" | "dimensions" | "rates"> {
  return {
    usesHamiltonian: true,
    dimensions: degree > 3 ? [1] : [1, 2],
    rates: ({ setting, hamiltonian, ranges }) =>
      weakForm(setting, monotoneFlux(setting, hamiltonian as NumericalHamiltonian, ranges), degree + 1),
  };
}

/** DG for the conservation law of the gradient, with a least-squares fit to a gradient in each stage. */
export function huShu(options: GradientOptions = {}): Formulation {
  const traits = gradientTraits("hu-shu", options, [1, 4]);
  return {
    ...traits,
    ...withMonotoneFlux(leastSquaresRates, traits.degree),
    description: `DG for the gradient of a P${traits.degree} function, with least squares`,
    sources: ["Hu, Shu 1999"],
    tune: (changes) => huShu({ ...options, ...changes }),
  };
}

/** The same method in a space of gradients, which needs no least squares. */
export function liShu(options: GradientOptions = {}): Formulation {
  const traits = gradientTraits("li-shu", options, [1, 4]);
  return {
    ...traits,
    ...withMonotoneFlux(curlFreeRates, traits.degree),
    description: `DG in the curl-free space of gradients of P${traits.degree}`,
    sources: ["Li, Shu 2005"],
    tune: (changes) => liShu({ ...options, ...changes }),
  };
}
