import type { Problem, RunState } from "@hjkit/contracts";
import { isDiffusive } from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { restoreViews } from "../saved-arrays.js";
import type { Holding } from "./holding.js";
import type { Outcome } from "./stage-runner.js";

/** How far below its peak the largest rate has to fall, for values of 8 and of 4 bytes. */
const TOLERANCE: Readonly<Record<number, number>> = { 8: 1e-12, 4: 1e-6 };
const ROUNDING: Readonly<Record<number, number>> = { 8: 2 ** -52, 4: 2 ** -23 };

/** The state of a march. */
interface Watched {
  readonly holding: Holding;
  /** The array that holds it now. */
  array(): string;
  /** The size of its values. */
  readonly bytes: number;
  /** A copy of the values that the run would return. A part of the state that they ignore may drift. */
  answer(): Reals;
}

/**
 * Decides when a march has reached its steady state. Next to a kink, nonlinear weights can leave a small ripple
 * that never dies; a state that stays in place is then accepted as `hovering`, and one that drifts is not.
 */
export class SteadyWatch {
  verdict: "marching" | "settled" | "hovering" | "drifting" = "marching";
  /** An estimate, below 1 while marching. */
  progress = 0;
  /** When hovering or drifting: the largest change over the last stretch of steps, and where it was. */
  drift = { size: 0, index: 0 };

  private readonly cells: number;
  /** The steps to wait for the residual to fall: many crossings of the grid, by waves or by diffusion. */
  private readonly patience: number;
  private peak = 0;
  private best = Infinity;
  private waited = 0;
  private snapshot?: Reals;
  private size = 0;

  constructor(
    problem: Problem,
    cfl: number,
    private readonly state: Watched,
  ) {
    this.cells = Math.max(...problem.axes.map(({ cells }) => cells));
    const crossing = this.cells * problem.axes.length * (isDiffusive(problem) ? 10 + this.cells / 10 : 10);
    this.patience = Math.ceil((100 + crossing) / Math.min(cfl, 1));
  }

  /** Takes in the step just made. */
  observe({ residual, totalResidual, frequency }: Outcome, steps: number): void {
    const { holding, array, bytes, answer } = this.state;
    if (steps % 64 === 1) this.size = Math.abs(holding.worst(array(), 1).value);
    this.peak = Math.max(this.peak, residual);
    const rounding = 2 * ROUNDING[bytes] * this.size * frequency;
    const goal = Math.max(TOLERANCE[bytes] * this.peak, rounding);
    if (residual <= goal) {
      [this.verdict, this.progress] = ["settled", 1];
      return;
    }
    this.progress = Math.max(
      this.progress,
      (0.99 * Math.log(this.peak / residual)) / Math.log(this.peak / goal),
    );
    if (totalResidual < 0.9 * this.best)
      [this.best, this.waited, this.snapshot] = [totalResidual, 0, undefined];
    if (++this.waited === this.patience) this.snapshot = answer();
    if (this.waited === 2 * this.patience && this.snapshot) this.judge(answer(), this.snapshot);
  }

  save(): RunState {
    const { verdict, progress, drift, peak, best, waited, size } = this;
    const snapshot = this.snapshot && this.state.holding.savedField(this.snapshot);
    return { verdict, progress, drift, peak, best, waited, snapshot, size };
  }

  restore({ verdict, progress, drift, peak, best, waited, snapshot, size }: RunState): void {
    Object.assign(this, { verdict, progress, drift, peak, best, waited, size });
    this.snapshot = snapshot ? this.state.answer() : undefined;
    if (this.snapshot)
      restoreViews({ snapshot: [this.state.holding.savedField(this.snapshot)] }, { snapshot: [snapshot] });
  }

  private judge(values: Reals, earlier: Reals): void {
    const { holding } = this.state;
    let least = Infinity;
    let most = -Infinity;
    let drift = { size: 0, index: 0 };
    values.forEach((value, index) => {
      [least, most] = [Math.min(least, value), Math.max(most, value)];
      const size = Math.abs(value - earlier[index]);
      if (size > drift.size) drift = { size, index };
    });
    for (const block of holding.gather({
      least,
      most,
      size: drift.size,
      index: holding.inWhole(drift.index),
    })) {
      [least, most] = [Math.min(least, block.least), Math.max(most, block.most)];
      if (block.size > this.drift.size) this.drift = { size: block.size, index: block.index };
    }
    // A tenth of the typical difference between neighbours is less than the error at any kink.
    this.verdict = this.drift.size <= (0.1 * (most - least)) / this.cells ? "hovering" : "drifting";
    if (this.drift.size <= 100 * ROUNDING[values.BYTES_PER_ELEMENT] * this.size) this.verdict = "settled";
    this.progress = 1;
  }
}
