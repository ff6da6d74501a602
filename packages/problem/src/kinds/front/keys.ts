import type { EvolvingKeys, FunctionDefinition } from "../../keys.js";

/** The keys of a moving front. */
export interface FrontKeys extends EvolvingKeys {
  /** The front at t = 0 is where this is zero. It is negative inside. */
  readonly front: FunctionDefinition;
  /** The sum of these moves it. Each may depend on position and time. */
  readonly motion?: {
    /** By axis name; a missing component is 0. */
    readonly velocity?: Readonly<Record<string, FunctionDefinition>>;
    /** The speed along the outward normal. */
    readonly normal?: FunctionDefinition;
    /** The inward speed for each unit of curvature. */
    readonly curvature?: FunctionDefinition;
  };
}
