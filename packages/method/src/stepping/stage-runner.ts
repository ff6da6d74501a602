import { STATE, type SemiDiscreteSystem, type Stage, type Step } from "@hjkit/contracts";
import { seriesField } from "@hjkit/contracts/internal";
import type { Call, Machine } from "@hjkit/kernel";
import { SidePasses } from "./side-passes.js";
import { kernelName, targetField, termField, termsOf, usedRanges } from "./stage-kernels.js";

export const registerName = (index: number): string => `register ${index}`;

/** What a step saw. */
export interface Outcome {
  frequency: number;
  /** The array in which a value stopped being finite, if one did. */
  faulty?: string;
  /** When a steady state is sought: the greatest and the summed absolute rate at the step's start. */
  residual: number;
  totalResidual: number;
}

/** A stage on particular arrays. `values` are its parameters, with the weights filled in. */
interface BoundStage {
  readonly call: Call;
  readonly values: Float64Array;
  /** Where each update's multiple of dt goes. */
  readonly rateSlots: readonly number[];
}

/** One assignment of arrays to registers, with what has been bound for it and where each step leads. */
interface Arrangement {
  readonly arrays: readonly string[];
  readonly stages: Map<Stage, BoundStage>;
  readonly after: Map<Step, Arrangement>;
}

/** How far a tracked range may have grown, as a share of its width, before a stage is repeated with the new one. */
const RANGE_SLACK = 0.1;

/** Weights that add up to 1 still do so in f32. Else each step would scale the solution, and its level would drift. */
function inSingle(weights: readonly number[]): readonly number[] {
  const sum = (terms: readonly number[]): number => terms.reduce((a, b) => a + b, 0);
  if (Math.abs(sum(weights) - 1) > 1e-12) return weights;
  const rest = weights.slice(1).map((weight) => Math.round(weight * 2 ** 22) / 2 ** 22);
  return [1 - sum(rest), ...rest];
}

/** Takes steps on a machine, and keeps the registers and tracked ranges between them. */
export class StageRunner {
  private readonly arrangements = new Map<string, Arrangement>();
  private now: Arrangement;
  private readonly passes: SidePasses;
  /** The ends of the tracked ranges. */
  readonly ranges: Float64Array;
  private readonly rangesAtStart: Float64Array;
  private readonly outcome: Outcome = { frequency: 0, residual: 0, totalResidual: 0 };

  constructor(
    private readonly system: SemiDiscreteSystem,
    private readonly machine: Machine,
    registers: number,
  ) {
    this.now = this.arrange(Array.from({ length: registers }, (_, i) => registerName(i)));
    this.ranges = new Float64Array(2 * usedRanges(system).length);
    this.passes = new SidePasses(system, machine, this.ranges);
    this.rangesAtStart = this.ranges.slice();
  }

  array(register: number): string {
    return this.now.arrays[register];
  }

  /** Applies the system's limiters and constraints to the initial state. */
  begin(): void {
    this.passes.run("limiters", this.array(0), 0, 0);
    this.constrain(0);
  }

  /** Runs the system's output kernels on the present state. */
  output(time: number): void {
    this.passes.run("outputs", this.array(0), time, 0);
  }

  constrain(time: number): void {
    this.passes.run("constraints", this.array(0), time, 0);
  }

  /** Measures the present state without changing it. */
  measure({ stages: [first] }: Step, time: number): Outcome {
    if (this.ranges.length) this.adopt(this.pass(first, time, 0));
    return this.attempt({ stages: [first] }, time, 0);
  }

  /** Computes a step, which `accept` then keeps or `reject` drops. The next call reuses the outcome. */
  attempt({ stages }: Pick<Step, "stages">, time: number, dt: number): Outcome {
    const { outcome, ranges } = this;
    outcome.frequency = 0;
    outcome.faulty = undefined;
    for (const stage of stages) {
      let seen = this.pass(stage, time, dt);
      const outgrown = !stage.taylor && this.adopt(seen);
      if (stage === stages[0]) {
        if (outgrown) seen = this.pass(stage, time, dt);
        this.rangesAtStart.set(ranges);
        outcome.residual = seen[2 + ranges.length] ?? 0;
        outcome.totalResidual = seen[3 + ranges.length] ?? 0;
      }
      outcome.frequency = Math.max(outcome.frequency, seen[1] ?? 0);
      const result = this.array(stage.updates[0].target);
      if (!Number.isFinite(seen[0])) {
        outcome.faulty = result;
        break;
      }
      this.passes.run("limiters", result, time, dt);
    }
    return outcome;
  }

  accept(step: Step): void {
    const next = this.now.after.get(step) ?? this.arrange(step.next.map((register) => this.array(register)));
    this.now.after.set(step, next);
    this.now = next;
  }

  reject(): void {
    this.ranges.set(this.rangesAtStart);
  }

  private arrange(arrays: readonly string[]): Arrangement {
    const arrangement = this.arrangements.get(arrays.join()) ?? {
      arrays,
      stages: new Map(),
      after: new Map(),
    };
    this.arrangements.set(arrays.join(), arrangement);
    return arrangement;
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
    const { call, values, rateSlots } = this.now.stages.get(stage) ?? this.bind(stage);
    values[0] = time + stage.time * dt;
    values[1] = dt;
    values.set(this.ranges, 2);
    for (let i = 0; i < rateSlots.length; i++) values[rateSlots[i]] = stage.updates[i].rate * dt;
    this.passes.run("preparations", this.array(stage.source), values[0], dt);
    const seen = call(values);
    if (Number.isFinite(seen[0]) || !this.system.fallbacks?.length) return seen;
    this.passes.run("fallbacks", this.array(stage.source), values[0], dt);
    return call(values);
  }

  private bind(stage: Stage): BoundStage {
    const bindings: Record<string, string> = { [STATE]: this.array(stage.source) };
    for (let k = 1; k <= (stage.taylor ?? 0); k++) bindings[seriesField(k)] = this.array(k);
    const values = [0, 0, ...this.ranges];
    const rateSlots = stage.updates.map((update, i) => {
      bindings[targetField(i)] = this.array(update.target);
      const terms = termsOf(update);
      terms.forEach(([register], j) => (bindings[termField(i, j)] = this.array(register)));
      const weights = terms.map(([, weight]) => weight);
      values.push(
        ...(this.machine.view(this.array(0)) instanceof Float32Array ? inSingle(weights) : weights),
      );
      return values.push(0) - 1;
    });
    const bound = {
      call: this.machine.bind(kernelName(stage), bindings),
      values: Float64Array.from(values),
      rateSlots,
    };
    this.now.stages.set(stage, bound);
    return bound;
  }
}
