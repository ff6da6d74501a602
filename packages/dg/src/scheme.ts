import {
  add,
  checkParts,
  InputError,
  methodOfLines,
  mul,
  needsGuard,
  passParameters,
  rangeParameters,
  reuseOf,
  secondDerivativesIn,
  singleStep,
  sourcesOf,
  STATE,
  storesOf,
  withGuard,
  type Field,
  type Guard,
  type HamiltonJacobiProblem,
  type Kernel,
  type NumericalHamiltonian,
  type Precision,
  type Scheme,
  type SemiDiscreteSystem,
  type Stepper,
  type Store,
} from "@hjkit/method";
import type { Elements } from "./elements.js";
import type { Context, Formulation } from "./formulation.js";
import { doubtsOnOpenSides, doubtsOnSteadyKinks } from "./formulations/boundary-doubts.js";
import { doubtsOnLongCells } from "./formulations/face-damping.js";
import { joiningRate } from "./formulations/gradient-form.js";
import { guardedModes, isMonotoneAcrossFaces } from "./guard.js";
import { noLimiter, type Limiter } from "./limiters.js";
import { limiterPasses } from "./limiting.js";
import { secondOrderTerms } from "./local-dg.js";
import { summed } from "./quadrature.js";
import { Rectangles } from "./rectangles/elements.js";
import { Setting } from "./setting.js";
import { Space } from "./space.js";
import { cellSpeeds } from "./speeds.js";
import { STABILITY } from "./stability.js";
import { Triangles } from "./triangles/elements.js";

/** What `discontinuousGalerkin` makes a scheme from. */
export interface DgParts {
  readonly formulation: Formulation;
  /** For Hu-Shu, Li-Shu and Cheng-Shu: the numerical Hamiltonian at the faces. */
  readonly hamiltonian?: NumericalHamiltonian;
  /** For all but the one-step formulations. */
  readonly stepper?: Stepper;
  readonly limiter?: Limiter;
  /** Default: `noGuard()`. */
  readonly guard?: Guard;
}

function doubtsOn(
  problem: HamiltonJacobiProblem,
  elements: Elements,
  { name, degree, unknown }: Formulation,
): string[] {
  if (unknown === "phi") return degree ? doubtsOnOpenSides(problem, name) : [];
  return [...doubtsOnLongCells(problem, elements, degree), ...doubtsOnSteadyKinks(problem, name)];
}

function systemFor(problem: HamiltonJacobiProblem, parts: DgParts, precision: Precision): SemiDiscreteSystem {
  const { formulation, hamiltonian, limiter = noLimiter() } = parts;
  const { degree, unknown, oneStep, recovery = "mean" } = formulation;
  const guarded = needsGuard(parts.guard, problem);
  const elements: Elements = problem.triangles
    ? new Triangles(problem.triangles)
    : new Rectangles(problem.axes);
  const space = new Space(elements, degree);
  const setting = new Setting(problem, space, precision);
  const work: Record<string, Field> = { [STATE]: elements.field(space.basis.length) };
  const preparations: Store[][] = [];
  const ranges = space.axes.map(rangeParameters);
  const prepare: Context["prepare"] = (field, values) => {
    work[field] = elements.field(values.length);
    preparations.push(storesOf(field, values));
  };

  const context = { setting, ranges, hamiltonian, guarded, prepare };
  const waves = formulation.rates(context);
  if (problem.triangles?.conditions.some(({ side }) => side.kind === "value"))
    waves[0] = add(waves[0], joiningRate(setting));
  const diffusion = secondDerivativesIn(problem).length ? secondOrderTerms(context, formulation) : undefined;
  const speeds = cellSpeeds(setting, unknown === "gradient" && !problem.triangles);
  const limiting = limiterPasses(limiter, space);
  const initial = formulation.initial(setting);
  const share = oneStep?.stableCfl ?? STABILITY[unknown === "phi" ? degree : degree - 1];
  const cflFactor = (oneStep ? 1 : share) * (formulation.stepShare?.(setting) ?? 1);

  const modes = guarded && guardedModes(context, formulation, waves);

  const fields = { ...work, ...limiting.fields, ...elements.fields };
  const { indices } = elements;
  const kernel = (stores: Store[]): Kernel => ({
    shape: elements.shape,
    fields,
    indices,
    parameters: passParameters(),
    stores,
  });
  const system: SemiDiscreteSystem = {
    fields,
    indices,
    initial,
    rates: diffusion ? summed(waves, diffusion.rates) : waves,
    frequency: add(speeds.frequency, mul(share, diffusion?.frequency ?? 0)),
    cflFactor,
    stabilityFactor: cflFactor,
    ranges: ranges.map((range, axis) => ({ ...range, of: speeds.ranges[axis] })),
    preparations: preparations.map(kernel),
    limiters: limiting.passes.map(kernel),
    doubts: reuseOf(problem).assume((now) => doubtsOn(now, elements, formulation)),
    pointAt: (index) => elements.centreOf(index),
    sample: (modes) => elements.sample(modes, degree, recovery),
    splitting:
      recovery === "mean"
        ? "pointwise"
        : {
            refusal: `with "constant: ${recovery}" phi is found from all cells at once; choose "constant: mean"`,
          },
  };
  return modes ? withGuard(system, problem, modes, precision) : system;
}

/** A one-step formulation's rates are already means over the step, so one Euler update completes it. */
function stepperOf({ formulation, stepper }: DgParts): Stepper {
  const { name, order, oneStep } = formulation;
  if (Boolean(oneStep) === Boolean(stepper))
    throw new InputError(`${name} ${oneStep ? "takes no" : "needs a"} stepper`, { path: ["scheme"] });
  return oneStep ? singleStep({ name, order, ...oneStep }) : (stepper as Stepper);
}

/** For a guarded scheme, whose first-order update is monotone only in a mean of Euler steps. */
const reachesViscositySolution = ({ formulation, stepper }: DgParts): boolean =>
  formulation.degree > 0 && (!stepper || Boolean(stepper.monotone));

/** A discontinuous Galerkin scheme for Hamilton-Jacobi equations, on intervals, rectangles and triangles. */
export function discontinuousGalerkin(parts: DgParts): Scheme {
  checkParts("discontinuousGalerkin", parts, {
    required: { formulation: "formulation" },
    optional: { hamiltonian: "hamiltonian", stepper: "stepper", limiter: "limiter", guard: "guard" },
    family: "dg",
  });
  const { formulation, hamiltonian, limiter } = parts;
  const guard = parts.guard?.active ? parts.guard : undefined;
  const { name, usesHamiltonian = false } = formulation;
  if (usesHamiltonian !== Boolean(hamiltonian))
    throw new InputError(`${name} ${usesHamiltonian ? "needs a" : "takes no"} numerical Hamiltonian`, {
      path: ["scheme"],
    });
  if (limiter?.on === "phi" && formulation.unknown === "gradient")
    throw new InputError(
      `${name} advances the gradient, so it cannot take ${limiter.name}; use minmod-limiter`,
      { path: ["scheme"] },
    );
  if (guard && formulation.unknown === "gradient" && !isMonotoneAcrossFaces(hamiltonian))
    throw new InputError(
      `with ${guard.name}, ${name} falls back on its own flux, and ${hamiltonian?.name} is not monotone; use llf`,
      { path: ["scheme"] },
    );
  const stepper = stepperOf(parts);
  const named = [formulation, hamiltonian, parts.stepper, limiter?.on && limiter, guard].flatMap(
    (part) => part ?? [],
  );
  return {
    name: named.map((part) => part.name).join("+"),
    equations: ["hamilton-jacobi"],
    dimensions: formulation.dimensions,
    meshes: formulation.meshes ?? ["grid"],
    order: Math.min(formulation.order, limiter?.mostOrder ?? Infinity),
    sources: sourcesOf(...named),
    ...(guard && { viscosity: reachesViscositySolution(parts) }),
    reusable: true,
    discretise: (problem: HamiltonJacobiProblem, settings) =>
      methodOfLines(problem, systemFor(problem, parts, settings.precision), stepper, settings),
  };
}
