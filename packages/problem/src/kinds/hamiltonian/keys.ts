import type { EvolvingKeys, Formula, FunctionDefinition } from "../../keys.js";

/** The keys of `phi_t + H = 0`. */
export interface HamiltonianKeys extends EvolvingKeys {
  /** H in phi_t + H = 0. */
  readonly hamiltonian: Formula;
  /** The solution at t = 0. */
  readonly initial: FunctionDefinition;
}
