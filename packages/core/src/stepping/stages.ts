import { add, dependsOn, mul, variable, type Variable } from "@hjkit/expr";
import { load, type Call, type Kernel, type Machine, type Reduction } from "@hjkit/kernel";
import type { Stage, Step } from "../parts.js";
import { symbols } from "../problem/problem.js";
import { STATE, type SemiDiscreteSystem, type TrackedRange } from "./system.js";

// A stage is one kernel: the rates, the updates, and the measurements that choose the next step. The weights
// are parameters, so stages with the same numbers of terms share their code.

export const registerName = (index: number): string => `register ${index}`;

const formOf = ({ updates }: Stage): string =>
  `stage ${updates.map(({ terms }) => Math.max(terms.length, 2)).join()}`;

/** An update's terms, filled up to two so that the first stage of a step needs no kernel of its own. */
function termsOf({ source }: Stage, { terms }: Stage["updates"][number]): (readonly [number, number])[] {
  return [...terms, ...Array.from({ length: 2 - terms.length }, () => [source, 0] as const)];
}

function usedRanges({ ranges = [], rates, frequency }: SemiDiscreteSystem): TrackedRange[] {
  return ranges.filter(({ lower, upper }) => [frequency, ...rates].some(dependsOn(lower, upper)));
}

function stageKernel(system: SemiDiscreteSystem, stage: Stage): Kernel {
  const { shape, components } = system.fields[STATE];
  const ranges = usedRanges(system);
  const fields = { ...system.fields };
  const parameters = [symbols.time(), ...ranges.flatMap(({ lower, upper }) => [lower, upper])];
  const weight = (): Variable => parameters[parameters.push(variable(`weight:${parameters.length}`)) - 1];
  const stores = stage.updates.flatMap((update, i) => {
    const terms = termsOf(stage, update).map((_, j) => ({ field: `term ${i} ${j}`, weight: weight() }));
    const [field, step] = [`target ${i}`, weight()];
    for (const name of [field, ...terms.map((term) => term.field)]) fields[name] = { shape, components };
    return system.rates.map((rate, component) => {
      const combination = terms.map((term) => mul(term.weight, load(term.field, [], component)));
      return { field, component, value: add(...combination, mul(step, rate)) };
    });
  });
  const reductions: Reduction[] = [
    { op: "max", value: system.frequency },
    { op: "sum", value: add(...stores.map(({ value }) => value)) },
    ...ranges.flatMap(({ of }): Reduction[] => [
      { op: "min", value: of.lower },
      { op: "max", value: of.upper },
    ]),
  ];
  return { shape, fields, parameters, stores, reductions };
}

/** The kernels that these steps need, by name. */
export function stageKernels(system: SemiDiscreteSystem, steps: readonly Step[]): Record<string, Kernel> {
  const forms = new Map(steps.flatMap(({ stages }) => stages.map((stage) => [formOf(stage), stage])));
  return Object.fromEntries([...forms].map(([form, stage]) => [form, stageKernel(system, stage)]));
}

/** What a step saw: the greatest frequency, and the array where a value stopped being finite, if one did. */
export interface Outcome {
  frequency: number;
  faulty?: string;
}

/** How far a tracked range may have grown, as a share of its width, before a stage is repeated with the new one. */
const RANGE_SLACK = 0.1;

/** Takes steps on a machine, and keeps the registers and tracked ranges between them. */
export class StageRunner {
  /** The array behind each register. */
  private arrays: string[];
  private readonly ranges: Float64Array;
  private readonly rangesAtStart: Float64Array;
  private readonly bound = new Map<
    Stage,
    Map<string, { call: Call; values: Float64Array; weights: number[][] }>
  >();
  private readonly outcome: Outcome = { frequency: 0 };

  constructor(
    system: SemiDiscreteSystem,
    private readonly machine: Machine,
    registers: number,
  ) {
    this.arrays = Array.from({ length: registers }, (_, i) => registerName(i));
    this.ranges = new Float64Array(2 * usedRanges(system).length);
    this.rangesAtStart = this.ranges.slice();
  }

  array(register: number): string {
    return this.arrays[register];
  }

  /** Measures the present state without changing it. */
  measure({ stages: [first] }: Step, time: number): Outcome {
    if (this.ranges.length) this.adopt(this.pass(first, time, 0));
    return this.attempt({ stages: [first] }, time, 0);
  }

  /** Computes a step, which `accept` then keeps or `reject` drops. */
  attempt({ stages }: Pick<Step, "stages">, time: number, dt: number): Outcome {
    const { outcome } = this;
    outcome.frequency = 0;
    outcome.faulty = undefined;
    for (const stage of stages) {
      let seen = this.pass(stage, time, dt);
      const outgrown = this.adopt(seen);
      if (stage === stages[0]) {
        if (outgrown) seen = this.pass(stage, time, dt);
        this.rangesAtStart.set(this.ranges);
      }
      outcome.frequency = Math.max(outcome.frequency, seen[0]);
      if (!Number.isFinite(seen[1]))
        return Object.assign(outcome, { faulty: this.arrays[stage.updates[0].target] });
    }
    return outcome;
  }

  accept({ next }: Step): void {
    this.arrays = next.map((register) => this.arrays[register]);
  }

  reject(): void {
    this.ranges.set(this.rangesAtStart);
  }

  /** Takes over the ranges that a pass saw, and says whether they were well beyond those that it used. */
  private adopt(seen: Float64Array): boolean {
    const { ranges } = this;
    let outgrown = false;
    for (let i = 0; i < ranges.length; i += 2) {
      const slack = RANGE_SLACK * (ranges[i + 1] - ranges[i]) + 1e-4 * Math.abs(ranges[i]);
      outgrown ||= seen[i + 2] < ranges[i] - slack || seen[i + 3] > ranges[i + 1] + slack;
      ranges[i] = seen[i + 2];
      ranges[i + 1] = seen[i + 3];
    }
    return outgrown;
  }

  private pass(stage: Stage, time: number, dt: number): Float64Array {
    const byArrays = this.bound.get(stage) ?? new Map();
    const key = this.arrays.join();
    if (!byArrays.has(key)) this.bound.set(stage, byArrays.set(key, this.bind(stage)));
    const { call, values, weights } = byArrays.get(key);
    let at = 1 + this.ranges.length;
    values[0] = time + stage.time * dt;
    values.set(this.ranges, 1);
    for (let i = 0; i < weights.length; i++) {
      values.set(weights[i], at);
      at += weights[i].length;
      values[at++] = stage.updates[i].rate * dt;
    }
    return call(values);
  }

  private bind(stage: Stage): { call: Call; values: Float64Array; weights: number[][] } {
    const bindings = { [STATE]: this.arrays[stage.source] } as Record<string, string>;
    const weights = stage.updates.map((update, i) => {
      bindings[`target ${i}`] = this.arrays[update.target];
      return termsOf(stage, update).map(([register, weight], j) => {
        bindings[`term ${i} ${j}`] = this.arrays[register];
        return weight;
      });
    });
    const values = new Float64Array(1 + this.ranges.length + weights.flat().length + weights.length);
    return { call: this.machine.bind(formOf(stage), bindings), values, weights };
  }
}
