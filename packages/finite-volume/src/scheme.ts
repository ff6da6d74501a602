import {
  cellsOf,
  checkParts,
  InputError,
  methodOfLines,
  needsGuard,
  nodeAt,
  scalesOf,
  select,
  singleStep,
  withGuard,
  type Guard,
  type HamiltonJacobiProblem,
  type Precision,
  type Scheme,
  type SemiDiscreteSystem,
  type Stepper,
} from "@hjkit/method";
import { Equation } from "./equation.js";
import type { HermiteFormulation } from "./formulation.js";
import { guardedMoments } from "./guard.js";
import { Lines } from "./lines.js";
import { momentsOf } from "./moments.js";
import { sampleMoments } from "./sampling.js";
import { Workspace } from "./workspace.js";

/** What `finiteVolume` makes a scheme from. */
export interface FiniteVolumeParts {
  readonly formulation: HermiteFormulation;
  /** For the direct formulations. The central ones bring their own steps. */
  readonly stepper?: Stepper;
  /** Default: `noGuard()`. */
  readonly guard?: Guard;
}

const path = ["scheme"];

function systemFor(
  problem: HamiltonJacobiProblem,
  { formulation, guard }: FiniteVolumeParts,
  precision: Precision,
): SemiDiscreteSystem {
  const { axes } = problem;
  const { name, epsilon, isRelative } = formulation;
  const stretched = axes.find(({ edges }) => edges);
  if (stretched)
    throw new InputError(`${name} needs equal cells, and axis ${stretched.name} is stretched`, { path });
  const equation = new Equation(problem, precision);
  const work = new Workspace(axes, 2 ** axes.length);
  const units = isRelative ? scalesOf(problem) : { height: 1, slopes: axes.map(() => 1), slope: 1, rate: 1 };
  const lines = new Lines(epsilon, precision, units);
  const { rates, ...own } = formulation.discretise({ equation, work, lines });
  const fixed = equation.isFixed(work.cells);
  const initial = momentsOf(problem.initial, work.cells);
  const cells = cellsOf(axes);
  const system: SemiDiscreteSystem = {
    ...own,
    ...work.finish(),
    initial,
    rates,
    pointAt: (index) => nodeAt(cells.centres, index),
    sample: (moments, _, shape) => sampleMoments(cells, moments, shape, lines, "phi"),
    splitting: "neighbours",
  };
  const whole = needsGuard(guard, problem)
    ? withGuard(system, problem, guardedMoments(work), precision)
    : system;
  return { ...whole, rates: whole.rates.map((rate) => select(fixed, 0, rate)) };
}

function stepperOf({
  formulation: { name, oneStep, correctsEulerSteps },
  stepper,
}: FiniteVolumeParts): Stepper {
  if (oneStep && !stepper) return singleStep({ name, ...oneStep });
  if (oneStep || !stepper)
    throw new InputError(`${name} ${oneStep ? "takes no" : "needs a"} stepper`, { path });
  if (correctsEulerSteps && !stepper.monotone)
    throw new InputError(
      `${name} corrects Euler steps, and ${stepper.name} is not a mean of such steps; use ssprk3`,
      { path },
    );
  return stepper;
}

/** A Hermite WENO finite-volume scheme for Hamilton-Jacobi equations, on equal intervals or rectangles. */
export function finiteVolume(parts: FiniteVolumeParts): Scheme {
  checkParts("finiteVolume", parts, {
    required: { formulation: "formulation" },
    optional: { stepper: "stepper", guard: "guard" },
    family: "finite-volume",
  });
  const { formulation } = parts;
  const stepper = stepperOf(parts);
  const guard = parts.guard?.active ? parts.guard : undefined;
  const named = [formulation, parts.stepper, guard].flatMap((part) => part ?? []);
  return {
    name: named.map(({ name }) => name).join("+"),
    equations: ["hamilton-jacobi"],
    dimensions: [1, 2],
    meshes: ["grid"],
    order: 5,
    sources: named.flatMap(({ sources = [] }) => sources),
    ...(guard && { viscosity: !parts.stepper || Boolean(stepper.monotone) }),
    reusable: true,
    discretise: (problem: HamiltonJacobiProblem, settings) =>
      methodOfLines(problem, systemFor(problem, parts, settings.precision), stepper, settings),
  };
}
