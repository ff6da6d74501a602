import type { Evolution, RunState, Sampled } from "@hjkit/method";

/** The arrays that a result is made from. */
export type Outcome = Readonly<Record<string, unknown>> & { readonly latest: number };

/**
 * A solve that yields its progress now and then, as a run. It is short beside a run in time, so a checkpoint holds only
 * its end, and one from before that starts again.
 */
export class Passes<Own extends Outcome> implements Evolution {
  steps = 0;
  progress = 0;
  private outcome?: Own;

  constructor(
    private readonly work: Iterator<number, Own>,
    private readonly sample: (outcome: Own) => Sampled,
    readonly warnings: string[],
  ) {}

  get stages(): number {
    return this.steps;
  }

  /** The latest arrival. */
  get time(): number {
    return this.outcome?.latest ?? 0;
  }

  advance(): void {
    const { done, value } = this.work.next();
    this.steps++;
    this.progress = done ? 1 : Math.min(value, 0.99);
    if (done) this.outcome = value;
  }

  save(): RunState {
    const { time, steps, warnings, outcome } = this;
    return { time, steps, warnings, outcome };
  }

  restore({ steps, warnings, outcome }: RunState): void {
    if (!outcome) return;
    Object.assign(this, { steps, outcome, progress: 1 });
    this.warnings.splice(0, Infinity, ...(warnings as string[]));
  }

  result(): Sampled {
    if (!this.outcome) throw new RangeError("travel times have no result until their end");
    return this.sample(this.outcome);
  }
}

/** Adds the earliest start to times that were counted from it, and gives the latest within the limit. */
export function finishTimes(times: Float64Array, earliest: number, limit = Infinity): number {
  let latest = earliest;
  for (let node = 0; node < times.length; node++) {
    const time = (times[node] += earliest);
    if (time > latest && time <= limit && time < Infinity) latest = time;
  }
  return latest;
}
