import type { HamiltonJacobiProblem } from "@hjkit/contracts";
import type { Expr } from "@hjkit/expr";
import type { Frame } from "../kind.js";

/** H as a problem holds it, from a formula in which arrays are still symbols. */
export function hamiltonianFrom(
  formula: Expr,
  { reader: { arrays }, triangles }: Frame,
): Pick<HamiltonJacobiProblem, "hamiltonian" | "coefficients"> {
  const fields = triangles ? [] : arrays.fieldsIn(formula);
  return {
    hamiltonian: arrays.interpolated(formula),
    ...(fields.length > 0 && { coefficients: { hamiltonian: formula, fields } }),
  };
}
