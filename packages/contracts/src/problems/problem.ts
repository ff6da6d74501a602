import type { Expr } from "@hjkit/expr";
import type { Reusing } from "../reuse.js";
import type { Scheme } from "../scheme.js";
import type { Sampled } from "../solution.js";
import type { ConservationProblem } from "./conservation.js";
import type { AnisotropicProblem, EikonalProblem } from "./eikonal.js";
import { secondDerivativesIn, type HamiltonJacobiProblem } from "./hamilton-jacobi.js";
import type { TriangleDomain } from "./triangles.js";

/**
 * The solution at a point and a time. For a steady state the time is infinite.
 * @hidden
 */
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

/** What problems of every equation have, and what they state about themselves so that nothing need ask their kind. */
export interface Posed {
  readonly axes: readonly DomainAxis[];
  /** Present if the mesh is of triangles, and not the grid of the axes. */
  readonly triangles?: TriangleDomain;
  /** The end time; infinite if the steady state is wanted. */
  readonly time: number;
  readonly exact?: ExactSolution;
  /** The key that chose its kind, such as `front`. Faults of the equation as a whole point there. */
  readonly key?: string;
  /** The names of its solution's fields. Default: `phi` alone. */
  readonly fields?: readonly string[];
  /** The name of the scheme to take if none is named. Default: the first in the catalogue that suits it. */
  readonly defaultScheme?: string;
  /** Why it cannot be split over ranks, if no scheme could. */
  readonly unsplittable?: string;
  /** Present if the answer is where phi is at most 0: a front around that region, or a set of states. */
  readonly zeroLevel?: "front" | "set";
  /** Whether infinity is a value of the solution, as it is of a time of arrival. */
  readonly mayBeInfinite?: boolean;
  /** Whether the equation depends on the end time, so that a checkpoint cannot go on to a later one. */
  readonly isTimedFromEnd?: boolean;
  /** The formulas of the equation and its boundaries, unless it has a `hamiltonian`. Steps resolve their changes with t. */
  readonly formulas?: readonly Expr[];
  /** In a run that an estimate compares with: how many times as long its cells are as those that were asked for. */
  readonly coarsening?: number;
  /** Present if its numbers and arrays change between runs. See `reuseOf`. */
  readonly reusing?: Reusing;
  /** Called before a run. Throws if no scheme could give a meaningful result. */
  check?(): void;
  /** Reasons to doubt a result, whose first field spans this `range`. */
  warnings?(run: {
    readonly scheme: Scheme;
    readonly result: Sampled;
    readonly range: number;
  }): readonly string[];
  /** The least and greatest value that the equation allows the first field at the end. A result well beyond gets a warning. */
  allowedRange?(): readonly [number, number] | undefined;
  /** Ways in which this scheme might go wrong on it. They become warnings only if the result cannot be cross-checked. */
  doubtsAbout?(scheme: Scheme): readonly string[];
}

/** Each equation's checked problem. A plugin in TypeScript adds its own by module augmentation. */
export interface Problems {
  readonly "hamilton-jacobi": HamiltonJacobiProblem;
  readonly "conservation-law": ConservationProblem;
  readonly eikonal: EikonalProblem;
  readonly "anisotropic-eikonal": AnisotropicProblem;
}

/** A checked problem. Its expressions use `symbols`, so the user's names reach no generated code. */
export type Problem = Problems[keyof Problems];

/** The names of the fields that a problem's solution will have. */
export const fieldsOf = ({ fields = ["phi"] }: Problem): readonly string[] => fields;

/** Whether a side gives neither a value nor a slope. */
export const isOpen = ({ kind }: Side): boolean => kind === "extrapolate" || kind === "outflow";

/** Whether the equation spreads the solution by diffusion, which takes many more steps than waves do. */
export const isDiffusive = (problem: Problem): boolean =>
  problem.equation === "hamilton-jacobi"
    ? secondDerivativesIn(problem).length > 0
    : problem.equation === "convection-diffusion";
