import { STATE, symbols } from "@hjkit/core";
import { substitute, type Expr } from "@hjkit/expr";
import { load, type Field } from "@hjkit/kernel";
import { MAX_DIMENSIONS, type Grid } from "@hjkit/mesh";

const coordinateField = (axis: number): string => `coordinate ${axis}`;

/** A fixed field that varies along one axis only. */
export function alongAxis({ shape }: Grid, axis: number, values: Float64Array): Field {
  return { shape: shape.map((extent, k) => (k === axis ? extent : 1)), values };
}

export function coordinateFields(grid: Grid): Record<string, Field> {
  return Object.fromEntries(
    grid.axes.map(({ nodes }, axis) => [coordinateField(axis), alongAxis(grid, axis, nodes)]),
  );
}

/** A problem's expression at the kernel's current node, or with one coordinate held at a value. */
export function onGrid(expr: Expr, held?: readonly [axis: number, value: number]): Expr {
  const position = Array.from({ length: MAX_DIMENSIONS }, (_, axis) => {
    return [symbols.position(axis), axis === held?.[0] ? held[1] : load(coordinateField(axis))] as const;
  });
  return substitute(expr, [...position, [symbols.phi(), load(STATE)]]);
}
