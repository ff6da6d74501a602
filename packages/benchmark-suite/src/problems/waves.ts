import type { ProblemDefinition } from "@hjkit/problem";
import { byCharacteristics, type PeriodicWave } from "../exact/characteristics.js";
import { alongDiagonal } from "../exact/line-solution.js";
import { SINE_ON_A_CIRCLE, WIDENING_TROUGH } from "./flows.js";
import type { NamedProblem } from "./named-problem.js";

const COSINE = { initial: "-cos(pi*x)", period: 2 };

const BURGERS: PeriodicWave = { ...COSINE, hamiltonian: "(p + 1)^2 / 2" };
const NON_CONVEX: PeriodicWave = { ...COSINE, hamiltonian: "-cos(p + 1)", until: 0.5 };

/** The wave laid along the diagonal of a periodic cube. It first steepens into a kink near t = 1/pi^2. */
function diagonal(wave: PeriodicWave, axes: readonly string[], cells: number): ProblemDefinition {
  const d = axes.length;
  const sum = axes.map((axis) => `phi_${axis}`).join(" + ");
  return {
    hamiltonian: wave.hamiltonian.replace(/\bp\b/g, d === 1 ? sum : `(${sum})`),
    domain: Object.fromEntries(axes.map((axis) => [axis, [-d, d] as const])),
    boundary: "periodic",
    initial: d === 1 ? wave.initial : wave.initial.replace(/\bx\b/g, `((${axes.join(" + ")})/${d})`),
    exact: alongDiagonal(byCharacteristics(wave)),
    time: "0.5/pi^2",
    cells,
  };
}

export const waves: readonly NamedProblem[] = [
  {
    name: "burgers-1d",
    description: "Burgers' equation before its kink forms",
    definition: diagonal(BURGERS, ["x"], 80),
  },
  {
    name: "burgers-2d",
    description: "burgers-1d along the diagonal of a square",
    definition: diagonal(BURGERS, ["x", "y"], 40),
  },
  {
    name: "burgers-3d",
    description: "burgers-1d along the diagonal of a cube",
    definition: diagonal(BURGERS, ["x", "y", "z"], 40),
  },
  {
    name: "cos-1d",
    description: "A non-convex H, before its two kinks form",
    definition: diagonal(NON_CONVEX, ["x"], 80),
  },
  {
    name: "cos-2d",
    description: "cos-1d along the diagonal of a square",
    definition: diagonal(NON_CONVEX, ["x", "y"], 40),
  },
  {
    name: "burgers-sine",
    description: "Burgers' equation from a sine, whose kink forms at t = 1 and stands still",
    definition: {
      ...SINE_ON_A_CIRCLE,
      hamiltonian: "phi_x^2 / 2",
      exact: alongDiagonal(
        byCharacteristics({ hamiltonian: "p^2 / 2", initial: "sin(x)", period: 2 * Math.PI }),
      ),
      time: 0.5,
    },
  },
  {
    name: "burgers-corner",
    description: "A corner that opens into a fan through zero speed",
    definition: {
      ...SINE_ON_A_CIRCLE,
      hamiltonian: "phi_x^2 / 2",
      parameters: { s: "abs(x - pi)" },
      initial: "s",
      exact: "if(s < t, s^2 / (2*t), s - t/2)",
    },
  },
  {
    name: "burgers-2d-2pi",
    description: "Burgers' equation from -cos(x + y), before its kinks form",
    definition: {
      ...diagonal({ ...BURGERS, initial: "-cos(2*x)", period: Math.PI }, ["x", "y"], 40),
      domain: { x: [0, "2*pi"], y: [0, "2*pi"] },
      time: 0.1,
    },
  },
  {
    name: "eikonal-sine",
    description: "A sine wave worn down by H = |phi_x|",
    definition: { ...SINE_ON_A_CIRCLE, hamiltonian: "abs(phi_x)", exact: WIDENING_TROUGH },
  },
];
