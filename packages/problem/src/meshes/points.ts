import type { DomainAxis } from "@hjkit/contracts";
import { cellGrid, grid, type AxisDefinition, type CellGrid, type Grid } from "@hjkit/mesh";

const definitionsOf = (axes: readonly DomainAxis<unknown>[]): AxisDefinition[] =>
  axes.map((axis) => ({ ...axis, periodic: axis.boundary === "periodic" }));

/** The nodes that a problem's axes stand for. */
export const gridOf = (axes: readonly DomainAxis<unknown>[]): Grid => grid(definitionsOf(axes));

/** The cells that a problem's axes stand for. */
export const cellsOf = (axes: readonly DomainAxis<unknown>[]): CellGrid => cellGrid(definitionsOf(axes));
