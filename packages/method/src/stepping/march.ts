import {
  InputError,
  RunError,
  STATE,
  type Evolution,
  type Problem,
  type RunState,
  type Sampled,
  type SemiDiscreteSystem,
  type Stepper,
} from "@hjkit/contracts";
import { brief, describePoint, type Split } from "@hjkit/contracts/internal";
import type { Machine } from "@hjkit/kernel";
import { neighboursOf } from "@hjkit/mesh/internal";
import { restoreViews, type SavedArrays } from "../saved-arrays.js";
import { hasGainedVariation, isOscillating, roughnessAmong, type Roughness } from "./diagnosis.js";
import { termsFor } from "./faults.js";
import { Holding } from "./holding.js";
import { lastingFields, lastingRegisters } from "./lasting.js";
import { registerName, StageRunner, type Outcome } from "./stage-runner.js";
import { SteadyWatch } from "./steady.js";
import { StepControl, type StepRule } from "./step-control.js";

export const MAX_STEPS = 1e11;
const STEPS_BETWEEN_CHECKS = 8;

/** Steps a semi-discrete system to the end time, or to its steady state. */
export class March implements Evolution {
  time = 0;
  steps = 0;
  stages = 0;
  readonly warnings: string[] = [];

  private readonly runner: StageRunner;
  private readonly holding: Holding;

  private frequency = 0;
  private readonly control: StepControl;
  private readonly steady?: SteadyWatch;
  /** Set once a step has gone beyond the stable Courant number: the state's roughness before that. */
  private calm?: Roughness;
  /** Where the count of fixed steps began, and their length. */
  private anchor: { time: number; steps: number; dt?: number };
  private neighbours?: number[][];
  private afterFirstStep?: Roughness & { time: number };

  constructor(
    private readonly problem: Problem,
    private readonly system: SemiDiscreteSystem,
    private readonly stepper: Stepper,
    private readonly rule: StepRule,
    private readonly machine: Machine,
    split?: Split,
  ) {
    this.holding = new Holding(system, machine, split);
    this.warnings.push(...(system.warnings ?? []));
    this.anchor = { time: 0, steps: 0, dt: rule.dt };
    this.runner = new StageRunner(system, machine, stepper.step.next.length);
    this.control = new StepControl(rule, stepper, problem.time);
    if (problem.time === Infinity)
      this.steady = new SteadyWatch(problem, rule.cfl, {
        holding: this.holding,
        array: () => this.runner.array(0),
        bytes: machine.view(this.runner.array(0)).BYTES_PER_ELEMENT,
        answer: () => Object.values(this.result().fields)[0],
      });
    const [breaches] = machine.bind("initial", { [STATE]: this.runner.array(0) })();
    if (breaches) this.refuseBreach();
    this.refuseUndefined("initial");
    this.runner.begin();
    if (system.constraints?.length) this.refuseUndefined("boundary");
    if (problem.time === 0) return;
    const { frequency, faulty } = this.runner.measure(this.control.stepFor(0), 0);
    const { name, unbounded } = termsFor(problem);
    if (frequency === Infinity) throw new InputError(unbounded, { path: problem.key ? [problem.key] : [] });
    if (faulty) throw this.failure(`${name} is not finite`, faulty);
    this.frequency = frequency;
  }

  get progress(): number {
    if (this.steady) return this.steady.progress;
    return this.time === this.problem.time ? 1 : Math.min(this.time / this.problem.time, 1 - Number.EPSILON);
  }

  advance(until = this.problem.time): void {
    const { runner, control, rule, time } = this;
    let dt = control.propose(time, this.frequency, until);
    let outcome: Outcome;
    while (!control.accepts(dt, (outcome = runner.attempt(control.stepFor(dt), time, dt)))) {
      runner.reject();
      dt = control.retry(time, dt, outcome);
      if (dt) continue;
      if (outcome.frequency === Infinity && !this.calm)
        throw this.failure(termsFor(this.problem).unbounded, outcome.faulty);
      const breach = this.holding.breach(outcome.faulty ?? runner.array(0), this.system.conditions);
      throw this.failure(breach?.broken ?? "the solution is no longer finite", outcome.faulty, breach?.index);
    }
    this.frequency = outcome.frequency;
    this.noteCourant(Math.min(rule.dt === undefined ? rule.cfl : Infinity, dt * this.frequency));
    const step = control.stepFor(dt);
    runner.accept(step);
    control.record(dt);
    this.steps++;
    this.stages += step.stages.length;
    // Counting fixed steps keeps rounding from adding up.
    const { anchor } = this;
    const lands = dt === until - time;
    this.time = lands
      ? until
      : rule.dt === undefined
        ? time + dt
        : anchor.time + (this.steps - anchor.steps) * dt;
    if (lands) this.anchor = { time: until, steps: this.steps, dt: rule.dt };
    runner.constrain(this.time);
    if (this.steady) this.seek(this.steady, outcome);
    this.watch();
  }

  result(): Sampled {
    this.runner.output(this.time);
    return this.holding.sample(this.runner.array(0));
  }

  save(): RunState {
    const { time, steps, stages, warnings, frequency, calm, anchor, afterFirstStep } = this;
    const own = { time, steps, stages, warnings, frequency, calm, anchor, afterFirstStep };
    return { ...own, control: this.control.save(), steady: this.steady?.save(), arrays: this.lasting() };
  }

  restore(state: RunState): void {
    const { time, steps, stages, warnings, frequency, calm, anchor, afterFirstStep } = state;
    restoreViews(this.lasting(), state.arrays);
    Object.assign(this, { time, steps, stages, warnings, calm, anchor, afterFirstStep });
    // A run that ended at its start has measured nothing.
    if (steps) Object.assign(this, { frequency });
    if (this.anchor.dt !== this.rule.dt)
      this.anchor = { time: this.time, steps: this.steps, dt: this.rule.dt };
    this.control.restore(state.control as Record<string, number>);
    this.steady?.restore(state.steady as RunState);
  }

  private lasting(): SavedArrays {
    const { system, holding, runner } = this;
    return Object.fromEntries([
      ...lastingRegisters(this.stepper).map((i) => [registerName(i), holding.saved(runner.array(i))]),
      ...lastingFields(system).map((name) => [
        name,
        holding.saved(name, system.fields[name].components ?? 1),
      ]),
      ["ranges", [runner.ranges]],
    ]);
  }

  private roughness(): Roughness {
    const array = this.runner.array(0);
    const mesh = this.problem.triangles?.mesh;
    if (!mesh) return this.holding.roughness(array);
    const values = this.machine.view(array);
    this.neighbours ??= neighboursOf(mesh, values.length === mesh.nodeCount ? "nodes" : "centroids");
    return roughnessAmong(values, this.neighbours);
  }

  private firstUndefined(): { index: number; value: number } | undefined {
    const worst = this.holding.worst(this.runner.array(0));
    return Number.isFinite(worst.value) ? undefined : worst;
  }

  private refuseUndefined(key: string): void {
    const found = this.firstUndefined();
    if (!found) return;
    const place = describePoint(this.problem.axes, this.system.pointAt(found.index));
    throw new InputError(`the data are not finite: ${found.value} at ${place}`, { path: [key] });
  }

  private refuseBreach(): void {
    const found = this.holding.breach(this.runner.array(0), this.system.conditions);
    if (!found) return;
    const place = describePoint(this.problem.axes, this.system.pointAt(found.index));
    throw new InputError(`${found.broken} at ${place}`, { path: ["initial"] });
  }

  private noteCourant(courant: number): void {
    const stable = this.stepper.stableCfl * (this.system.stabilityFactor ?? 1);
    if (this.calm || courant <= stable * (1 + 1e-9)) return;
    this.calm = this.roughness();
    const limit = `this scheme is stable up to ${Number(stable.toPrecision(3))}`;
    this.warnings.push(
      `the Courant number reached ${courant.toPrecision(3)} at t = ${brief(this.time)}, and ${limit}`,
    );
  }

  private seek(steady: SteadyWatch, outcome: Outcome): void {
    steady.observe(outcome, this.steps);
    if (steady.verdict === "marching" || steady.verdict === "settled") return;
    const point = this.system.pointAt(steady.drift.index);
    const change = `the solution still changes by ${steady.drift.size.toPrecision(2)} near ${describePoint(this.problem.axes, point)}`;
    if (steady.verdict === "drifting")
      throw new RunError(
        `there is no steady state in sight at t = ${brief(this.time)}: ${change}`,
        this.time,
        point,
      );
    this.warnings.push(`the steady state is not reached to rounding: ${change}`);
  }

  /** Stops a run that has blown up while its values are still finite. */
  private watch(): void {
    const { calm, rule, problem } = this;
    const done = this.progress === 1;
    if (done && this.system.constraints?.length && this.firstUndefined())
      throw this.failure("the boundary data are not finite");
    if (this.steps === 1) this.afterFirstStep = { ...this.roughness(), time: this.time };
    if (done || (calm && this.steps % STEPS_BETWEEN_CHECKS === 0)) {
      // Within the stable step only a runaway counts: more than a source could add at the pace of the first step.
      // That step may have been much shorter than the later ones.
      const { first = Infinity, second = 0, time = Infinity } = this.afterFirstStep ?? {};
      const expected = calm?.second ?? (Math.max(this.steps, this.time / time) * second || Infinity);
      const now = this.roughness();
      if (isOscillating(now, expected) || (this.system.diminishing && hasGainedVariation(now, first)))
        throw this.failure("the solution oscillates from cell to cell", undefined, now.index);
    }
    const left = this.steady ? this.time : problem.time - this.time;
    if (rule.dt === undefined && (left * this.frequency) / rule.cfl > MAX_STEPS)
      throw this.failure(`the time step has shrunk to ${(rule.cfl / this.frequency).toPrecision(2)}`);
  }

  private failure(
    cause: string,
    array = this.runner.array(0),
    index = this.holding.worst(array).index,
  ): RunError {
    const point = this.system.pointAt(index);
    const place = `t = ${brief(this.time)}, near ${describePoint(this.problem.axes, point)}`;
    const advice = this.calm
      ? `; the step is too long: ${this.warnings.findLast((warning) => warning.startsWith("the Courant"))}`
      : "";
    return new RunError(`the run blew up at ${place}: ${cause}${advice}`, this.time, point);
  }
}
