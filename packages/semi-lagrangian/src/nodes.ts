import { axisTable, dot, formula, load, passParameters, storesOf } from "@hjkit/method";
import type { Axis, Expr, Field, Grid, Kernel } from "@hjkit/method";

/** The fixed fields from which a kernel of this shape reads `indexOn`. */
export const indexFields = (shape: readonly number[]): Record<string, Field> =>
  Object.fromEntries(shape.map((_, axis) => [`index ${axis}`, axisTable(shape, axis, (i) => i)]));

/** The current point's index along an axis. */
export const indexOn = (axis: number): Expr => load(`index ${axis}`);

/** The current node's coordinates. */
export const positionOf = ({ axes }: Grid): Expr[] =>
  axes.map(({ lower, spacing }, axis) => formula("lower + i*spacing", { lower, spacing, i: indexOn(axis) }));

/** The place of a point in an array in C order. */
export function flatIndex(shape: readonly number[], index: readonly Expr[]): Expr {
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
  return dot(strides, index);
}

/** Brings a whole number to a periodic axis by whole periods, and on any other between 0 and `last`. */
export const indexWithin = ({ periodic, cells }: Axis, i: Expr, last: number): Expr =>
  // The half keeps the quotient clear of whole numbers, where rounding could tip it.
  formula(periodic ? "i - cells*floor((i + 1/2)/cells)" : "clamp(i, 0, last)", { i, cells, last });

/** A kernel that fills the components of one of the fields. */
export function filling(name: string, values: readonly Expr[], fields: Record<string, Field>): Kernel {
  const { shape } = fields[name];
  return {
    shape,
    fields: { ...fields, ...indexFields(shape) },
    parameters: passParameters(),
    stores: storesOf(name, values),
  };
}
