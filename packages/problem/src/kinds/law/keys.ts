import type { EvolvingKeys, Formula, StateDefinition } from "../../keys.js";

interface LawKeys extends EvolvingKeys {
  /** The state at t = 0. */
  readonly initial: StateDefinition;
}

/** The keys of a conservation law, `u_t + div flux = source`. */
export interface FluxKeys extends LawKeys {
  /** f in u_t + div f = source, by axis name; for a system, a list per axis. */
  readonly flux: StateDefinition | Readonly<Record<string, StateDefinition>>;
  /** The names of a system's unknowns. Default: one, named u. */
  readonly unknowns?: readonly string[];
  /** The right-hand side of a conservation law. */
  readonly source?: StateDefinition;
  /** Adds div(diffusion * grad u) to the source. One formula serves all unknowns. */
  readonly diffusion?: StateDefinition;
}

/** The systems that are known by name. */
export const SYSTEMS = ["euler", "vorticity"] as const;

/** The keys of a system that is known by name. */
export interface SystemKeys extends LawKeys {
  /** A gas in rho, u, v, w and p, or a plane incompressible flow in omega. */
  readonly system: (typeof SYSTEMS)[number];
  /** A gas's ratio of specific heats. Default: 1.4. */
  readonly gamma?: Formula;
  /** Dynamic for a gas, and kinematic for an incompressible flow. Default: 0. */
  readonly viscosity?: Formula;
  /** A viscous gas's Prandtl number. Default: 0.72. */
  readonly prandtl?: Formula;
}
