import { InputError } from "@hjkit/contracts";
import { refuseUnknown } from "@hjkit/contracts/internal";
import type { Policy } from "./policy.js";
import type { Inputs, Player, State } from "./system.js";

/** Chooses a player's inputs. They are cut to the player's bounds. */
export type Feedback = (state: State, time: number) => Inputs;

/** The options of `Reach.trajectory`. */
export interface TrajectoryOptions {
  /** Default: the optimal control, and the worst disturbance. */
  readonly control?: Feedback;
  readonly disturbance?: Feedback;
  /** Default: the horizon. */
  readonly duration?: number;
  /** How long inputs are held, at most. Default: a 200th of the duration. */
  readonly dt?: number;
}

/** A path of the system, with the inputs along it and why it ended. */
export interface Trajectory {
  readonly times: readonly number[];
  readonly states: readonly State[];
  /** What was held from each time to the next. */
  readonly controls: readonly Inputs[];
  readonly disturbances: readonly Inputs[];
  /** Why it ended: in the `target` (at the last time, for a set), in an `obstacle`, outside the `domain`, or in `time`. */
  readonly end: "target" | "obstacle" | "domain" | "time";
}

/** One step of the classical Runge-Kutta method. */
function advance(
  rates: (state: State, time: number) => State,
  state: State,
  time: number,
  dt: number,
): number[] {
  const slopes = [rates(state, time)];
  for (const share of [0.5, 0.5, 1]) {
    const last = slopes[slopes.length - 1];
    slopes.push(
      rates(
        state.map((x, k) => x + share * dt * last[k]),
        time + share * dt,
      ),
    );
  }
  const [a, b, c, d] = slopes;
  return state.map((x, k) => x + (dt / 6) * (a[k] + 2 * b[k] + 2 * c[k] + d[k]));
}

/** Runs the system in closed loop from a state at t = 0. */
export function trajectory(policy: Policy, from: State, options: TrajectoryOptions): Trajectory {
  const { system, axes, history } = policy;
  refuseUnknown(options, ["control", "disturbance", "duration", "dt"]);
  policy.requireBackward("a trajectory");
  policy.value(from, 0);
  const { duration = history.longest, dt: longest = duration / 200 } = options;
  const steps = Math.ceil(duration / longest - 1e-9);
  if (!(duration > 0 && steps >= 1 && steps <= 1e7))
    throw new InputError("duration and dt must be positive, and make at most ten million steps");
  const path = {
    times: [0],
    states: [policy.wrapped(from)],
    controls: [] as Inputs[],
    disturbances: [] as Inputs[],
  };

  for (let step = 0; ; step++) {
    const state = path.states[step];
    const time = path.times[step];
    const { target, obstacles } = system.sets(state, time);
    if (obstacles <= 0) return { ...path, end: "obstacle" };
    if (target <= 0 && (step === steps || system.game.reachable === "tube"))
      return { ...path, end: "target" };
    if (!state.every((x, k) => x >= axes[k].lower && x <= axes[k].upper)) return { ...path, end: "domain" };
    if (step === steps) return { ...path, end: "time" };

    let gradient: number[] | undefined;
    const choose = (player: Player, feedback = options[player]): number[] =>
      feedback
        ? system.bounded(player, system.listed(player, feedback(state, time)))
        : policy.best(player, state, time, (gradient ??= policy.gradient(state, time)));
    const control = choose("control");
    const disturbance = choose("disturbance");
    const rates = (at: State, when: number): State =>
      system.rates(policy.wrapped(at), when, control, disturbance);
    path.states.push(policy.wrapped(advance(rates, state, time, duration / steps)));
    path.times.push(duration * ((step + 1) / steps));
    path.controls.push(system.named("control", control));
    path.disturbances.push(system.named("disturbance", disturbance));
  }
}
