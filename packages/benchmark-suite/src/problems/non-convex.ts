// Kinked data under non-convex Hamiltonians, where a high-order scheme can settle on a wrong solution.
import type { ProblemDefinition } from "@hjkit/problem";
import { byHopf, type RiemannProblem } from "../exact/hopf.js";
import { alongDiagonal } from "../exact/line-solution.js";
import type { NamedProblem } from "./named-problem.js";

function riemann(
  problem: RiemannProblem,
): Pick<ProblemDefinition, "hamiltonian" | "parameters" | "initial" | "exact"> {
  const { hamiltonian, slopes, corner = 0 } = problem;
  return {
    hamiltonian,
    parameters: { p: "phi_x" },
    initial: `if(x < ${corner}, ${slopes[0]}, ${slopes[1]}) * (x - ${corner})`,
    exact: alongDiagonal(byHopf(problem)),
  };
}

/** Han, Kim and Hong 2023, (4.12). */
const RIPPLED_CONE = {
  domain: { x: [-2, 2], y: [-2, 2] },
  parameters: { r: "hypot(x, y)" },
  initial: "if(r > 1, pi*r/4, pi*(14*r - 13)/4 + if(r > 1/2, 2*sin(10*pi*r), 0))",
  time: 2,
  cells: 80,
} as const;

export const nonConvex: readonly NamedProblem[] = [
  {
    name: "quartic-riemann",
    description: "A corner that opens into two kinks with a fan between them",
    definition: {
      ...riemann({ hamiltonian: "(p^2 - 1)*(p^2 - 4)/4", slopes: [2, -2] }),
      domain: { x: [-1, 1] },
      time: 1,
      cells: 81,
    },
  },
  {
    name: "piecewise-quadratic-riemann",
    description: "A corner that opens into a kink with a fan attached",
    definition: {
      ...riemann({
        hamiltonian: "if(p <= 1/2, p*(1 - p)/4, p*(p - 1)/2 + 3/16)",
        slopes: [1, 0],
        corner: 0.25,
      }),
      domain: { x: [0, 1] },
      time: 2,
      cells: 200,
    },
  },
  {
    name: "cosine-bump-riemann",
    description: "A corner whose slopes straddle a narrow bump in a flat H",
    definition: {
      // The source leaves the half-width free below 1/2. An odd count puts the corner inside a cell, as there.
      ...riemann({ hamiltonian: "1 + if(abs(p) < 0.25, cos(pi*p/(2*0.25)), 0)", slopes: [1, -1] }),
      domain: { x: [-1, 1] },
      time: 0.5,
      cells: 81,
    },
  },
  {
    name: "sine-bump-zigzag",
    description: "Seven corners whose waves collide, under an H with a crest and a trough",
    definition: {
      hamiltonian:
        "if(abs(phi_x) >= 0.4, 1, if(phi_x < 0, sin(5*pi*(phi_x + 0.3)) + 2, -sin(5*pi*(phi_x - 0.1))))",
      domain: { x: [-5, 5] },
      initial: "if(abs(x) < 1, 2 - 2*abs(x), abs(1 - abs(abs(x) - 2)))",
      time: 0.5,
      cells: 300,
    },
  },
  {
    name: "sin-riemann-2d",
    description: "A saddle of four planes under H = sin(phi_x + phi_y)",
    definition: {
      hamiltonian: "sin(phi_x + phi_y)",
      domain: { x: [-1, 1], y: [-1, 1] },
      initial: "pi*(abs(y) - abs(x))",
      time: 1,
      cells: 40,
    },
  },
  {
    name: "radial-sin-sin",
    description: "A rippled cone under H = sin(phi_x) + sin(phi_y)",
    definition: { hamiltonian: "sin(phi_x) + sin(phi_y)", ...RIPPLED_CONE },
  },
  {
    name: "radial-sin-linear",
    description: "A rippled cone under H = sin(phi_x) + phi_y/4",
    definition: { hamiltonian: "sin(phi_x) + phi_y/4", ...RIPPLED_CONE },
  },
];
