import type { Formula } from "../../keys.js";

/** A formula for each unknown: alone for a single one, else by name or as a list in their order. */
export type StateDefinition = Formula | readonly Formula[] | Readonly<Record<string, Formula>>;

/** A state given beyond a boundary. With `where`, only where and when that holds; `otherwise` defaults to outflow. */
export interface InflowDefinition {
  readonly value: StateDefinition;
  readonly where?: string;
  readonly otherwise?: "outflow" | "wall" | InflowDefinition;
}

/** The keys of a conservation law, `u_t + div flux = source`. */
export interface ConservationKeys {
  /** By axis name. */
  readonly flux?: StateDefinition | Readonly<Record<string, StateDefinition>>;
  /** Default: one, named `u`. */
  readonly unknowns?: readonly string[];
  readonly source?: StateDefinition;
  /** Adds `div(diffusion * grad u)` to the source. One formula serves all unknowns. */
  readonly diffusion?: StateDefinition;
  /** In place of `flux`: a gas in `rho`, `u`, `v`, `w` and `p`, or a plane incompressible flow in `omega`. */
  readonly system?: "euler" | "vorticity";
  /** Dynamic for a gas, and kinematic for an incompressible flow. Default: 0. */
  readonly viscosity?: Formula;
  /** A viscous gas's Prandtl number. Default: 0.72. */
  readonly prandtl?: Formula;
  /** The gas's ratio of specific heats. Default: 1.4. */
  readonly gamma?: Formula;
}
