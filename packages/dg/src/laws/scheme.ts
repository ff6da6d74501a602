import { positivityFallback, type Fallback } from "@hjkit/fluxes";
import {
  checkParts,
  InputError,
  methodOfLines,
  nodeAt,
  singleStep,
  sourcesOf,
  type Precision,
  type Scheme,
  type SemiDiscreteSystem,
  type Stepper,
} from "@hjkit/method";
import {
  LawCells,
  safeguards,
  Signals,
  type ConservationProblem,
  type NumericalFlux,
} from "@hjkit/method/laws";
import { requireDegree } from "../options.js";
import { STABILITY } from "../stability.js";
import { kxrcfIndicator, limiterKernels, type Indicator } from "./limiting.js";
import { Modes } from "./modes.js";
import { faceKernels, ratesOf } from "./weak-form.js";

/** What `conservativeDg` makes a scheme from. */
export interface ConservativeDgParts {
  /** 1 or 2. */
  readonly degree: number;
  readonly flux: NumericalFlux;
  /** Without one, each step is a single Lax-Wendroff step. */
  readonly stepper?: Stepper;
  /** Default: `kxrcfIndicator()`. */
  readonly indicator?: Indicator;
  /** Default: `positivityFallback()`. */
  readonly fallback?: Fallback;
}

/** The default and the stable Courant number of a Lax-Wendroff step. The defaults are Qiu's, but for centred fluxes. */
function courantNumbers(
  degree: number,
  { centred, generalised }: NumericalFlux,
): Pick<Stepper, "cfl" | "stableCfl"> {
  const stableCfl = (centred ? [0.1, 0.08] : generalised ? [0.33, 0.17] : [0.22, 0.11])[degree - 1];
  return { cfl: Math.min([0.16, 0.1][degree - 1], stableCfl), stableCfl };
}

function systemFor(
  problem: ConservationProblem,
  parts: Required<Omit<ConservativeDgParts, "stepper">>,
  oneStep: boolean,
  precision: Precision,
): SemiDiscreteSystem {
  const { degree, flux, indicator, fallback } = parts;
  const cells = new LawCells(problem, precision, 2);
  const modes = new Modes(cells, degree);
  const signals = new Signals(cells);
  const guards = safeguards(cells, fallback);
  const conditions = (fallback.active && guards.conditions) || [];
  const setting = { modes, signals, flux, conditions, terms: oneStep ? degree + 1 : 1 };
  const share = oneStep ? 1 : STABILITY[degree];
  return {
    fields: cells.fields,
    initial: modes.project(cells.law.conserved(problem.initial)).map((value) => cells.place(value)),
    preparations: faceKernels(setting),
    rates: ratesOf(setting),
    limiters: limiterKernels(modes, indicator, conditions),
    ...guards,
    ...signals.stepping(),
    warnings:
      oneStep && flux.centred === 1
        ? [`with ${flux.name}, Lax-Wendroff DG amplifies short waves at any step`]
        : [],
    cflFactor: share,
    stabilityFactor: share,
    pointAt: (index) => nodeAt(cells.grid.centres, index),
    sample: (components) => modes.sample(components),
    splitting: "pointwise",
  };
}

/** Runge-Kutta or Lax-Wendroff discontinuous Galerkin for conservation laws, on even intervals and rectangles. */
export function conservativeDg(given: ConservativeDgParts): Scheme {
  checkParts("conservativeDg", given, {
    required: { flux: "flux" },
    optional: { stepper: "stepper", indicator: "indicator", fallback: "fallback" },
    settings: ["degree"],
    family: "dg",
  });
  const { degree, flux, stepper, indicator = kxrcfIndicator(), fallback = positivityFallback() } = given;
  const family = `${stepper ? "rk" : "lw"}-dg-cl-p${degree}`;
  requireDegree("conservativeDg", degree, 1, 2);
  if (stepper && flux.generalised)
    throw new InputError(`${flux.name} is for Lax-Wendroff DG; with a stepper, use godunov`, {
      path: ["scheme"],
    });
  const named = [flux, stepper, !indicator.troubled && indicator, !fallback.active && fallback].flatMap(
    (part) => part || [],
  );
  const marching =
    stepper ?? singleStep({ name: family, order: degree + 1, ...courantNumbers(degree, flux) });
  return {
    name: [family, ...named.map(({ name }) => name)].join("+"),
    equations: ["conservation-law"],
    dimensions: [1, 2],
    meshes: ["grid"],
    order: !stepper && flux.centred === 1 ? 1 : degree + 1,
    sources: sourcesOf({ sources: [stepper ? "Cockburn, Shu 1998" : "Qiu 2007"] }, ...named, indicator),
    reusable: true,
    discretise: (problem: ConservationProblem, settings) =>
      methodOfLines(
        problem,
        systemFor(problem, { degree, flux, indicator, fallback }, !stepper, settings.precision),
        marching,
        settings,
      ),
  };
}
