import type { DomainAxis } from "@hjkit/contracts";
import type { Expr } from "@hjkit/expr";
import { inward, load, type Field, type Ghosts, type Kernel } from "@hjkit/kernel";
import { axisTable, storesOf } from "@hjkit/kernel/internal";
import type { CellGrid } from "@hjkit/mesh";
import { cellsOf } from "@hjkit/problem/internal";

/** A value that a pass has stored, so many cells along an axis from the current one. */
export type Kept = (axis?: number, steps?: number) => Expr;

/** The cells of a grid, uniform or not, with the guard's own passes over them. */
export class GuardCells {
  readonly preparations: Kernel[] = [];
  private readonly grid: CellGrid;

  /** @param fields the scheme's own, to which the guard's are added. */
  constructor(
    readonly axes: readonly DomainAxis<unknown>[],
    readonly fields: Record<string, Field>,
  ) {
    this.grid = cellsOf(axes);
  }

  /** Whether a cell with this index exists. On a periodic axis all do. */
  has(axis: number, index: number): boolean {
    const { cells, boundary } = this.axes[axis];
    return boundary === "periodic" || (index >= 0 && index < cells);
  }

  /** A cell's centre. Beyond an end the cells repeat, as on a periodic axis. */
  centre(axis: number, index: number): number {
    const { cells, lower, upper } = this.axes[axis];
    const turns = Math.floor(index / cells);
    return this.grid.centres.axes[axis].nodes[index - turns * cells] + turns * (upper - lower);
  }

  width(axis: number, index: number): number {
    const edges = this.grid.edges[axis];
    return edges[index + 1] - edges[index];
  }

  /** A fixed function of the cell's index along one axis. */
  table(name: string, axis: number, valueAt: (index: number) => number): Expr {
    const field = `guard ${name} ${axis}`;
    this.fields[field] ??= axisTable(this.grid.centres.shape, axis, valueAt);
    return load(field);
  }

  /** Adds a pass that stores these values. Beyond a boundary the last cell's are repeated. */
  keep(name: string, values: readonly Expr[]): Kept[] {
    const { axes, fields } = this;
    const { shape } = this.grid.centres;
    const field = `guard ${name}`;
    const copies = values.map((_, component) => inward(0, component));
    const ghosts = axes.map(({ boundary }): Ghosts =>
      boundary === "periodic" ? boundary : { lower: copies, upper: copies },
    );
    fields[field] = { shape, components: values.length, ghosts };
    this.preparations.push({ shape, fields, stores: storesOf(field, values) });
    return values.map((_, component) => (axis, steps = 0) => {
      const offset = axes.map((_, k) => (k === axis ? steps : 0));
      return load(field, offset, component);
    });
  }
}
