import { restoreViews, type Evolution, type RunState, type Sampled, type viewsOf } from "@hjkit/method";

/**
 * What a loop of sweeps yields after each: always the same object, which holds all of the loop's own variables, so that
 * a checkpoint can set them. No two loops of a run have the same `name`.
 */
export interface Loop {
  readonly name: string;
}

/** How a run of sweeps reports. */
export interface Outcome {
  readonly warnings: string[];
  /** Whether the arrays hold the factor's tau. It is chosen in the first sweep, unless a saved state has set it. */
  isFactored?: boolean;
  /** Views of all the machine's arrays. */
  arrays(): ReturnType<typeof viewsOf>;
  /** Called once, when the sweeps have ended. */
  time(): number;
  result(): Sampled;
}

/** Sweeps as a run. A stage is one sweep, and a step is a round of all directions. */
export class Sweeps implements Evolution {
  time = 0;
  stages = 0;
  readonly warnings: readonly string[];
  private done = false;
  private loop?: Loop;

  /** @param work yields after each sweep. @param expected a guess at the number of rounds. */
  constructor(
    private readonly work: Iterator<Loop, void>,
    private readonly perRound: number,
    private readonly expected: number,
    private readonly outcome: Outcome,
  ) {
    this.warnings = outcome.warnings;
  }

  get steps(): number {
    return Math.ceil(this.stages / this.perRound);
  }

  get progress(): number {
    return this.done ? 1 : 0.99 * Math.tanh(this.steps / this.expected);
  }

  advance(): void {
    for (let i = 0; i < this.perRound && !this.done; i++) this.sweep();
  }

  save(): RunState {
    const { time, stages, done, loop, warnings } = this;
    const { isFactored } = this.outcome;
    return { time, stages, done, loop, warnings, isFactored, arrays: loop ? this.outcome.arrays() : {} };
  }

  /** The loops before the saved one are run again, since they leave data outside the arrays. They are the short ones. */
  restore({ time, stages, done, loop, warnings, arrays, isFactored }: RunState): void {
    if (!loop) return;
    // A state that does not say so uses the factor wherever there is one.
    this.outcome.isFactored = isFactored !== false;
    do this.sweep();
    while (!done && !this.done && this.loop?.name !== (loop as Loop).name);
    if (this.done && !done) throw new RangeError("its sweeps are not those of this scheme");
    restoreViews(this.outcome.arrays(), arrays);
    Object.assign(this.loop ?? {}, loop);
    Object.assign(this, { time, stages, done });
    this.outcome.warnings.splice(0, Infinity, ...(warnings as string[]));
  }

  private sweep(): void {
    const { done = false, value } = this.work.next();
    [this.done, this.loop] = [done, value ?? this.loop];
    if (done) this.time = this.outcome.time();
    else this.stages++;
  }

  result(): Sampled {
    if (!this.done) throw new RangeError("sweeps have no result until they have converged");
    return this.outcome.result();
  }
}
