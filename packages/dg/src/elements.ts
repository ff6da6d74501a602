import type { Expr, Field, Kernel, Operand, Reals, Rule, Sampled, Side, Variable } from "@hjkit/method";
import type { Recovery } from "./constants.js";
import type { Quantities } from "./limiters.js";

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
  /** Present if the face may lie on the boundary. */
  readonly boundary?: {
    /** Whether it does. */
    readonly on: Expr;
    /** The values for the condition that holds there. A slope is along the outward normal. */
    by(values: (side: Side) => readonly Expr[]): readonly Expr[];
  };
  /** A rule of `count` points. Each is its reference coordinates in this cell, then what `inNeighbour` needs. */
  rule(count: number): Rule;
  /** The neighbour's reference coordinates of a point of a rule. */
  inNeighbour(point: readonly Operand[]): readonly Operand[];
}

export interface Elements {
  /** The index space of the kernels. */
  readonly shape: readonly number[];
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
  readonly indices?: Kernel["indices"];
  /** A field with so many values per cell. Beyond a boundary its values are not used. */
  field(components: number): Field;
  /** What a limiter sees of polynomials of this degree with these coefficients, whose means are in the field `means`. */
  quantities(coefficients: readonly (readonly Expr[])[], degree: number, means: string): Quantities;
  centreOf(index: number): number[];
  /** The solution with these coefficients.  */
  sample(modes: readonly Reals[], degree: number, recovery: Recovery): Sampled;
}
