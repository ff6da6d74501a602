import type { Expr, Variable } from "@hjkit/expr";

/** Inputs that lie within `radius` of `centre`. An interval is a ball of one input. */
export interface Ball {
  readonly names: readonly string[];
  readonly symbols: readonly Variable[];
  readonly centre: readonly number[];
  readonly radius: number;
}

/** One player's inputs, with the best value of each as a function of position, time and the gradient of phi. */
export interface Strategy {
  readonly balls: readonly Ball[];
  readonly best: readonly Expr[];
}

/** The system behind a reachability problem. In these expressions t is the system's own time. */
export interface Game {
  readonly rates: readonly Expr[];
  readonly control: Strategy;
  readonly disturbance: Strategy;
  readonly goal: "reach" | "avoid";
  readonly direction: "backward" | "forward";
  readonly reachable: "tube" | "set";
  readonly target: Expr;
  readonly obstacles?: Expr;
  /** Whether the rates, the target or the obstacles depend on t. */
  readonly moving: boolean;
}

/** What a scheme has to do beyond `phi_t + H = 0`. Its extrapolation also has to lead upwards. */
export interface Reachability {
  readonly game: Game;
  /** Whether phi may never rise. */
  readonly falling: boolean;
  /** Bounds on phi, in position and the run's time. Where they cross, the lower holds. */
  readonly lower?: Expr;
  readonly upper?: Expr;
  /** Whether the result is the least value that phi has had. */
  readonly leastSoFar: boolean;
  readonly timeToReach: boolean;
}
