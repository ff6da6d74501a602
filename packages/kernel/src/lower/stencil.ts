import type { Expr } from "@hjkit/expr";
import { leavesOf, type Load } from "../kernel.js";
import type { Block, Int } from "../program.js";
import { strideOf, type Band } from "./band.js";
import { RowFinder, type FoundRow, type Span, type StencilRow } from "./rows.js";
import { POINT, ROW, type Value } from "./values.js";
import type { Writer } from "./writer.js";

/** Where a loop over a row stands. */
export interface RowPlace {
  /** The statements for each row. */
  readonly row: Block;
  /** The row's index on each outer axis. */
  readonly outer: readonly Int[];
  readonly span: Span;
}

type Named = Omit<Load, "kind">;

/** The rows that some expressions may read. Each is found when it is first asked for. */
export class Stencil {
  private readonly wanted = new Map<string, StencilRow>();
  private readonly found = new Map<string, FoundRow>();

  /** @param early how many rows before the kernel's first the loop may start. */
  constructor(
    private readonly writer: Writer,
    readonly place: RowPlace,
    roots: readonly Expr[],
    early = 0,
  ) {
    const inner = place.outer.length;
    for (const leaf of leavesOf(roots)) {
      if (leaf.kind !== "load") continue;
      const { field, component } = leaf;
      const offset = writer.kernel.shape.map((_, axis) => leaf.offset[axis] ?? 0);
      const key = this.keyOf(leaf);
      const row = this.wanted.get(key) ?? { field, component, offset, early, before: 0, after: 0 };
      row.before = Math.max(row.before, -offset[inner]);
      row.after = Math.max(row.after, offset[inner]);
      this.wanted.set(key, row);
    }
  }

  /** Loads the vector at inner index `at`. In a sweep the lanes lie along the band, or all hold one point. */
  read(load: Load, point: Block, at: Int, band?: Band): Value {
    const { writer } = this;
    const { kernel } = writer;
    const inner = this.place.outer.length;
    const base = this.addressOf(load);
    const perRow = kernel.fields[load.field].shape[inner] === 1;
    const [block, depth] = perRow ? [this.place.row, ROW] : [point, POINT];
    const from = perRow ? { base } : { base, index: at, offset: load.offset[inner] };
    if (!band) return { name: writer.load(block, from, perRow || Boolean(kernel.sweep)), depth };
    const to = writer.newReal();
    block.push({ kind: "strided", to, from, stride: strideOf(kernel, band, load.field) });
    return { name: to, depth };
  }

  /** The address at which inner index 0 of a load's row is, or would be. */
  private addressOf(load: Named): Int {
    const key = this.keyOf(load);
    const { row, outer, span } = this.place;
    const found =
      this.found.get(key) ??
      new RowFinder(this.writer, this.wanted.get(key) as StencilRow).find(row, outer, span);
    this.found.set(key, found);
    return found.address;
  }

  /** The address of the copy from which the current row of a field is read, if there is one. */
  copyOf(field: string, component: number): Int | undefined {
    const found = this.found.get(this.keyOf({ field, component, offset: [] }));
    return found?.copied ? found.address : undefined;
  }

  private keyOf({ field, component, offset }: Named): string {
    return `${field}.${component}[${this.place.outer.map((_, axis) => offset[axis] ?? 0).join()}]`;
  }
}
