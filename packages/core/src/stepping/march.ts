import type { Call, Machine, Reals } from "@hjkit/kernel";
import { brief, describePoint, InputError, RunError } from "../errors.js";
import type { Stepper } from "../parts.js";
import type { Problem } from "../problem/problem.js";
import type { Evolution } from "../scheme.js";
import type { Sampled } from "../solution.js";
import { isOscillating, roughnessOf, worstIndex, type Roughness } from "./diagnosis.js";
import { StageRunner, type Outcome } from "./stages.js";
import { STATE, type SemiDiscreteSystem } from "./system.js";

/** How the steps are chosen: a fixed `dt`, or the longest that the Courant number and `shorten` allow. */
export interface StepRule {
  readonly dt?: number;
  readonly cfl: number;
  shorten(time: number, dt: number): number;
}

/** A step is taken again if its stages saw a Courant number this many times the one aimed at. */
const OVERSHOOT = 1.2;
export const MAX_STEPS = 1e11;
/** A long step can leave the set where H is defined, so values that are not finite get some shorter tries. */
const RESCUES = 24;
const STEPS_BETWEEN_CHECKS = 8;

export const constraintName = (index: number): string => `constraint ${index}`;

/** Steps a semi-discrete system to the end time. */
export class March implements Evolution {
  time = 0;
  steps = 0;
  stages = 0;
  readonly warnings: string[] = [];

  private readonly runner: StageRunner;
  private readonly constraints = new Map<string, Call[]>();
  private frequency = 0;
  private rescues = 0;
  /** After a rescue, the step grows back gradually. */
  private ceiling = Infinity;
  /** Set once a step has gone beyond the stable Courant number: the state's roughness before that. */
  private calm?: Roughness;

  constructor(
    private readonly problem: Problem,
    private readonly system: SemiDiscreteSystem,
    private readonly stepper: Stepper,
    private readonly rule: StepRule,
    private readonly machine: Machine,
  ) {
    this.runner = new StageRunner(system, machine, stepper.step.next.length);
    machine.bind("initial", { [STATE]: this.runner.array(0) })();
    this.refuseUndefined("initial");
    this.constrain();
    if (system.constraints?.length) this.refuseUndefined("boundary");
    if (problem.time === 0) return;
    const { frequency, faulty } = this.runner.measure(stepper.step, 0);
    if (frequency === Infinity)
      throw this.failure(
        "no finite bound on the speed was found; H must be Lipschitz over the range of gradients",
        faulty,
      );
    if (faulty) throw this.failure("H is not finite", faulty);
    this.frequency = frequency;
  }

  get progress(): number {
    return this.time === this.problem.time ? 1 : Math.min(this.time / this.problem.time, 1 - Number.EPSILON);
  }

  advance(): void {
    const { runner, stepper, rule, time } = this;
    const left = this.problem.time - time;
    let dt = rule.dt ?? rule.shorten(time, Math.min(left, this.ceiling, rule.cfl / this.frequency));
    let outcome: Outcome;
    for (;;) {
      // A step that falls short of the end only by rounding is stretched to it.
      if (dt >= left - 8 * Number.EPSILON * this.problem.time) dt = left;
      outcome = runner.attempt(stepper.step, time, dt);
      const fits = rule.dt !== undefined || dt * outcome.frequency <= OVERSHOOT * rule.cfl;
      if (fits && !outcome.faulty) break;
      if (outcome.faulty && (rule.dt !== undefined || ++this.rescues > RESCUES))
        throw this.failure("the solution is no longer finite", outcome.faulty);
      runner.reject();
      dt = outcome.faulty ? dt / 8 : Math.max(rule.cfl / outcome.frequency, dt / 16);
      if (outcome.faulty) this.ceiling = dt;
      if (time + dt === time) throw this.failure("the speed has no finite bound", outcome.faulty);
    }
    this.frequency = outcome.frequency;
    this.noteCourant(rule.dt === undefined ? Math.min(rule.cfl, dt * this.frequency) : dt * this.frequency);
    runner.accept(stepper.step);
    this.ceiling *= 2;
    this.steps++;
    this.stages += stepper.step.stages.length;
    this.time = dt === left ? this.problem.time : rule.dt === undefined ? time + dt : this.steps * dt;
    this.constrain();
    this.watch();
  }

  result(): Sampled {
    return this.system.sample(this.components().map((values) => values.slice()));
  }

  private components(array = this.runner.array(0)): Reals[] {
    return this.system.rates.map((_, component) => this.machine.view(array, component));
  }

  private constrain(): void {
    const array = this.runner.array(0);
    const calls =
      this.constraints.get(array) ??
      (this.system.constraints ?? []).map((_, i) => this.machine.bind(constraintName(i), { [STATE]: array }));
    this.constraints.set(array, calls);
    for (const call of calls) call([this.time]);
  }

  private firstUndefined(): { index: number; value: number } | undefined {
    const components = this.components();
    const index = worstIndex(components);
    const value = components.map((values) => values[index]).find((entry) => !Number.isFinite(entry));
    return value === undefined ? undefined : { index, value };
  }

  private refuseUndefined(key: string): void {
    const found = this.firstUndefined();
    if (!found) return;
    const place = describePoint(this.problem.axes, this.system.pointAt(found.index));
    throw new InputError(`the data are not finite: ${found.value} at ${place}`, { path: [key] });
  }

  private noteCourant(courant: number): void {
    if (this.calm || courant <= this.stepper.stableCfl * (1 + 1e-9)) return;
    this.calm = roughnessOf(this.components()[0], this.system.fields[STATE].shape);
    const limit = `${this.stepper.name} is stable up to ${this.stepper.stableCfl}`;
    this.warnings.push(
      `the Courant number reached ${courant.toPrecision(3)} at t = ${brief(this.time)}, and ${limit}`,
    );
  }

  /** Stops a run that has blown up while its values are still finite. */
  private watch(): void {
    const { calm, rule, problem } = this;
    const done = this.time === problem.time;
    if (done && this.system.constraints?.length && this.firstUndefined())
      throw this.failure("the boundary data are not finite");
    if (calm && (done || this.steps % STEPS_BETWEEN_CHECKS === 0)) {
      const now = roughnessOf(this.components()[0], this.system.fields[STATE].shape);
      if (isOscillating(now, calm))
        throw this.failure("the solution oscillates from cell to cell", undefined, now.index);
    }
    if (rule.dt === undefined && ((problem.time - this.time) * this.frequency) / rule.cfl > MAX_STEPS)
      throw this.failure(`the time step has shrunk to ${(rule.cfl / this.frequency).toPrecision(2)}`);
  }

  private failure(cause: string, array?: string, index = worstIndex(this.components(array))): RunError {
    const point = this.system.pointAt(index);
    const place = `t = ${brief(this.time)}, near ${describePoint(this.problem.axes, point)}`;
    const advice = this.calm ? `; the step is too long: ${this.warnings[0]}` : "";
    return new RunError(`the run blew up at ${place}: ${cause}${advice}`, this.time, point);
  }
}
