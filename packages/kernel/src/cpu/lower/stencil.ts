import type { Expr } from "@hjkit/expr";
import { leavesOf, sizeOf, type Load } from "../../kernel.js";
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

export const loadsOf = (roots: readonly Expr[]): Load[] =>
  leavesOf(roots).filter((leaf) => leaf.kind === "load");

/** How many points ahead a row is asked for. A stencil in many dimensions reads more rows than a processor follows. */
const AHEAD = 64;
/** A row this many points away has left the nearest cache, and a field of this many the next one. */
const FAR = 1000;
const LARGE = 1e5;

function comesFromAfar({ offset }: Load, shape: readonly number[]): boolean {
  const stride = sizeOf(shape.slice(offset.findLastIndex((step) => step !== 0) + 1));
  return shape.length > 2 && sizeOf(shape) > LARGE && stride > FAR;
}

type Named = Omit<Load, "kind">;

/** The rows that some loads read. Each is found when it is first asked for. */
export class Stencil {
  private readonly wanted = new Map<string, StencilRow>();
  private readonly found = new Map<string, FoundRow>();

  constructor(
    private readonly writer: Writer,
    readonly place: RowPlace,
    loads: readonly Load[],
    overrun: StencilRow["overrun"] = [0, 0],
  ) {
    const inner = place.outer.length;
    for (const leaf of loads) {
      const { field, component } = leaf;
      const offset = Array.from({ length: inner + 1 }, (_, axis) => leaf.offset[axis] ?? 0);
      const key = this.keyOf(leaf);
      const row = this.wanted.get(key) ?? { field, component, offset, overrun, before: 0, after: 0 };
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
    const perRow = sizeOf(kernel.fields[load.field].shape.slice(inner)) === 1;
    const [block, depth] = perRow ? [this.place.row, ROW] : [point, POINT];
    const from = perRow ? { base } : { base, index: at, offset: load.offset[inner] };
    if (!perRow && !kernel.sweep && comesFromAfar(load, kernel.fields[load.field].shape))
      block.push({ kind: "prefetch", at: { base, index: at, offset: AHEAD } });
    if (!band) return { name: writer.load(block, from, perRow || Boolean(kernel.sweep)), depth };
    const to = writer.newReal();
    block.push({ kind: "strided", to, from, stride: strideOf(kernel, band, load.field) });
    return { name: to, depth };
  }

  /** Copies the rows that are read beyond their ends now. A load waits for stores that are still under way. */
  copyRows(): void {
    for (const row of this.wanted.values()) if (row.before || row.after) this.addressOf(row);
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

  /** Whether a load that has been read comes from a copy of its row. */
  isCopied(load: Load): boolean {
    return Boolean(this.found.get(this.keyOf(load))?.copied);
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
