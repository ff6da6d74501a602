// Cheng and Shu 2007, Example 4.4.2. They hold an inner region fixed; here H is switched off in it.
import type { ProblemDefinition } from "@hjkit/problem";
import { onlyAt } from "../exact/known-times.js";
import type { NamedProblem } from "./named-problem.js";

/** `ring` is the distance from the centre in the maximum norm, and phi is held where it is at most `held`. */
const heldWithin = (held: string): Omit<ProblemDefinition, "initial" | "cells"> => ({
  hamiltonian: "if(ring > held + 1e-12, hypot(phi_x, phi_y) - 1, 0)",
  domain: { x: [0, 1], y: [0, 1] },
  boundary: "outflow",
  parameters: { ring: "max(abs(x - 0.5), abs(y - 0.5))", held },
  time: "steady",
  // Their scheme for this example. The correction would mark the cells along each line of zero speed, which then drift.
  scheme: { name: "cheng-shu-p2", correction: "off" },
});

const fromSquare = (half: number): ProblemDefinition["exact"] =>
  onlyAt([Infinity], (x, y) => Math.hypot(...[x, y].map((s) => Math.max(Math.abs(s - 0.5) - half, 0))));

export const distances: readonly NamedProblem[] = [
  {
    name: "distance-from-square",
    description: "The distance from a square, as a steady state",
    definition: { ...heldWithin("0.1"), initial: "max(ring - held, 0)", exact: fromSquare(0.1), cells: 40 },
  },
  {
    name: "distance-from-point",
    description: "The distance from a point, which is given in the middle one of 39 by 39 cells",
    definition: {
      ...heldWithin("1/78"),
      initial: "if(ring > held + 1e-12, ring, hypot(x - 0.5, y - 0.5))",
      exact: fromSquare(0),
      cells: 39,
    },
  },
];
