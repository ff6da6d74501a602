import {
  InputError,
  reuseOf,
  STATE,
  type Discretisation,
  type Problem,
  type SemiDiscreteSystem,
  type Settings,
  type Stepper,
  type TaylorExpansion,
} from "@hjkit/contracts";
import { isDiffusive } from "@hjkit/contracts/internal";
import { operationCount, type Kernel } from "@hjkit/kernel";
import { sizeOf, storesOf } from "@hjkit/kernel/internal";
import { forcedFrequency, frequencyGrowth, initialFrequency, resolutionOf } from "@hjkit/problem/internal";
import { coefficientLimit } from "./coefficients.js";
import { March, MAX_STEPS } from "./march.js";
import { sideValues } from "./side-kinds.js";
import { sideKernels } from "./side-passes.js";
import { breach, kernelName, stageKernel } from "./stage-kernels.js";
import { registerName } from "./stage-runner.js";
import type { StepRule } from "./step-control.js";

const growthOf = (problem: Problem): number =>
  problem.equation === "hamilton-jacobi"
    ? frequencyGrowth(problem)
    : "law" in problem
      ? forcedFrequency(problem)
      : 0;

function ruleFor(problem: Problem, cfl: number, dt?: number): StepRule {
  const { axes, time } = problem;
  if (time === Infinity) {
    // Only the end matters, but the speeds may all start at zero, so the steps begin short.
    const first = 1e-3 * Math.min(...axes.map(({ lower, upper, cells }) => (upper - lower) / cells));
    return { dt, cfl, first, shorten: (_, longest) => longest };
  }
  const growth = growthOf(problem);
  const resolve = coefficientLimit(problem, cfl * resolutionOf(problem));
  const shorten = (now: number, longest: number): number =>
    resolve(now, Math.min(longest, cfl / Math.max(growth, 0)));
  return { dt, cfl, first: Infinity, shorten };
}

/** A guess at the number of steps. */
function expectedSteps(
  problem: Problem,
  { expectedFrequency }: SemiDiscreteSystem,
  cfl: number,
  dt?: number,
): number {
  const { axes, time } = problem;
  const cells = Math.max(...axes.map((axis) => axis.cells));
  const diffusive = isDiffusive(problem) ? cells ** 2 / 10 : 0;
  if (time === Infinity) return 25 * (cells + diffusive);
  if (dt !== undefined) return time / dt;
  const initial =
    problem.equation === "hamilton-jacobi" ? initialFrequency(problem) : (expectedFrequency ?? 0);
  return (time * (initial + growthOf(problem))) / cfl + (expectedFrequency ? 0 : diffusive);
}

function refuseEndless({ time }: Problem, dt?: number): void {
  if (time < Infinity && dt !== undefined && time / dt > MAX_STEPS)
    throw new InputError(`this would take more than ${MAX_STEPS.toExponential()} steps`, { path: ["dt"] });
}

function expansionFor(system: SemiDiscreteSystem, { name, step }: Stepper): TaylorExpansion | undefined {
  const degree = Math.max(...step.stages.map(({ taylor = 0 }) => taylor));
  if (degree && !system.expand)
    throw new InputError(`this method cannot be stepped by ${name}`, { path: ["scheme"] });
  return degree ? system.expand?.(degree + 1) : undefined;
}

/** Joins a discretisation in space and a stepper into a run, with the steps chosen from the speeds. */
export function methodOfLines(
  problem: Problem,
  system: SemiDiscreteSystem,
  stepper: Stepper,
  settings: Settings,
): Discretisation {
  const { fields, cflFactor = 1 } = system;
  const { shape, components } = fields[STATE];
  const points = sizeOf(shape);
  const { cfl = stepper.cfl * cflFactor, dt } = settings;
  const reuse = reuseOf(problem);
  reuse.assume((now) => refuseEndless(now, dt));
  const steps = reuse.guess(() => expectedSteps(problem, system, cfl, dt));
  const expansion = expansionFor(system, stepper);

  const stores = storesOf(STATE, system.initial);
  const reductions = system.conditions?.length
    ? [{ op: "max" as const, value: breach(system, system.initial) }]
    : [];
  const kernels: Record<string, Kernel> = {
    initial: { shape, fields, indices: system.indices, stores, reductions },
    ...sideKernels(system),
  };
  for (const stage of [stepper.step, ...(stepper.startUp ?? [])].flatMap(({ stages }) => stages))
    kernels[kernelName(stage)] ??= stageKernel(system, stage, problem.time === Infinity, expansion);

  const work = Object.entries(fields).filter(([name, { values }]) => name !== STATE && !values);
  const arrays = Object.fromEntries([
    ...work.map(([name, field]) => [name, { size: sizeOf(field.shape), components: field.components }]),
    ...stepper.step.next.map((_, i) => [registerName(i), { size: points, components }]),
    ...(expansion?.kept ?? []).map(({ field }) => [
      field,
      { size: points, components: expansion?.fields[field].components },
    ]),
  ]);
  const aside = sideValues(system, ["preparations", "limiters"]);
  const passes = 2 + steps * stepper.step.stages.length;
  return {
    // A law's fallback has to leave a sound stage as it is to the last bit, which regrouping would undo.
    plan: { kernels, arrays, mayRegroup: problem.equation === "hamilton-jacobi" },
    points,
    operations: points * passes * operationCount([system.frequency, ...system.rates, ...aside]),
    doubts: system.doubts,
    splitting: typeof system.splitting === "string" ? { shape } : system.splitting,
    start: (machine, split, now = problem) =>
      new March(now, system, stepper, ruleFor(now, cfl, dt), machine, split),
  };
}

/** The stepper of a one-step method, whose rates are already means over the step. */
export function singleStep(method: Pick<Stepper, "name" | "order" | "cfl" | "stableCfl">): Stepper {
  const stages = [{ source: 0, time: 0, updates: [{ target: 1, terms: [[0, 1] as const], rate: 1 }] }];
  return { ...method, kind: "stepper", step: { stages, next: [1, 0] } };
}
