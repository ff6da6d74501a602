import {
  axisTable,
  load,
  substitute,
  symbols,
  type Expr,
  type Field,
  type Given,
  type Grid,
  type Kernel,
  type Reals,
  type Reuse,
} from "@hjkit/method";

/** Every direction of sweeping, in an order in which one axis turns at a time. */
export const directionsIn = (dimensions: number): (1 | -1)[][] =>
  Array.from({ length: 2 ** dimensions }, (_, i) =>
    Array.from({ length: dimensions }, (_, axis) => (((i ^ (i >> 1)) >> axis) & 1 ? -1 : 1)),
  );

/** A field's value some steps along one axis. */
export const along = (field: string, axis: number, steps: number): Expr =>
  load(field, [...Array<number>(axis).fill(0), steps]);

/** A grid as sweeps see it: its arrays have a margin, so that no stencil needs ghosts and the sweeps vectorise. */
export class Lattice {
  readonly shape: readonly number[];
  readonly size: number;
  private readonly fixed: Record<string, Field> = {};

  constructor(
    readonly grid: Grid,
    private readonly margin: number,
    private readonly reuse: Pick<Reuse<unknown>, "array">,
  ) {
    this.shape = grid.shape.map((extent) => extent + 2 * margin);
    this.size = this.shape.reduce((size, extent) => size * extent);
  }

  /** A function of position at a kernel's current node. */
  place(given: Given): Expr {
    const { fixed, shape, margin } = this;
    if (given.op === "values") {
      const name = `values ${Object.keys(fixed).length}`;
      fixed[name] = { shape, values: this.reuse.array(() => this.withMargin(given.values)) };
      return load(name);
    }
    const position = this.grid.axes.map(({ nodes }, axis) => {
      fixed[`coordinate ${axis}`] ??= axisTable(shape, axis, (i) => nodes[i - margin] ?? 0);
      return [symbols.position(axis), load(`coordinate ${axis}`)] as const;
    });
    return substitute(given, position);
  }

  /** A kernel over the grid's nodes, on these arrays and on whatever has been placed. */
  kernel(arrays: readonly string[], body: Omit<Kernel, "shape" | "region" | "fields">): Kernel {
    const { shape, margin } = this;
    const region = { from: shape.map(() => margin), to: shape.map((extent) => extent - margin) };
    const fields = { ...this.fixed, ...Object.fromEntries(arrays.map((name) => [name, { shape }])) };
    return { shape, region, fields, ...body };
  }

  /** Where the node with this flat index of the grid lies in an array. */
  padded(flat: number): number {
    let index = 0;
    let stride = 1;
    for (let k = this.shape.length - 1; k >= 0; k--) {
      const extent = this.grid.shape[k];
      index += ((flat % extent) + this.margin) * stride;
      [flat, stride] = [Math.floor(flat / extent), stride * this.shape[k]];
    }
    return index;
  }

  /** A copy of an array without its margin. */
  trimmed(array: Reals): Reals {
    const values = new (array.BYTES_PER_ELEMENT === 8 ? Float64Array : Float32Array)(this.grid.size);
    const length = this.grid.shape[this.shape.length - 1];
    this.eachRow((padded, flat) => values.set(array.subarray(padded, padded + length), flat));
    return values;
  }

  private withMargin(values: ArrayLike<number>): Float64Array {
    const array = new Float64Array(this.size);
    const length = this.grid.shape[this.shape.length - 1];
    this.eachRow((padded, flat) => {
      for (let i = 0; i < length; i++) array[padded + i] = values[flat + i];
    });
    return array;
  }

  private eachRow(visit: (padded: number, flat: number) => void): void {
    const { size, shape } = this.grid;
    for (let flat = 0; flat < size; flat += shape[shape.length - 1]) visit(this.padded(flat), flat);
  }
}
