import {
  checkParts,
  methodOfLines,
  sourcesOf,
  type HamiltonJacobiProblem,
  type Scheme,
  type Stepper,
} from "@hjkit/method";
import type { TriangleDomain, TriangleHamiltonian, TriangleReconstruction } from "@hjkit/method/triangles";
import { discretiseInSpace } from "./system.js";

/** What `triangular` makes a scheme from. */
export interface TriangularParts {
  readonly reconstruction: TriangleReconstruction;
  readonly hamiltonian: TriangleHamiltonian;
  readonly stepper: Stepper;
}

/** A scheme for Hamilton-Jacobi equations whose unknowns are the values at the nodes of a triangle mesh. */
export function triangular(parts: TriangularParts): Scheme {
  checkParts("triangular", parts, {
    required: {
      reconstruction: "triangle reconstruction",
      hamiltonian: "triangle hamiltonian",
      stepper: "stepper",
    },
  });
  const { reconstruction, hamiltonian, stepper } = parts;
  const all = [reconstruction, hamiltonian, stepper];
  return {
    name: all.map(({ name }) => name).join("+"),
    equations: ["hamilton-jacobi"],
    dimensions: [2],
    meshes: ["triangles"],
    order: reconstruction.order,
    sources: sourcesOf(...all),
    monotone: Boolean(
      reconstruction.order === 1 && reconstruction.viscosity && hamiltonian.monotoneStep && stepper.monotone,
    ),
    viscosity: Boolean(reconstruction.viscosity && hamiltonian.viscosity && stepper.monotone),
    reusable: true,
    discretise(problem, settings) {
      const system = discretiseInSpace(
        problem as HamiltonJacobiProblem,
        problem.triangles as TriangleDomain,
        parts,
      );
      return methodOfLines(problem, system, stepper, settings);
    },
  };
}
