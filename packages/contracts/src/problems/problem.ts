import type { Expr } from "@hjkit/expr";
import type { ConservationProblem } from "./conservation.js";
import type { EikonalProblem } from "./eikonal.js";
import { secondDerivativesIn, type HamiltonJacobiProblem } from "./hamilton-jacobi.js";
import type { TriangleDomain } from "./triangles.js";

/** The solution at a point and a time. For a steady state the time is infinite. */
export type ExactSolution = (point: readonly number[], time: number) => number;

/** The condition at one end of an axis, once checked. */
export type Side =
  | { readonly kind: "extrapolate" | "outflow" | "wall" }
  | { readonly kind: "value" | "slope"; readonly formula: Expr };

/** One axis of a checked problem, with its cells and its boundary. */
export interface DomainAxis<Condition = Side> {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly cells: number;
  /** Present on a non-uniform axis: the ends of its cells. */
  readonly edges?: Float64Array;
  readonly boundary: "periodic" | readonly [Condition, Condition];
}

/** What problems of every equation have. */
export interface Posed {
  readonly axes: readonly DomainAxis[];
  /** Present if the mesh is of triangles, and not the grid of the axes. */
  readonly triangles?: TriangleDomain;
  /** The end time; infinite if the steady state is wanted. */
  readonly time: number;
  readonly exact?: ExactSolution;
}

/** A checked problem. Its expressions use `symbols`, so the user's names reach no generated code. */
export type Problem = HamiltonJacobiProblem | ConservationProblem | EikonalProblem;

/** Whether a side gives neither a value nor a slope. */
export const isOpen = ({ kind }: Side): boolean => kind === "extrapolate" || kind === "outflow";

/** Whether the equation spreads the solution by diffusion, which takes many more steps than waves do. */
export const isDiffusive = (problem: Problem): boolean =>
  problem.equation === "hamilton-jacobi"
    ? secondDerivativesIn(problem).length > 0
    : problem.equation === "convection-diffusion";
