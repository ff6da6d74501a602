import { InputError } from "@hjkit/contracts";
import { refuseUnknown } from "@hjkit/contracts/internal";
import type { Policy } from "./policy.js";
import type { Inputs, State } from "./system.js";

/** The options of `Reach.filter`. */
export interface FilterOptions {
  /** How far from zero the value is kept. It should cover the grid's error and one step of the controller. Default: 0. */
  readonly margin?: number;
  /**
   * If given, the value may near the margin at no more than this many times its distance from it, and the wanted
   * control is changed as little as that allows. Default: it is left alone up to the margin, and then replaced.
   */
  readonly gain?: number;
  /** The system's time. Default: 0. */
  readonly time?: number;
}

/** The control nearest to the wanted one that keeps the state on the control's side of the set's edge. */
export function filter(policy: Policy, state: State, wanted: Inputs, options: FilterOptions): Inputs {
  const { system, history } = policy;
  refuseUnknown(options, ["margin", "gain", "time"]);
  const { margin = 0, gain, time = 0 } = options;
  policy.requireBackward("a safety filter");
  if (!(margin >= 0) || !(gain === undefined || gain > 0))
    throw new InputError("the margin must be at least 0, and the gain positive");
  const nominal = system.listed("control", wanted);
  const side = system.game.goal === "avoid" ? 1 : -1;
  const slack = side * policy.value(state, time) - margin;
  if (gain === undefined)
    return system.named(
      "control",
      slack > 0 ? system.bounded("control", nominal) : policy.best("control", state, time),
    );

  const place = policy.wrapped(state);
  const gradient = policy.gradient(state, time);
  const best = policy.best("control", state, time, gradient);
  const worst = policy.best("disturbance", state, time, gradient);
  const soon = Math.min(time + history.longest / 1000, history.longest);
  const ageing =
    policy.isStationary || soon <= time
      ? 0
      : (policy.value(state, soon) - policy.value(state, time)) / (soon - time);
  const isSafe = (control: State): boolean =>
    side *
      system.rates(place, time, control, worst).reduce((sum, rate, k) => sum + rate * gradient[k], ageing) >=
    -gain * slack;
  // The nearest safe control is the wanted one pushed along the pulls, and bounded. The push is found by bisection.
  const pulls = system.pulls(place, time, gradient);
  const scale =
    (side * Math.max(...system.game.control.balls.map(({ radius }) => radius))) / Math.hypot(...pulls);
  const pushed = (share: number): number[] =>
    system.bounded(
      "control",
      nominal.map((value, i) => value + (share && (share / (1 - share)) * scale * pulls[i])),
    );
  if (isSafe(pushed(0))) return system.named("control", pushed(0));
  let control = best;
  let share = 1;
  for (let width = 0.5; width > 1e-12 && Number.isFinite(scale); width /= 2)
    if (isSafe(pushed(share - width))) control = pushed((share -= width));
  return system.named("control", control);
}
