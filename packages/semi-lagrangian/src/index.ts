import { requireOption, withDefaults, type HamiltonJacobiProblem, type Scheme } from "@hjkit/method";
import { discretise } from "./discretise.js";
import { linear, weno3, weno5 } from "./interpolation.js";

/** The options of `semiLagrangian`. */
export interface SemiLagrangianOptions {
  /** The order in space: 1 for linear interpolation, 3 or 5 for WENO. Default: 5. */
  readonly order?: 1 | 3 | 5;
}

const INTERPOLATIONS = { 1: linear, 3: weno3, 5: weno5 };

/**
 * A semi-Lagrangian scheme for an H that is convex or concave in the gradient, named `sl1`, `sl-weno3` or
 * `sl-weno5`. Its default Courant number is 4.
 */
export function semiLagrangian(options: SemiLagrangianOptions = {}): Scheme {
  const { order } = withDefaults<Required<SemiLagrangianOptions>>("semiLagrangian", options, { order: 5 });
  requireOption("semiLagrangian", "order", order, order in INTERPOLATIONS, "1, 3 or 5");
  const name = order === 1 ? "sl1" : `sl-weno${order}`;
  return {
    name,
    equations: ["hamilton-jacobi"],
    dimensions: [1, 2, 3],
    meshes: ["grid"],
    order,
    sources: ["Falcone, Ferretti 2002", ...(order > 1 ? ["Carlini, Ferretti, Russo 2005"] : [])],
    reusable: true,
    discretise: (problem: HamiltonJacobiProblem, settings) =>
      discretise(name, INTERPOLATIONS[order], problem, settings),
  };
}
