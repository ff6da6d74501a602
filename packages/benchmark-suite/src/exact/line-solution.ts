import type { ExactSolution } from "@hjkit/contracts";
import { remembered } from "./memory.js";

/** A solution on a line: given a time, the profile then. */
export type LineSolution = (time: number) => (x: number) => number;

/**
 * A solution on a line, as a function of the mean of a point's coordinates. In d dimensions this solves
 * `phi_t + H(sum of the slopes) = 0`. A grid has few distinct means, so the latest time's are remembered.
 */
export function alongDiagonal(solution: LineSolution): ExactSolution {
  const profileAt = remembered(1, (time) => remembered(2 ** 20, solution(time)));
  return (point, time) => profileAt(time)(point.reduce((sum, x) => sum + x) / point.length);
}
