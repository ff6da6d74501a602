import type { Expr } from "@hjkit/expr";
import type { InputError, Path } from "../errors.js";
import type { Posed } from "./problem.js";

/** A checked function of position: a formula or, if that reads arrays, its values at the nodes with it. */
export type Given =
  Expr | { readonly op: "values"; readonly values: ArrayLike<number>; readonly formula: Expr };

/** `path` leads to the source's key. */
export type Source =
  | { readonly point: readonly number[]; readonly start: number; readonly path: Path }
  | { readonly surface: Given; readonly start: Given; readonly path: Path };

/** Points, each with the words by which a message names it. */
export interface PointList {
  readonly points: readonly (readonly number[])[];
  /** A fault of the point with this index. */
  fault(index: number, cause: string): InputError;
}

/** Shots that are each solved alone, and where their times are wanted. */
export interface SurveyPlan {
  readonly shots: PointList;
  readonly receivers: PointList;
  /** The picks, by the indices of their shots and receivers. */
  readonly observed?: {
    readonly shot: ArrayLike<number>;
    readonly receiver: ArrayLike<number>;
    readonly time: ArrayLike<number>;
  };
}

/** `speed * |grad phi| = 1`: phi is the time of first arrival, by paths within the domain. */
export interface EikonalProblem extends Posed {
  readonly equation: "eikonal";
  readonly speed: Given;
  /** On a grid, a boundary with a given value is among them, as a surface. */
  readonly sources: readonly Source[];
  /** No path enters where one of them is at most 0. */
  readonly obstacles: readonly Given[];
  /** Present if later times are not wanted. They are then infinite. */
  readonly limit?: number;
  /** Present in place of sources. Only `survey` takes such a problem. */
  readonly survey?: SurveyPlan;
}

/** `hamiltonian = 1`, where that is convex and of degree one in the gradient. `speed` is its mean over directions. */
export interface AnisotropicProblem extends Omit<EikonalProblem, "equation"> {
  readonly equation: "anisotropic-eikonal";
  readonly hamiltonian: Expr;
}
