import { operationCount, type Kernel } from "@hjkit/kernel";
import { InputError } from "../errors.js";
import type { Stepper } from "../parts.js";
import { secondDerivativesIn, type Problem } from "../problem/problem.js";
import type { Discretisation, Settings } from "../scheme.js";
import { coefficientLimit } from "./coefficients.js";
import { forecastFrequency, resolutionOf } from "./forecast.js";
import { March, MAX_STEPS } from "./march.js";
import { sideKernels } from "./side-passes.js";
import { kernelName, stageKernel } from "./stage-kernels.js";
import { registerName } from "./stage-runner.js";
import type { StepRule } from "./step-control.js";
import { STATE, type SemiDiscreteSystem, type TaylorExpansion } from "./system.js";

/** The rule for the steps, and a guess at their number. */
function stepping(problem: Problem, cfl: number, dt?: number): { rule: StepRule; steps: number } {
  const { axes, time } = problem;
  const cells = Math.max(...axes.map((axis) => axis.cells));
  const diffusive = secondDerivativesIn(problem).length ? cells ** 2 / 10 : 0;
  if (time === Infinity) {
    // Only the end matters, but the speeds may all start at zero, so the steps begin short.
    const first = 1e-3 * Math.min(...axes.map(({ lower, upper, cells }) => (upper - lower) / cells));
    return { rule: { dt, cfl, first, shorten: (_, longest) => longest }, steps: 10 * (cells + diffusive) };
  }
  if (dt !== undefined && time / dt > MAX_STEPS)
    throw new InputError(`this would take more than ${MAX_STEPS.toExponential()} steps`, { path: ["dt"] });
  const { initial, growth } = forecastFrequency(problem);
  const resolve = coefficientLimit(problem, cfl * resolutionOf(problem));
  const shorten = (now: number, longest: number): number =>
    resolve(now, Math.min(longest, cfl / Math.max(growth, 0)));
  const steps = dt === undefined ? (time * (initial + growth)) / cfl + diffusive : time / dt;
  return { rule: { dt, cfl, first: Infinity, shorten }, steps };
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
  const points = shape.reduce((product, extent) => product * extent);
  const { rule, steps } = stepping(problem, settings.cfl ?? stepper.cfl * cflFactor, settings.dt);
  const expansion = expansionFor(system, stepper);

  const stores = system.initial.map((value, component) => ({ field: STATE, component, value }));
  const kernels: Record<string, Kernel> = { initial: { shape, fields, stores }, ...sideKernels(system) };
  for (const stage of [stepper.step, ...(stepper.startUp ?? [])].flatMap(({ stages }) => stages))
    kernels[kernelName(stage)] ??= stageKernel(system, stage, problem.time === Infinity, expansion);

  const work = Object.entries(fields).filter(([name, { values }]) => name !== STATE && !values);
  const arrays = Object.fromEntries([
    ...work.map(([name, field]) => [name, { size: points, components: field.components }]),
    ...stepper.step.next.map((_, i) => [registerName(i), { size: points, components }]),
    ...(expansion?.kept ?? []).map(({ field }) => [
      field,
      { size: points, components: expansion?.fields[field].components },
    ]),
  ]);
  const aside = [...(system.preparations ?? []), ...(system.limiters ?? [])].flatMap(
    (kernel) => kernel.stores ?? [],
  );
  const passes = 2 + steps * stepper.step.stages.length;
  return {
    plan: { kernels, arrays },
    points,
    operations:
      points *
      passes *
      operationCount([system.frequency, ...system.rates, ...aside.map(({ value }) => value)]),
    start: (machine) => new March(problem, system, stepper, rule, machine),
  };
}
