import type { EvolvingKeys, Formula, FunctionDefinition } from "../../keys.js";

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

/** What a control may want. */
export const GOALS = ["reach", "avoid"] as const;
/** When a state has to be in the target. */
export const REACHABLES = ["tube", "set"] as const;
/** Which way paths are followed from the target. */
export const DIRECTIONS = ["backward", "forward"] as const;

/** The keys of a reachability problem. Its time is the horizon. */
export interface DynamicsKeys extends EvolvingKeys {
  /** The rate of each state, by its axis's name; affine in the inputs. */
  readonly dynamics: Readonly<Record<string, FunctionDefinition>>;
  /** The control's goal and inputs. */
  readonly control?: InputsDefinition & { readonly goal: (typeof GOALS)[number] };
  /** The inputs that oppose the control. */
  readonly disturbance?: InputsDefinition;
  /** The set where this is at most 0. A list is the union of its sets. */
  readonly target: FunctionDefinition | readonly FunctionDefinition[];
  /** Paths stay out of where any of these is at most 0. */
  readonly obstacles?: FunctionDefinition | readonly FunctionDefinition[];
  /** `tube` (default): at some time within the horizon. `set`: at its end. */
  readonly reachable?: (typeof REACHABLES)[number];
  /** `backward` (default): the states that lead to the target. `forward`: those that it leads to. */
  readonly direction?: (typeof DIRECTIONS)[number];
  /** The rate at which the target's function fades with time, to 0 or `toward` another value. */
  readonly discount?: Formula | { readonly rate: Formula; readonly toward: Formula };
  /** Adds the field `time_to_reach`: the shortest horizon at which each node is in the set. */
  readonly timeToReach?: boolean;
}
