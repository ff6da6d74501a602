import { InputError } from "@hjkit/contracts";
import type { Axis } from "@hjkit/mesh";
import type { History } from "./history.js";
import type { Player, State, System } from "./system.js";

/** The same state with periodic coordinates brought into their ranges. */
export const wrapped = (axes: readonly Axis[], state: State): number[] =>
  state.map((x, k) => {
    const { periodic, lower, upper } = axes[k] ?? {};
    return periodic ? x - Math.floor((x - lower) / (upper - lower)) * (upper - lower) : x;
  });

/** The value function and the best inputs in the system's own time. */
export class Policy {
  constructor(
    readonly system: System,
    readonly history: History,
    readonly axes: readonly Axis[],
  ) {}

  /** Whether the longest horizon's values serve at every time: staying clear of a fixed tube is never too early. */
  get isStationary(): boolean {
    const { goal, reachable, moving, direction } = this.system.game;
    return (
      this.history.snapshots.length === 1 &&
      goal === "avoid" &&
      reachable === "tube" &&
      !moving &&
      direction === "backward"
    );
  }

  /** The time that queries are about, if none is given: that of the run's result. */
  get defaultTime(): number {
    return this.system.game.direction === "backward" ? 0 : this.history.longest;
  }

  wrapped(state: State): number[] {
    return wrapped(this.axes, state);
  }

  value(state: State, time: number): number {
    return this.history.value(state, this.horizonAt(time));
  }

  gradient(state: State, time: number): number[] {
    return this.history.gradient(state, this.horizonAt(time));
  }

  best(player: Player, state: State, time: number, gradient = this.gradient(state, time)): number[] {
    return this.system.best(player, this.wrapped(state), time, gradient);
  }

  requireBackward(task: string): void {
    if (this.system.game.direction === "forward")
      throw new InputError(`${task} needs a backward set; a forward one says where states come from`);
  }

  private horizonAt(time: number): number {
    const { longest } = this.history;
    if (this.system.game.direction === "forward") return time;
    return this.isStationary && time >= 0 ? longest : longest - time;
  }
}
