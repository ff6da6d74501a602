import { scalesOf, type HamiltonJacobiProblem, type Scale } from "@hjkit/method";

/** A problem's scale in any direction of the plane. */
export function scaleOf(problem: HamiltonJacobiProblem): Scale {
  const { height, slopes } = scalesOf(problem);
  return { height, slope: Math.max(...slopes) };
}
