import {
  checkParts,
  methodOfLines,
  sourcesOf,
  type HamiltonJacobiProblem,
  type NumericalHamiltonian,
  type Reconstruction,
  type Scheme,
  type Stepper,
} from "@hjkit/method";
import { discretiseInSpace } from "./system.js";

/** What `finiteDifference` makes a scheme from. */
export interface FiniteDifferenceParts {
  readonly reconstruction: Reconstruction;
  readonly hamiltonian: NumericalHamiltonian;
  readonly stepper: Stepper;
}

/** A finite-difference scheme for Hamilton-Jacobi equations on grids of one to six dimensions. */
export function finiteDifference(parts: FiniteDifferenceParts): Scheme {
  checkParts("finiteDifference", parts, {
    required: { reconstruction: "reconstruction", hamiltonian: "hamiltonian", stepper: "stepper" },
  });
  const { reconstruction, hamiltonian, stepper } = parts;
  const all = [reconstruction, hamiltonian, stepper];
  return {
    name: all.map(({ name }) => name).join("+"),
    equations: ["hamilton-jacobi"],
    dimensions: [1, 2, 3, 4, 5, 6],
    meshes: ["grid"],
    order: reconstruction.order,
    sources: sourcesOf(...all),
    monotone: Boolean(
      reconstruction.order === 1 && reconstruction.viscosity && hamiltonian.monotoneStep && stepper.monotone,
    ),
    viscosity: Boolean(reconstruction.viscosity && hamiltonian.monotone && stepper.monotone),
    nodal: true,
    reusable: true,
    discretise(problem: HamiltonJacobiProblem, settings) {
      const system = discretiseInSpace(problem, parts, settings.precision);
      return methodOfLines(problem, system, stepper, settings);
    },
  };
}
