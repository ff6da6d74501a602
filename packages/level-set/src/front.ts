import { InputError, type Solution } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import type { ProblemDefinition } from "@hjkit/problem";

/** Solves a problem with the scheme that its `scheme` key names, or with a default. The `solve` of hjkit is one. */
export type Solver = (problem: ProblemDefinition, options?: RunOptions) => Promise<Solution>;

/** Phi at the nodes of a grid: negative inside, and zero on the front. */
export type Front = Pick<Solution, "axes" | "shape" | "size" | "values" | "edges" | "triangles">;

/** Refuses what does not hold one value for each node of a grid of these dimensions. */
export function requireGrid(
  { axes, edges, triangles }: Front,
  dimensions: readonly number[],
  task: string,
): void {
  if (edges || triangles)
    throw new InputError(`${task} needs values at a grid's nodes; use a finite-difference scheme`);
  if (!dimensions.includes(axes.length))
    throw new InputError(`${task} works in ${dimensions.join(" or ")} dimensions, not ${axes.length}`);
}
