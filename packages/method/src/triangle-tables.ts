import { STATE, type Table, type TableDefinition } from "@hjkit/contracts";
import { constant } from "@hjkit/expr";
import { gather, load, type Field, type Kernel } from "@hjkit/kernel";
import type { Triangulation } from "@hjkit/mesh";

/**
 * A table's numbers are stored for this many items at a time, so that a pass reads one stream of memory and
 * not hundreds.
 */
export const TRIANGLE_BLOCK = 16;

/** Larger tables are not kept for a later run, since a solution holds on to its mesh. */
const MOST_KEPT = 2 ** 25;

interface Filled {
  readonly values: Float64Array;
  /** Each number's column in `values`, or -1 if it is zero throughout. */
  readonly columns: readonly number[];
  readonly width: number;
  readonly places: readonly Int32Array[];
}

const kept = new WeakMap<Triangulation, Map<string, Filled>>();

/** Items past the last repeat it, so that they compute something finite. */
function fillBlocks(definition: TableDefinition, count: number, block: number): Filled {
  const size = Math.ceil(count / block) * block;
  const numbers = new Float64Array(definition.numbers);
  const own = new Int32Array(definition.places);
  const values = new Float64Array(size * numbers.length);
  const used = new Uint8Array(numbers.length);
  const places = Array.from(own, () => new Int32Array(size));
  for (let item = 0; item < size; item++) {
    if (item < count) definition.fill(item, numbers.fill(0), own.fill(0));
    const first = (item - (item % block)) * numbers.length + (item % block);
    for (let i = 0; i < numbers.length; i++) {
      values[first + i * block] = numbers[i];
      if (numbers[i] !== 0) used[i] = 1;
    }
    for (let i = 0; i < own.length; i++) places[i][item] = own[i];
  }
  let width = 0;
  let end = 0;
  const columns = Array.from(used, (isUsed) => (isUsed ? width++ : -1));
  if (width === numbers.length) return { values, columns, width, places };
  for (let from = 0; from < values.length; from += block)
    if (used[(from / block) % numbers.length]) values.copyWithin((end += block) - block, from, from + block);
  return { values: values.subarray(0, end), columns, width, places };
}

/** The index space of a kernel over some items of a mesh. It collects the fields and index tables that are asked for. */
export class Tables {
  readonly shape: readonly number[];
  private readonly blocked: boolean;
  readonly fields: Record<string, Field> = {};
  readonly indices: Record<string, Int32Array> = {};

  /** Triangles come in whole blocks, and so there are a few too many; cells are the same without blocks. */
  constructor(
    readonly mesh: Triangulation,
    private readonly items: "triangles" | "cells" | "nodes" | "boundary",
    readonly count: number,
  ) {
    this.blocked = items === "triangles";
    this.shape = this.blocked ? [Math.ceil(count / TRIANGLE_BLOCK), TRIANGLE_BLOCK] : [count];
  }

  readonly table = (definition: TableDefinition): Table => {
    const { mesh, count, blocked } = this;
    const name = `${this.items} ${definition.name}`;
    const known = kept.get(mesh) ?? new Map<string, Filled>();
    const filled = known.get(name) ?? fillBlocks(definition, count, blocked ? TRIANGLE_BLOCK : count);
    // The tables of the boundary depend on its conditions too.
    if (filled.values.length <= MOST_KEPT && this.items !== "boundary")
      kept.set(mesh, known.set(name, filled));
    const { values, columns, width, places } = filled;
    if (width)
      this.fields[name] = blocked
        ? { shape: [this.shape[0], width * TRIANGLE_BLOCK], values }
        : { shape: [count], components: width, values };
    return {
      numbers: columns.map((column) =>
        column < 0
          ? constant(0)
          : blocked
            ? load(name, [0, column * TRIANGLE_BLOCK])
            : load(name, [], column),
      ),
      value: (place, component, field = STATE) => {
        this.indices[`${name} ${place}`] = places[place];
        return gather(field, `${name} ${place}`, component);
      },
    };
  };

  /** A kernel over these items that also reads or writes other fields. */
  kernel(others: Kernel["fields"], stores: Kernel["stores"]): Kernel {
    return { shape: this.shape, fields: { ...others, ...this.fields }, indices: this.indices, stores };
  }
}
