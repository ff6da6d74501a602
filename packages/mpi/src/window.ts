import type { Field, Kernel } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf } from "@hjkit/mesh/internal";
import type { Partition } from "./partition.js";

/**
 * The indices that one rank holds. All its fields start at the same index, so a kernel's offsets stay as they are.
 * A field ends where the whole one does, so its ghost rule applies there; at a cut no load leaves it.
 */
export class Window {
  private readonly fixed = new Map<ArrayLike<number>, Float64Array>();

  constructor(
    private readonly partition: Partition,
    private readonly box: IndexBox,
  ) {}

  /** What is held of a field of this shape. */
  held(shape: readonly number[]): IndexBox {
    const { blocks, periodic } = this.partition;
    const isWhole = (k: number): boolean => blocks[k] === 1 || shape[k] === 1;
    return {
      from: shape.map((_, k) => (isWhole(k) ? 0 : this.box.from[k])),
      to: shape.map((extent, k) =>
        isWhole(k) ? extent : Math.min(this.box.to[k], periodic[k] ? Infinity : extent),
      ),
    };
  }

  /** A box of the grid in the indices of what is held of this shape. */
  regionOf(shape: readonly number[], box: IndexBox): IndexBox {
    const held = this.held(shape);
    const [from, to] = [box.from, box.to].map((ends, end) =>
      ends.map((index, k) => (shape[k] === 1 ? end : index - held.from[k])),
    );
    return { from, to };
  }

  /** A kernel, or the filler of its tables, on the points of a box. */
  restrict(kernel: Kernel, box: IndexBox): Kernel {
    const shape = extentsOf(this.held(kernel.shape));
    const region = this.regionOf(kernel.shape, box);
    const fields = Object.entries(kernel.fields).map(([name, field]) => [
      name,
      {
        ...field,
        shape: extentsOf(this.held(field.shape)),
        values: field.values && this.valuesOf(field, field.values),
      },
    ]);
    return { ...kernel, shape, region, fields: Object.fromEntries(fields) };
  }

  /** The held values of a fixed field. Beyond its ends they repeat with the grid's period. */
  private valuesOf({ shape, components = 1 }: Field, values: ArrayLike<number>): Float64Array {
    const known = this.fixed.get(values);
    if (known) return known;
    const held = this.held(shape);
    const indices = extentsOf(held).map((count, k) =>
      Int32Array.from({ length: count }, (_, i) => {
        const index = held.from[k] + i;
        const period = this.partition.shape[k];
        return index >= 0 && index < shape[k] ? index : index - Math.floor(index / period) * period;
      }),
    );
    const own = new Float64Array(components * sizeOf(extentsOf(held)));
    let next = 0;
    function copy(axis: number, before: number): void {
      for (const index of indices[axis])
        if (axis === shape.length - 1) own[next++] = values[before * shape[axis] + index];
        else copy(axis + 1, before * shape[axis] + index);
    }
    for (let component = 0; component < components; component++) copy(0, component);
    this.fixed.set(values, own);
    return own;
  }
}
