import type { Sampled, Side } from "@hjkit/core";
import type { Expr, Variable } from "@hjkit/expr";
import type { Field, Reals } from "@hjkit/kernel";
import type { Rule } from "@hjkit/mesh";
import type { Recovery } from "./constants.js";

// What the formulations know of a mesh. Nothing here says what shape a cell has. A function on a cell is an
// expression in the reference coordinates, which are then replaced by a quadrature point.

/** The kernel's current cell, or a neighbour of it. */
export interface Cell {
  /** One component of a field in this cell. */
  read(field: string, component: number): Expr;
  /** The derivative along a physical axis of a function on this cell. */
  derivative(f: Expr, axis: number): Expr;
}

export interface Face {
  readonly neighbour: Cell;
  /** The outward unit normal and, in 2D, the tangent. */
  readonly frame: readonly (readonly Expr[])[];
  /** The cell's measure over the face's. */
  readonly depth: Expr;
  /** 1 for exactly one of the two cells that share the face, and 0 for the other. */
  readonly leads: Expr;
  /** Present if the face may lie on the boundary: where it does, and the condition there. */
  readonly boundary?: { readonly on: Expr; readonly side: Side };
  /** A rule of `count` points. Each is its reference coordinates in this cell, then in the neighbour. */
  rule(count: number): Rule;
}

export interface Elements {
  readonly reference: readonly Variable[];
  /** An orthogonal basis of the polynomials up to this total degree, lower degrees first. The first is 1. */
  basis(degree: number): Expr[];
  /** A rule that is exact to degree `2 * count - 1`. */
  rule(count: number): Rule;
  readonly cell: Cell;
  /** The physical coordinates, as functions on the current cell. */
  readonly position: readonly Expr[];
  readonly faces: readonly Face[];
  /** The current cell's width along a physical axis. */
  width(axis: number): Expr;
  /** The fixed fields that the expressions so far have asked for. */
  readonly fields: Readonly<Record<string, Field>>;
  /** A field with so many values per cell. Beyond a boundary its values are not used. */
  field(components: number): Field;
  centreOf(index: number): number[];
  /** The solution with these coefficients.  */
  sample(modes: readonly Reals[], degree: number, recovery: Recovery): Sampled;
}
