import type { ProblemDefinition } from "@hjkit/core";

export interface NamedProblem {
  readonly name: string;
  readonly description: string;
  readonly definition: ProblemDefinition;
}

/** The built-in problems. */
export const problems: readonly NamedProblem[] = [
  {
    name: "burgers-1d",
    description: "Burgers' equation before its kink forms",
    definition: {
      hamiltonian: "(phi_x + 1)^2 / 2",
      domain: { x: [-1, 1] },
      boundary: "periodic",
      initial: "-cos(pi*x)",
      time: "0.5/pi^2",
      cells: 80,
    },
  },
  {
    name: "air3d",
    description: "The value of a pursuit game between two aircraft",
    definition: {
      hamiltonian:
        "-((-5 + 5*cos(psi))*phi_x + 5*sin(psi)*phi_y + abs(y*phi_x - x*phi_y - phi_psi) - abs(phi_psi))",
      domain: { x: [-6, 20], y: [-10, 10], psi: [0, "2*pi"] },
      boundary: { psi: "periodic" },
      initial: "sqrt(x^2 + y^2) - 5",
      time: 1,
      cells: { x: 50, y: 39, psi: 50 },
    },
  },
];
