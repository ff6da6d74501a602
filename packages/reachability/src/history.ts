import { InputError, type Sampled } from "@hjkit/contracts";
import { brief } from "@hjkit/contracts/internal";
import type { State } from "./system.js";

/** The values at one horizon. */
export interface ReachSnapshot extends Sampled {
  readonly horizon: number;
}

/** The value function at any horizon, interpolated between the snapshots that were kept. */
export class History {
  /** @param snapshots by rising horizon. The last is the run's result. */
  constructor(readonly snapshots: readonly ReachSnapshot[]) {}

  get longest(): number {
    return this.snapshots[this.snapshots.length - 1].horizon;
  }

  value(state: State, horizon: number): number {
    return this.blend(horizon, ({ at }) => [at(state)])[0];
  }

  gradient(state: State, horizon: number): number[] {
    return this.blend(horizon, ({ gradient }) => gradient(state));
  }

  private blend(horizon: number, read: (snapshot: ReachSnapshot) => number[]): number[] {
    const { snapshots, longest } = this;
    if (!(horizon >= 0 && horizon <= longest))
      throw new RangeError(`the time must be from 0 to ${brief(longest)}`);
    const next = snapshots.findIndex((snapshot) => snapshot.horizon >= horizon);
    const before = snapshots[next - 1];
    const after = snapshots[next];
    if (after.horizon === horizon) return read(after);
    if (!before)
      throw new InputError("this needs the values at other times; ask for them with the option `history`");
    const share = (horizon - before.horizon) / (after.horizon - before.horizon);
    const early = read(before);
    return read(after).map((value, i) => early[i] + share * (value - early[i]));
  }
}
