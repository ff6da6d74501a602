// Advection at a speed that varies with position, from Cheng and Shu 2007.
import type { ProblemDefinition } from "@hjkit/problem";
import { onlyAt } from "../exact/known-times.js";
import type { NamedProblem } from "./named-problem.js";

export const SINE_ON_A_CIRCLE = {
  domain: { x: [0, "2*pi"] },
  boundary: "periodic",
  initial: "sin(x)",
  time: 1,
  cells: 80,
} as const;

/** The trough of sin x at 3 pi/2 widens at unit speed. */
export const WIDENING_TROUGH = "-cos(max(abs(mod(x - pi/2, 2*pi) - pi) - t, 0))";

const SQUARE = { domain: { x: [-1, 1], y: [-1, 1] }, boundary: "periodic", cells: 80 } as const;
const CONE = "min(max(0.3 - r, 0), 0.2)";

/** A profile in the distance r from a centre that starts at (0.4, 0.4) and circles the origin. */
const rotated = (profile: string): ProblemDefinition => ({
  ...SQUARE,
  hamiltonian: "-y*phi_x + x*phi_y",
  parameters: { r: "hypot(x - 0.4*(cos(t) - sin(t)), y - 0.4*(cos(t) + sin(t)))" },
  initial: profile,
  exact: profile,
  time: 1,
});

export const flows: readonly NamedProblem[] = [
  {
    name: "advection-sine-speed",
    description: "A sine wave carried at the speed sin x",
    definition: {
      ...SINE_ON_A_CIRCLE,
      hamiltonian: "sin(x)*phi_x",
      exact: "sin(x) / (cosh(t) + sinh(t)*cos(x))",
    },
  },
  {
    name: "advection-sign-speed",
    description: "A sine wave whose speed jumps between 1 and -1, which makes a kink and a fan",
    definition: { ...SINE_ON_A_CIRCLE, hamiltonian: "sign(cos(x))*phi_x", exact: WIDENING_TROUGH },
  },
  {
    name: "rotation-gaussian",
    description: "A narrow bell that circles the origin",
    definition: rotated("exp(-r^2 / (2*0.05^2))"),
  },
  {
    name: "rotation-cone",
    description: "A flat-topped cone that circles the origin",
    definition: rotated(CONE),
  },
  {
    name: "deformation-cone",
    description: "A flat-topped cone, drawn out by a swirl that then turns back",
    definition: {
      ...SQUARE,
      hamiltonian: "(sin(pi*x)^2*sin(2*pi*y)*phi_x - sin(pi*y)^2*sin(2*pi*x)*phi_y) * cos(pi*t/1.5)",
      parameters: { r: "hypot(x - 0.4, y - 0.4)" },
      initial: CONE,
      exact: onlyAt([0, 1.5], (x, y) => Math.min(Math.max(0.3 - Math.hypot(x - 0.4, y - 0.4), 0), 0.2)),
      time: 1.5,
    },
  },
];
