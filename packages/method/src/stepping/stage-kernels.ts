import {
  STATE,
  type SemiDiscreteSystem,
  type Stage,
  type TaylorExpansion,
  type TrackedRange,
  type Update,
} from "@hjkit/contracts";
import { passParameters } from "@hjkit/contracts/internal";
import { abs, add, mul, select, variable, type Expr, type Variable } from "@hjkit/expr";
import { load, type Kernel, type Reduction } from "@hjkit/kernel";
import { parametersIn } from "@hjkit/kernel/internal";
import { SIDE_KINDS, sideValues } from "./side-kinds.js";

// A stage is one kernel: the rates, the updates, and the measurements that choose the next step. The weights
// are parameters, so stages with the same numbers of terms share their code.
//
// Parameters: time, dt, the ends of each tracked range, then each update's weights and its multiple of dt.
// Reductions: the sum of all that is stored; and, unless it is a Taylor stage, the greatest frequency, the ends
// of each range and, when a steady state is sought, the greatest and the summed absolute rate.

export const termField = (update: number, term: number): string => `term ${update} ${term}`;
export const targetField = (update: number): string => `target ${update}`;

/** An update's terms. One is filled up to two, so that the first stage of a step needs no kernel of its own. */
export const termsOf = ({ terms }: Update): Update["terms"] =>
  terms.length === 1 ? [...terms, [terms[0][0], 0]] : terms;

export const kernelName = ({ updates, taylor = 0 }: Stage): string =>
  `stage ${taylor} ${updates.map((update) => termsOf(update).length).join()}`;

const knownRanges = new WeakMap<SemiDiscreteSystem, TrackedRange[]>();

/** The ranges that the system's expressions use. The others cost nothing. */
export function usedRanges(system: SemiDiscreteSystem): TrackedRange[] {
  const { ranges = [], rates, frequency } = system;
  if (!knownRanges.has(system)) {
    const roots = [frequency, ...rates, ...sideValues(system, SIDE_KINDS)];
    const used = new Set(parametersIn(roots).map(({ name }) => name));
    knownRanges.set(
      system,
      ranges.filter(({ lower, upper }) => used.has(lower.name) || used.has(upper.name)),
    );
  }
  return knownRanges.get(system) as TrackedRange[];
}

/** The parameters that all of a system's kernels start with. */
export const sharedParameters = (system: SemiDiscreteSystem): Variable[] => [
  ...passParameters(),
  ...usedRanges(system).flatMap(({ lower, upper }) => [lower, upper]),
];

/** Zero for a state that meets the system's conditions, and else infinite. */
export const breach = ({ conditions = [] }: SemiDiscreteSystem, state: readonly Expr[]): Expr =>
  select(mul(...conditions.map(({ holds }) => holds(state))), 0, Infinity);

function measurements(system: SemiDiscreteSystem, steady: boolean): Reduction[] {
  const residual = add(...system.rates.map((rate) => abs(rate)));
  return [
    { op: "max", value: system.frequency },
    ...usedRanges(system).flatMap(({ of }): Reduction[] => [
      { op: "min", value: of.lower },
      { op: "max", value: of.upper },
    ]),
    ...(steady ? (["max", "sum"] as const).map((op) => ({ op, value: residual })) : []),
  ];
}

export function stageKernel(
  system: SemiDiscreteSystem,
  stage: Stage,
  steady: boolean,
  expansion?: TaylorExpansion,
): Kernel {
  const { shape, components } = system.fields[STATE];
  const rates = stage.taylor && expansion ? expansion.coefficients[stage.taylor - 1] : system.rates;
  const fields = { ...system.fields, ...expansion?.fields };
  const { indices } = system;
  const parameters = sharedParameters(system);
  const weight = (): Variable => parameters[parameters.push(variable(`weight:${parameters.length}`)) - 1];
  const stores = stage.updates.flatMap((update, i) => {
    const terms = termsOf(update).map((_, j) => ({ field: termField(i, j), weight: weight() }));
    const field = targetField(i);
    const step = weight();
    for (const name of [field, ...terms.map((term) => term.field)]) fields[name] = { shape, components };
    return rates.map((rate, component) => {
      const combination = terms.map((term) => mul(term.weight, load(term.field, [], component)));
      return { field, component, value: add(...combination, mul(step, rate)) };
    });
  });
  const stored = stores.map(({ value }) => value);
  const total: Reduction = {
    op: "sum",
    value: add(...stored, breach(system, stored.slice(0, rates.length))),
  };
  if (stage.taylor) return { shape, fields, indices, parameters, stores, reductions: [total] };
  const reductions = [total, ...measurements(system, steady)];
  return { shape, fields, indices, parameters, stores: [...stores, ...(expansion?.kept ?? [])], reductions };
}
