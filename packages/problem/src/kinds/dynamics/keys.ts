import type { Formula } from "../../keys.js";

/** The inputs of one player, and their bounds: each in an interval, or some together in a ball. */
export interface InputsDefinition {
  readonly box?: Readonly<Record<string, readonly [Formula, Formula]>>;
  readonly ball?: {
    readonly inputs: readonly string[];
    readonly radius: Formula;
    /** Default: the origin. */
    readonly centre?: readonly Formula[];
  };
}

/** The keys of a reachability problem. It may also have `obstacles`. */
export interface DynamicsKeys {
  /** The rate of each state, by its axis's name. */
  readonly dynamics?: Readonly<Record<string, Formula>>;
  readonly control?: InputsDefinition & { readonly goal: "reach" | "avoid" };
  /** It always opposes the control. */
  readonly disturbance?: InputsDefinition;
  /** The set where this is at most 0. A list is the union of its sets. */
  readonly target?: Formula | readonly Formula[];
  /** `tube` (default): at some time within the horizon. `set`: at its end. */
  readonly reachable?: "tube" | "set";
  /** `backward` (default): the states that lead to the target. `forward`: those that it leads to. */
  readonly direction?: "backward" | "forward";
  /** The rate at which the target's function fades with time, to 0 or `toward` another value. */
  readonly discount?: Formula | { readonly rate: Formula; readonly toward: Formula };
  /** Adds the field `time_to_reach`: the shortest horizon at which each node is in the set. */
  readonly timeToReach?: boolean;
}
