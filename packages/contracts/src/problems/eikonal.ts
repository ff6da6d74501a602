import type { Expr } from "@hjkit/expr";
import type { Path } from "../errors.js";
import type { Posed } from "./problem.js";

/** A checked function of position: a formula or, if that reads arrays, its values at the nodes with it. */
export type Given =
  Expr | { readonly op: "values"; readonly values: ArrayLike<number>; readonly formula: Expr };

/** `path` leads to the source's key. */
export type Source =
  | { readonly point: readonly number[]; readonly start: number; readonly path: Path }
  | { readonly surface: Given; readonly start: Given; readonly path: Path };

/** `speed * |grad phi| = 1`: phi is the time of first arrival, by paths within the domain. */
export interface EikonalProblem extends Posed {
  readonly equation: "eikonal";
  readonly speed: Given;
  /** A boundary with a given value is among them, as a surface. */
  readonly sources: readonly Source[];
  /** No path enters where one of them is at most 0. */
  readonly obstacles: readonly Given[];
}
