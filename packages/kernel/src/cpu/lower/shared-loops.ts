import type { Expr, Variable } from "@hjkit/expr";
import { postorder } from "@hjkit/expr/internal";
import { leafOf, regionOf, type Load } from "../../kernel.js";
import { ALIGNMENT } from "../../padding.js";
import { less, minus, plus, times, type Block, type Int } from "../program.js";
import type { Shared } from "./sharing.js";
import type { SlabLoop } from "./slabs.js";
import { loadsOf, Stencil } from "./stencil.js";
import { POINT, SLAB, Values, type Value } from "./values.js";
import type { Writer } from "./writer.js";

// Values shared along a row are kept in a scratch row that starts `lag` points early. Those shared between rows are
// kept in a ring of `lag + 1` scratch rows, which is filled afresh wherever a run of rows starts.

/** A loop over the points of a row. */
interface PointLoop {
  readonly stencil: Stencil;
  readonly point: Block;
  readonly at: Int;
}

/** Writes the loops that compute a kernel's shared values, and the loads that read them. */
export class SharedLoops {
  private readonly buffers = new Map<Shared, Int>();
  private readonly starts = new Map<Block, Map<string, Int>>();
  private readonly inner: number;

  constructor(
    private readonly writer: Writer,
    private readonly slab: SlabLoop,
    private readonly stencil: Stencil,
    private readonly all: readonly Shared[],
  ) {
    this.inner = slab.outer.length;
    for (const shared of all) this.write(shared);
  }

  /** Loads a node in this loop, if it is among the shared values. */
  read(node: Expr, loop: PointLoop, among = this.all): Value | undefined {
    for (const shared of among) {
      const use = shared.uses.get(node);
      if (!use) continue;
      const name = this.writer.load(loop.point, this.addressOf(shared, use.index, use.back, loop), false);
      return { name: use.sign > 0 ? name : this.writer.real(loop.point, "neg", name), depth: POINT };
    }
    return undefined;
  }

  /** The room for one value's row. An odd number of cache lines keeps the rows from evicting each other. */
  private lengthOf({ axis, lag }: Shared): number {
    const points = this.slab.span.longest + (axis === this.inner ? lag : 0);
    return ((Math.ceil(points / ALIGNMENT) + 1) | 1) * ALIGNMENT;
  }

  private addressOf(
    shared: Shared,
    index: number,
    back: number,
    { stencil: { place }, at }: PointLoop,
  ): { base: Int; index: Int; offset: number } {
    const { axis, lag, values } = shared;
    const length = this.lengthOf(shared);
    const first = minus(this.buffers.get(shared) as Int, place.span.from);
    if (axis === this.inner) return { base: first, index: at, offset: index * length + lag - back };
    const known = this.starts.get(place.row) ?? new Map<string, Int>();
    this.starts.set(place.row, known);
    const key = `${lag} ${back}`;
    const slot: Int = { op: "%", a: plus(place.outer[axis], 2 * (lag + 1) - back), b: lag + 1 };
    if (!known.has(key))
      known.set(key, this.writer.int(place.row, plus(first, times(slot, values.length * length))));
    return { base: known.get(key) as Int, index: at, offset: index * length };
  }

  private write(shared: Shared): void {
    const { writer, slab } = this;
    const { axis, lag, values } = shared;
    const { span } = slab;
    const isRing = axis < this.inner;
    this.buffers.set(shared, writer.scratch((isRing ? lag + 1 : 1) * values.length * this.lengthOf(shared)));
    if (!isRing) return this.writePoints(shared, this.stencil, minus(span.from, lag));

    const counter = writer.newInt();
    const row: Block = [];
    const first = writer.newInt();
    const current = slab.outer[axis];
    const stencil = new Stencil(
      writer,
      { row, outer: slab.outer.with(axis, counter), span },
      loadsOf(values),
      [-lag, 0],
    );
    this.writePoints(shared, stencil, span.from);
    const rowsBefore: Int = {
      op: "min",
      a: slab.rowsDone,
      b: minus(current, regionOf(writer.kernel).from[axis]),
    };
    const startAt = (value: Int): Block => [{ kind: "int", to: first, value }];
    slab.row.push(
      { kind: "if", test: less(0, rowsBefore), yes: startAt(current), no: startAt(minus(current, lag)) },
      { kind: "for", counter, from: first, below: plus(current, 1), step: 1, body: row },
    );
  }

  private writePoints(shared: Shared, stencil: Stencil, from: Int): void {
    const { writer } = this;
    const { row, span } = stencil.place;
    const counter = writer.newInt();
    const loop: PointLoop = { stencil, point: [], at: counter };
    const blocks = [writer.prologue, row, loop.point];
    const earlier = this.all
      .slice(0, this.all.indexOf(shared))
      .filter(({ axis }) => axis === shared.axis || !shared.lag);
    // Only the values' own arguments are sure to be still kept when the loop starts early.
    const own = new Set(postorder(shared.values));
    const readLeaf = (node: Variable): Value =>
      leafOf(node)
        ? stencil.read(leafOf(node) as Load, loop.point, counter)
        : { name: writer.parameter(writer.prologue, node), depth: SLAB };
    const values = new Values(writer, blocks, readLeaf, (node) =>
      own.has(node) ? this.read(node, loop, earlier) : undefined,
    );
    const names = shared.values.map((value) => values.of(value).name);
    names.forEach((value, index) =>
      loop.point.push({ kind: "store", at: this.addressOf(shared, index, 0, loop), value }),
    );
    row.push({ kind: "for", counter, from, below: span.below, step: writer.target.lanes, body: loop.point });
  }
}
