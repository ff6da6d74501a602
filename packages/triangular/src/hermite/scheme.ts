import {
  checkParts,
  methodOfLines,
  sourcesOf,
  type HamiltonJacobiProblem,
  type Scheme,
  type Stepper,
} from "@hjkit/method";
import type { HermiteTriangleReconstruction, TriangleDomain } from "@hjkit/method/triangles";
import { discretiseInSpace } from "./system.js";

/** What `hermiteTriangular` makes a scheme from. */
export interface HermiteTriangularParts {
  readonly reconstruction: HermiteTriangleReconstruction;
  readonly stepper: Stepper;
}

/**
 * A Hermite scheme on triangles. Phi at each centroid follows Abgrall's Hamiltonian on three sectors, and the means
 * of its gradient follow their conservation law with the Lax-Friedrichs flux; both have global speeds.
 */
export function hermiteTriangular(parts: HermiteTriangularParts): Scheme {
  checkParts("hermiteTriangular", parts, {
    required: { reconstruction: "hermite triangle reconstruction", stepper: "stepper" },
  });
  const { reconstruction, stepper } = parts;
  const name = `${reconstruction.name}+${stepper.name}`;
  return {
    name,
    equations: ["hamilton-jacobi"],
    dimensions: [2],
    meshes: ["triangles"],
    order: reconstruction.order,
    sources: sourcesOf(reconstruction, stepper),
    reusable: true,
    discretise(problem, settings) {
      const system = discretiseInSpace(
        problem as HamiltonJacobiProblem,
        problem.triangles as TriangleDomain,
        reconstruction,
      );
      return methodOfLines(problem, system, stepper, settings);
    },
  };
}
