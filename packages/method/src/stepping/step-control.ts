import type { Step, Stepper } from "@hjkit/contracts";
import type { Outcome } from "./stage-runner.js";

/** How the steps are chosen: a fixed `dt`, or the longest that the Courant number and `shorten` allow. */
export interface StepRule {
  readonly dt?: number;
  readonly cfl: number;
  /** A limit on the first step, which then doubles with each. */
  readonly first: number;
  shorten(time: number, dt: number): number;
}

/** A step is taken again if its stages saw a Courant number this many times the one aimed at. */
const OVERSHOOT = 1.2;
/** A long step can leave the set where H is defined, so values that are not finite get some shorter tries. */
const RESCUES = 24;
/** A multistep method keeps its step while that stays between these multiples of the ideal one. */
const HOLD = [0.6, 1.1];

/** Chooses each step's length, and for a multistep method whether it starts again. */
export class StepControl {
  private ceiling: number;
  private rescues = 0;
  private last = 0;
  private equalSteps = 0;
  /** The time that no step may pass. */
  private stop: number;

  constructor(
    private readonly rule: StepRule,
    private readonly stepper: Stepper,
    private readonly end: number,
  ) {
    this.ceiling = rule.first;
    this.stop = end;
  }

  save(): Record<string, number> {
    const { ceiling, rescues, last, equalSteps } = this;
    return { ceiling, rescues, last, equalSteps };
  }

  restore({ ceiling, rescues, last, equalSteps }: Record<string, number>): void {
    Object.assign(this, { ceiling, rescues, last, equalSteps });
  }

  propose(time: number, frequency: number, stop: number): number {
    this.stop = stop;
    const { rule, last } = this;
    if (rule.dt !== undefined) return this.landed(time, rule.dt);
    const stable = frequency > 0 ? rule.cfl / frequency : 1e6 * rule.first;
    const ideal = rule.shorten(time, Math.min(this.end, this.ceiling, stable));
    const hold = this.stepper.startUp && last >= HOLD[0] * ideal && last <= HOLD[1] * ideal;
    return this.landed(time, hold ? last : this.evened(time, ideal));
  }

  /** The step to take with this length. */
  stepFor(dt: number): Step {
    return this.stepper.startUp?.[this.continues(dt) ? this.equalSteps : 0] ?? this.stepper.step;
  }

  accepts(dt: number, { faulty, frequency }: Outcome): boolean {
    return !faulty && (this.rule.dt !== undefined || dt * frequency <= OVERSHOOT * this.rule.cfl);
  }

  /** The length to try after a rejection, or zero if there is no hope. */
  retry(time: number, dt: number, { faulty, frequency }: Outcome): number {
    if (faulty && (this.rule.dt !== undefined || ++this.rescues > RESCUES)) return 0;
    const shorter = faulty ? dt / 8 : Math.max(this.rule.cfl / frequency, dt / 16);
    if (faulty || frequency === Infinity) this.ceiling = shorter;
    return time + shorter > time ? this.evened(time, shorter) : 0;
  }

  record(dt: number): void {
    this.equalSteps = this.continues(dt) ? this.equalSteps + 1 : 1;
    this.last = dt;
    this.ceiling *= 2;
  }

  private continues(dt: number): boolean {
    return Math.abs(dt - this.last) <= 1e-8 * dt;
  }

  /** For a multistep method, the next shorter step that divides the time left. */
  private evened(time: number, dt: number): number {
    const left = this.stop - time;
    return this.stepper.startUp && left < Infinity ? left / Math.ceil(left / dt) : dt;
  }

  /** Cuts a step at the stop, or stretches one that falls short of it only by rounding. */
  private landed(time: number, dt: number): number {
    const left = this.stop - time;
    return left < Infinity && dt * (1 + 1e-9) >= left - 8 * Number.EPSILON * this.stop ? left : dt;
  }
}
