import type { Problem, Ranks, Solution } from "@hjkit/core";
import { area, perimeter, surfaceArea, volume } from "hjkit";

/** The size of the set where phi <= 0, for the problems that are about that set. */
export function measuresOf(
  zeroLevel: Problem["zeroLevel"],
  solution: Solution,
  ranks?: Ranks,
): Record<string, number> | undefined {
  if (!zeroLevel || solution.edges) return undefined;
  const { values, axes } = solution;
  let inside = 0;
  for (let i = 0; i < values.length; i++) if (values[i] <= 0) inside++;
  // The other measures need the cells between the blocks.
  if (ranks) return { inside: ranks.gather(inside).reduce((a, b) => a + b) };
  if (zeroLevel === "set") return { inside };
  if (axes.length === 2) return { inside, area: area(solution), perimeter: perimeter(solution) };
  return axes.length === 3
    ? { inside, volume: volume(solution), surfaceArea: surfaceArea(solution) }
    : { inside };
}
