import type { ExactSolution } from "@hjkit/contracts";
import type { ProblemDefinition } from "@hjkit/problem";
import { byCharacteristics } from "../exact/characteristics.js";
import { alongDiagonal } from "../exact/line-solution.js";

// H is a sum of squares, which every numerical Hamiltonian accepts. The speeds take both signs, so both
// one-sided slopes count, and the data have no symmetry by which an error could cancel or a stencil tie.

const FIRST = "-0.3*cos(pi*x - 0.4)";
const SECOND = "0.2*sin(pi*x + 0.9)";

/** Times before and after the first kink, which forms at 1 / (0.3 pi^2) = 0.34. */
export const SMOOTH = 0.06;
export const KINKED = 0.8;

const solutionFrom = (initial: string): ExactSolution =>
  alongDiagonal(byCharacteristics({ hamiltonian: "p^2 / 2", initial, period: 2 }));

/**
 * Burgers' equation, for any count of cells. In two dimensions two unlike waves cross a grid with unlike
 * axes. They are at right angles in the metric of H, so each moves as it would alone.
 */
export function waves(axes: 1 | 2, time: number): (cells: number) => ProblemDefinition {
  const [first, second] = [FIRST, SECOND].map(solutionFrom);
  const shared = { boundary: "periodic", time } as const;
  if (axes === 1)
    return (cells) => ({
      ...shared,
      hamiltonian: "phi_x^2 / 2",
      domain: { x: [-1, 1] },
      initial: FIRST,
      exact: first,
      cells,
    });
  return (cells) => ({
    ...shared,
    hamiltonian: "phi_x^2 / 4 + phi_y^2",
    domain: { x: [-1, 1], y: [-2, 2] },
    initial: `${FIRST.replace("x", "(x + y/2)")} + ${SECOND.replace("x", "(x - y/2)")}`,
    exact: ([x, y], t) => first([x + y / 2], t) + second([x - y / 2], t),
    cells: { x: cells, y: (3 * cells) / 4 },
  });
}
