import { operationCount, type Kernel } from "@hjkit/kernel";
import { InputError } from "../errors.js";
import type { Stepper } from "../parts.js";
import type { Problem } from "../problem/problem.js";
import type { Discretisation, Settings } from "../scheme.js";
import { coefficientLimit } from "./coefficients.js";
import { forecastFrequency, resolutionOf } from "./forecast.js";
import { constraintName, March, MAX_STEPS, type StepRule } from "./march.js";
import { registerName, stageKernels } from "./stages.js";
import { STATE, type SemiDiscreteSystem } from "./system.js";

/** Joins a discretisation in space and a stepper into a run, with the steps chosen from the speeds. */
export function methodOfLines(
  problem: Problem,
  system: SemiDiscreteSystem,
  stepper: Stepper,
  settings: Settings,
): Discretisation {
  const { dt, cfl = stepper.cfl } = settings;
  if (dt !== undefined && problem.time / dt > MAX_STEPS)
    throw new InputError(`this would take more than ${MAX_STEPS.toExponential()} steps`, { path: ["dt"] });
  const { fields, constraints = [] } = system;
  const { shape, components } = fields[STATE];
  const points = shape.reduce((product, extent) => product * extent);

  const { initial, growth } = forecastFrequency(problem);
  const resolve = coefficientLimit(problem, cfl * resolutionOf(problem));
  const rule: StepRule = {
    dt,
    cfl,
    shorten: (time, longest) => resolve(time, Math.min(longest, cfl / Math.max(growth, 0))),
  };
  const steps = problem.time * (dt === undefined ? (initial + growth) / cfl : 1 / dt);

  const start: Kernel = {
    shape,
    fields,
    stores: system.initial.map((value, component) => ({ field: STATE, component, value })),
  };
  const kernels = { initial: start, ...stageKernels(system, [stepper.step]) };
  const registers = stepper.step.next.map((_, i) => [registerName(i), { size: points, components }]);
  return {
    plan: {
      kernels: {
        ...kernels,
        ...Object.fromEntries(constraints.map((kernel, i) => [constraintName(i), kernel])),
      },
      arrays: Object.fromEntries(registers),
    },
    points,
    operations:
      points * (2 + steps * stepper.step.stages.length) * operationCount([system.frequency, ...system.rates]),
    start: (machine) => new March(problem, system, stepper, rule, machine),
  };
}
