import type { NumericalHamiltonian } from "@hjkit/method";
import type { Context, Formulation } from "../formulation.js";
import { curlFreeRates, leastSquaresRates, monotoneFlux, type Flux } from "./gradient-form.js";
import { gradientTraits, type GradientOptions } from "./gradient-traits.js";

function withMonotoneFlux(
  weakForm: typeof curlFreeRates,
  degree: number,
): Pick<Formulation, "usesHamiltonian" | "dimensions" | "rates" | "flux"> {
  const flux = ({ setting, hamiltonian, ranges }: Context): Flux =>
    monotoneFlux(setting, hamiltonian as NumericalHamiltonian, ranges);
  return {
    usesHamiltonian: true,
    dimensions: degree > 3 ? [1] : [1, 2],
    flux,
    rates: (context) => weakForm(context.setting, flux(context), degree + 1),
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
