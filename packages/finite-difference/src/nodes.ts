import {
  axisTable,
  constant,
  div,
  gridOf,
  load,
  min,
  neg,
  STATE,
  substitute,
  symbols,
  type DomainAxis,
  type Expr,
  type Field,
  type Grid,
  type HamiltonJacobiProblem,
  type Line,
  type Precision,
} from "@hjkit/method";

/** A problem's grid as a kernel sees it. It collects the fixed fields that the expressions ask for. */
export class Nodes {
  readonly grid: Grid;
  readonly fields: Record<string, Field> = {};
  /** The furthest offset that has been read so far. */
  reach = 0;

  constructor(readonly axes: HamiltonJacobiProblem["axes"]) {
    this.grid = gridOf(axes);
  }

  /** A field's value at an offset, given as steps along some axes. */
  value(field: string, ...steps: (readonly [axis: number, offset: number])[]): Expr {
    const offsets = this.axes.map(() => 0);
    for (const [axis, offset] of steps) offsets[axis] += offset;
    this.reach = Math.max(this.reach, ...offsets.map(Math.abs));
    return load(field, offsets);
  }

  /** A fixed function of the index along one axis. */
  table(name: string, axis: number, valueAt: (index: number) => number): Expr {
    const key = `${name} ${axis}`;
    this.fields[key] ??= axisTable(this.grid.shape, axis, valueAt);
    return load(key);
  }

  /** A fixed field with a value for every node. */
  given(name: string, values: ArrayLike<number>): Expr {
    this.fields[name] = { shape: this.grid.shape, values };
    return load(name);
  }

  /** Where a node lies. Ghosts mirror the nodes where the boundary does, and else repeat the last spacing. */
  coordinate(axis: number, index: number): number {
    const { nodes, lower, upper, cells } = this.grid.axes[axis];
    const { boundary } = this.axes[axis];
    if (boundary === "periodic") {
      const turns = Math.floor(index / cells);
      return nodes[index - turns * cells] + turns * (upper - lower);
    }
    if (index >= 0 && index <= cells) return nodes[index];
    const [end, inwards, beyond] = index < 0 ? [0, 1, -index] : [cells, -1, index - cells];
    if (isMirrored(boundary, index < 0 ? 0 : 1) && beyond <= cells)
      return 2 * nodes[end] - nodes[end + inwards * beyond];
    return nodes[end] + beyond * (nodes[end] - nodes[end + inwards]);
  }

  /** The signed distance to the node `offset` further along an axis. */
  distance(axis: number, offset: number): Expr {
    const { uniform, spacing } = this.grid.axes[axis];
    if (uniform || !offset) return constant(offset * spacing);
    return this.table(
      `distance ${offset}`,
      axis,
      (i) => this.coordinate(axis, i + offset) - this.coordinate(axis, i),
    );
  }

  /** The reciprocal of the distance to the nearer neighbour. */
  density(axis: number): Expr {
    return div(1, min(this.distance(axis, 1), neg(this.distance(axis, -1))));
  }

  line(axis: number, precision: Precision): Line {
    const { uniform, spacing } = this.grid.axes[axis];
    const distance = (offset: number): Expr => this.distance(axis, offset);
    return {
      value: (offset) => this.value(STATE, [axis, offset]),
      spacing,
      precision,
      ...(!uniform && { distance }),
    };
  }

  /** A problem's expression at the kernel's current node, or with one coordinate held at a value. */
  place(expr: Expr, held?: readonly [axis: number, value: number]): Expr {
    const position = this.grid.axes.map(({ nodes }, axis) => {
      return [
        symbols.position(axis),
        axis === held?.[0] ? held[1] : this.table("coordinate", axis, (i) => nodes[i]),
      ] as const;
    });
    return substitute(expr, [...position, [symbols.phi(), load(STATE)]]);
  }
}

export const isMirrored = (boundary: DomainAxis["boundary"], end: 0 | 1): boolean =>
  boundary !== "periodic" && (boundary[end].kind === "wall" || boundary[end].kind === "slope");
