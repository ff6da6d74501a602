import {
  axisTable,
  load,
  passParameters,
  STATE,
  storesOf,
  type DomainAxis,
  type Expr,
  type Field,
  type Ghosts,
  type Kernel,
} from "@hjkit/method";

// A stage is a chain of passes, each over a block of cells a little larger than the next one needs. Ghost cells are
// made once, for the unknowns, so that nothing computed from them needs a boundary rule of its own.

/** A block of cells: the index of the first on each axis, which is negative among the ghosts, and their number. */
export interface Block {
  readonly first: readonly number[];
  readonly shape: readonly number[];
}

/** One value for each cell of a block. */
export interface Stored {
  readonly zone: Zone;
  readonly component: number;
}

/** The block with more cells at its lower and upper ends: on one axis, or on all. */
export function widened({ first, shape }: Block, lower: number, upper = lower, axis?: number): Block {
  const along = (k: number): number => Number(axis === undefined || k === axis);
  return {
    first: first.map((index, k) => index - along(k) * lower),
    shape: shape.map((extent, k) => extent + along(k) * (lower + upper)),
  };
}

/** The offset of so many cells along one axis. */
export const step = (axis: number, cells: number): number[] => [...new Array<number>(axis).fill(0), cells];

/** One pass over a block, and the field that it fills. */
export class Zone implements Block {
  readonly first: readonly number[];
  readonly shape: readonly number[];
  readonly values: Expr[] = [];
  ghosts?: readonly (Ghosts | undefined)[];

  constructor(
    readonly work: Workspace,
    readonly name: string,
    block: Block,
  ) {
    [this.first, this.shape] = [block.first, block.shape];
  }

  /** Has this pass compute a value, for later passes to read. */
  store(value: Expr): Stored {
    if (!this.values.includes(value)) this.values.push(value);
    return { zone: this, component: this.values.indexOf(value) };
  }

  read({ zone, component }: Stored, offset: readonly number[] = []): Expr {
    return load(
      zone.name,
      this.first.map((index, k) => index - zone.first[k] + (offset[k] ?? 0)),
      component,
    );
  }

  /** The coordinate of the point `xi` cell widths from the current cell's centre. */
  coordinate(axis: number, xi: number): Expr {
    const { axes, widths, tables } = this.work;
    const start = this.first[axis] + 0.5 + xi;
    const extent = this.shape[axis];
    const name = `axis ${axis} from ${start} for ${extent}`;
    tables[name] ??= axisTable(this.shape, axis, (i) => axes[axis].lower + (start + i) * widths[axis]);
    return load(name);
  }

  position(xi: readonly number[]): Expr[] {
    return xi.map((offset, axis) => this.coordinate(axis, offset));
  }
}

/** The passes and fields of a stage on equal cells. */
export class Workspace {
  readonly widths: readonly number[];
  readonly tables: Record<string, Field> = {};
  /** The user's cells. The stage's own kernel runs over them, and their field holds the unknowns. */
  readonly cells: Zone;
  readonly unknowns: readonly Stored[];
  private readonly passes: Zone[] = [];

  constructor(
    readonly axes: readonly DomainAxis[],
    components: number,
  ) {
    this.widths = axes.map(({ lower, upper, cells }) => (upper - lower) / cells);
    this.cells = new Zone(this, STATE, { first: axes.map(() => 0), shape: axes.map(({ cells }) => cells) });
    this.unknowns = Array.from({ length: components }, (_, component) => ({ zone: this.cells, component }));
  }

  /** A pass that runs after all earlier ones. A second of the same name and block overwrites the first one's field. */
  pass(name: string, block: Block): Zone {
    const zone = new Zone(this, `${name} ${block.shape.join("x")}`, block);
    this.passes.push(zone);
    return zone;
  }

  /** Call it when all values have been asked for. Passes that compute the same share one kernel. */
  finish(): { fields: Record<string, Field>; preparations: Kernel[] } {
    const passes = this.passes.filter(({ values }) => values.length);
    const { shape, ghosts } = this.cells;
    const fields: Record<string, Field> = {
      ...this.tables,
      [STATE]: { shape, ghosts, components: this.unknowns.length },
    };
    for (const { name, shape, ghosts, values } of passes)
      fields[name] = { shape, ghosts, components: Math.max(values.length, fields[name]?.components ?? 0) };
    const kernels = new Map<string, Kernel>();
    const preparations = passes.map(({ name, shape, values }) => {
      const key = [name, ...values.map(({ hash }) => hash)].join();
      const stores = storesOf(name, values);
      const known = kernels.get(key);
      if (known?.stores?.every(({ value }, i) => value === values[i])) return known;
      const kernel = { shape, fields, parameters: passParameters(), stores };
      kernels.set(key, kernel);
      return kernel;
    });
    return { fields, preparations };
  }
}
