// Shape from shading: the surface that shows a given brightness when lit from straight above.
import type { ProblemDefinition } from "@hjkit/problem";
import { onlyAt } from "../exact/known-times.js";
import type { NamedProblem } from "./named-problem.js";

/** `slopeSquared` is that of the surface, whose brightness is 1 / sqrt(1 + slopeSquared). */
function shaded(
  slopeSquared: string,
  initial: string,
  surface: (x: number, y: number) => number,
): ProblemDefinition {
  return {
    hamiltonian: `sqrt(1 + phi_x^2 + phi_y^2) / sqrt(1 + ${slopeSquared}) - 1`,
    domain: { x: [-1, 1], y: [-1, 1] },
    boundary: { value: 0 },
    initial,
    time: "steady",
    cells: 40,
    exact: onlyAt([Infinity], surface),
  };
}

export const shading: readonly NamedProblem[] = [
  {
    name: "shading-ridges",
    description: "A surface with two crossed ridges, found from its shading",
    definition: shaded(
      "(1 - abs(x))^2 + (1 - abs(y))^2",
      "0",
      (x, y) => (1 - Math.abs(x)) * (1 - Math.abs(y)),
    ),
  },
  {
    name: "shading-dome",
    description: "A smooth dome, found from its shading",
    // Phi cannot rise where the brightness is 1, so from the usual start at 0 the summit would stay a pit.
    definition: shaded(
      "4*y^2*(1 - x^2)^2 + 4*x^2*(1 - y^2)^2",
      "2*(1 - max(abs(x), abs(y)))",
      (x, y) => (1 - x * x) * (1 - y * y),
    ),
  },
];
