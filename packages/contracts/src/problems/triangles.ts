import type { Triangulation } from "@hjkit/mesh";
import type { Side } from "./problem.js";

/** One condition on a part of a triangle mesh's boundary. A slope is the derivative along the outward normal. */
export interface EdgeCondition {
  readonly side: Side;
  readonly edges: readonly number[];
}

/** A problem's triangles. Every boundary edge is in one of the conditions; the axes only say what is periodic. */
export interface TriangleDomain {
  readonly mesh: Triangulation;
  readonly conditions: readonly EdgeCondition[];
}
