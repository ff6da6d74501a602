import type { Precision } from "../kernel.js";
import type { Reals } from "../machine.js";
import { paddedSize } from "../padding.js";
import { bytesPerReal } from "./program.js";

/** Gives out addresses in a program's one block of memory. It starts with the header of the current call. */
export class Layout {
  /** The address of the call's parameters. Before them is one word per bound field: its address / ALIGNMENT. */
  readonly parameters: number;
  private size = 0;
  private readonly tables = new Map<ArrayLike<number>, { address: number; components: number }>();
  private readonly indexTables = new Map<Int32Array, number>();

  constructor(
    private readonly precision: Precision,
    headerSize: number,
  ) {
    this.reserve(headerSize);
    this.parameters = this.reserve(headerSize);
  }

  get bytes(): number {
    return this.size * bytesPerReal(this.precision);
  }

  reserve(size: number, components = 1): number {
    const address = this.size;
    this.size += paddedSize(size) * components;
    return address;
  }

  /** The address of a table of reals that never changes. */
  fixed(values: ArrayLike<number>, components = 1): number {
    const table = this.tables.get(values) ?? {
      address: this.reserve(values.length / components, components),
      components,
    };
    this.tables.set(values, table);
    return table.address;
  }

  /** The address, in words, of an index table. */
  indices(values: Int32Array): number {
    const words = bytesPerReal(this.precision) / 4;
    const address = this.indexTables.get(values) ?? this.reserve(Math.ceil(values.length / words)) * words;
    this.indexTables.set(values, address);
    return address;
  }

  view(buffer: ArrayBufferLike, byteOffset: number, address: number, length: number): Reals {
    const start = byteOffset + address * bytesPerReal(this.precision);
    return this.precision === "f64"
      ? new Float64Array(buffer, start, length)
      : new Float32Array(buffer, start, length);
  }

  /** Writes the fixed tables into fresh memory. */
  fill(buffer: ArrayBufferLike, byteOffset: number): void {
    for (const [values, { address, components }] of this.tables) {
      const size = values.length / components;
      for (let component = 0; component < components; component++) {
        const view = this.view(buffer, byteOffset, address + component * paddedSize(size), size);
        if (values instanceof Float64Array)
          view.set(values.subarray(component * size, (component + 1) * size));
        else for (let i = 0; i < size; i++) view[i] = values[component * size + i];
      }
    }
    for (const [values, address] of this.indexTables)
      new Int32Array(buffer, byteOffset + 4 * address, values.length).set(values);
  }
}
