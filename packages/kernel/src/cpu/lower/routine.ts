import type { Variable } from "@hjkit/expr";
import { leafOf, leavesOf, regionOf, rootsOf, type Kernel, type Loop } from "../../kernel.js";
import type { Layout } from "../layout.js";
import { less, minus, plus, times, type Block, type Int, type Routine, type Statement } from "../program.js";
import { areBusy, bandOf, busyLanes, scatter, strideOf, type Band, type Busy } from "./band.js";
import type { Target } from "./instructions.js";
import { inPlanes, Planes } from "./planes.js";
import { flatRow } from "./rows.js";
import { SharedLoops } from "./shared-loops.js";
import { sharedIn } from "./sharing.js";
import { slabLoop, type SlabLoop } from "./slabs.js";
import { loadsOf, Stencil } from "./stencil.js";
import { POINT, SLAB, Values, type Value } from "./values.js";
import { Writer } from "./writer.js";

export interface Lowered {
  readonly kernel: Kernel;
  readonly routine: Routine;
  readonly slabs: number;
  readonly slots: readonly string[];
  readonly scratchSize: number;
  /** Where each slab leaves one value per reduction. */
  readonly partials: number;
}

export const NEUTRAL = { min: Infinity, max: -Infinity, sum: 0 };

class Lowering {
  private readonly writer: Writer;
  private readonly band?: Band;
  private readonly loop: SlabLoop;
  private readonly values: Values;
  private readonly inner: number;
  private readonly point: Block = [];
  private readonly counter: string;
  /** The index of the first lane on the inner axis. */
  private readonly at: Int;
  private readonly stencil: Stencil;
  private readonly planes?: Planes;
  /** The kernel as the loop goes through it. */
  private readonly space: Kernel;
  private readonly loops = new Map<Loop, string[]>();
  /** The counters of the loops being written, outermost first. */
  private readonly turns: string[] = [];

  constructor(
    private readonly kernel: Kernel,
    target: Target,
    layout: Layout,
  ) {
    this.writer = new Writer(kernel, target, layout);
    this.band = bandOf(kernel, target.lanes);
    this.space = inPlanes(kernel, target.lanes) ?? kernel;
    this.inner = this.space.shape.length - 1;
    const shared = sharedIn(kernel);
    const early = Math.max(0, ...shared.map(({ axis, lag }) => (axis < this.inner ? lag : 0)));
    this.loop = slabLoop(this.writer, this.space, { width: this.band?.width, early });
    this.stencil = new Stencil(this.writer, this.loop, loadsOf(rootsOf(kernel)));
    if (this.space !== kernel) this.planes = new Planes(this.writer, this.loop);
    if (shared.length) this.stencil.copyRows();
    const ahead = new SharedLoops(this.writer, this.loop, this.stencil, shared);
    this.counter = this.writer.newInt();
    const { from, to } = regionOf(this.space);
    const downwards = kernel.sweep?.[this.inner] === -1;
    this.at = downwards ? minus(from[this.inner] + to[this.inner] - 1, this.counter) : this.counter;
    const blocks = [this.writer.prologue, this.loop.row, this.point];
    const own = { stencil: this.stencil, point: this.point, at: this.at };
    this.values = new Values(
      this.writer,
      blocks,
      (leaf) => this.read(leaf),
      (node) => ahead.read(node, own),
    );
  }

  lower(): Lowered {
    const { kernel, writer, loop, point, counter, band } = this;
    const { reductions = [], sweep } = kernel;
    const { lanes } = writer.target;
    const totals = reductions.map(({ op }) => writer.constant(writer.prologue, NEUTRAL[op]));
    const results = rootsOf(kernel).map((root) => this.values.of(root).name);

    const { from, to } = regionOf(this.space);
    if (band) {
      const row = loop.outer[this.inner - 1];
      const upwards = sweep?.[this.inner - 1] === 1;
      const rows = upwards ? minus(to[this.inner - 1], row) : minus(row, from[this.inner - 1] - 1);
      const busy = busyLanes(writer, point, band, counter, rows);
      const [yes, no]: Block[] = [[], []];
      this.commitBand(yes, results, totals, band);
      this.commitBand(no, results, totals, band, busy);
      point.push({ kind: "if", test: areBusy(busy, 0, lanes - 1), yes, no });
    } else if (sweep) this.commit(point, results, totals, 1);
    else if ((to[this.inner] - from[this.inner]) % lanes === 0) this.commit(point, results, totals);
    else {
      // The last vector of a row runs the same code as the others, and keeps only its valid lanes.
      const left = writer.int(point, minus(loop.span.below, counter));
      const [yes, no]: Block[] = [[], []];
      this.commit(yes, results, totals);
      this.commit(no, results, totals, left);
      point.push({ kind: "if", test: less(lanes - 1, left), yes, no });
    }
    loop.row.push({
      kind: "for",
      counter,
      from: loop.span.from,
      below: plus(loop.span.below, band ? (band.width - 1) * band.lag : 0),
      step: sweep ? 1 : lanes,
      body: point,
    });

    const partials = writer.layout.reserve(loop.slabs * totals.length);
    const routine = writer.finish(...loop.statements, ...this.fold(totals, partials));
    return {
      kernel,
      routine,
      slabs: loop.slabs,
      slots: writer.slots,
      scratchSize: writer.scratchSize,
      partials,
    };
  }

  /** Combines each reduction's lanes, so that the thread that gathers the slabs has little to fetch. */
  private fold(totals: readonly string[], partials: number): Block {
    const { writer } = this;
    const { reductions = [] } = this.kernel;
    const { lanes } = writer.target;
    const block: Block = [];
    const body: Block = [];
    const counter = writer.newInt();
    const base = writer.scratch(totals.length * lanes);
    const stores = reductions.map(({ op }, i): Statement => {
      block.push({ kind: "store", at: { base, offset: i * lanes }, value: totals[i] });
      const value = writer.constant(block, NEUTRAL[op]);
      const lane = writer.load(body, { base, index: counter, offset: i * lanes }, true);
      body.push({ kind: "real", to: value, op: op === "sum" ? "add" : op, args: [value, lane] });
      return {
        kind: "store",
        at: { base: partials + i, index: times("slab", totals.length) },
        value,
        count: 1,
      };
    });
    return stores.length
      ? [...block, { kind: "for", counter, from: 0, below: lanes, step: 1, body }, ...stores]
      : [];
  }

  private read(node: Variable): Value {
    const { writer, kernel, point } = this;
    const leaf = leafOf(node);
    if (!leaf) return { name: writer.parameter(writer.prologue, node), depth: SLAB };
    if (leaf.kind === "load") return (this.planes ?? this.stencil).read(leaf, point, this.at, this.band);
    if (leaf.kind === "gather") {
      const first = writer.layout.indices(kernel.indices?.[leaf.table] as Int32Array);
      const table = plus(plus(flatRow(kernel.shape, this.loop.outer), first), this.at);
      const to = writer.newReal();
      point.push({ kind: "gather", to, base: writer.base(leaf.field, leaf.component), table });
      return { name: to, depth: POINT };
    }
    if (leaf.kind === "result" && leaf.loop.level <= this.turns.length)
      return { name: this.writeLoop(leaf.loop)[leaf.index], depth: POINT + leaf.loop.level };
    if (leaf.kind === "pick" && this.turns[leaf.level]) {
      const depth = POINT + leaf.level + 1;
      const from = { base: writer.layout.fixed(leaf.values), index: this.turns[leaf.level] };
      return { name: writer.load(this.values.blocks[depth], from, true), depth };
    }
    throw new RangeError(`${node.name} is used outside the loop or ghost rule that gives it a meaning`);
  }

  private writeLoop(loop: Loop): string[] {
    const { writer, values, loops } = this;
    const known = loops.get(loop);
    if (known) return known;
    // The loops that this one uses but does not contain come first.
    for (const leaf of leavesOf(loop.next))
      if (leaf.kind === "result" && leaf.loop.level <= loop.level) this.writeLoop(leaf.loop);
    const depth = POINT + loop.level + 1;
    const around = values.blocks[depth - 1];
    const state = loop.initial.map((start) => writer.real(around, "copy", values.of(start).name));
    const counter = writer.newInt();
    const body: Block = [];
    this.turns.push(counter);
    values.blocks[depth] = body;
    loop.state.forEach((node, i) => values.define(node, { name: state[i], depth }));
    const next = loop.next.map((node) => values.of(node).name).map((name) => writer.real(body, "copy", name));
    state.forEach((to, i) => body.push({ kind: "real", to, op: "copy", args: [next[i]] }));
    around.push({ kind: "for", counter, from: 0, below: loop.count, step: 1, body });
    this.turns.pop();
    values.forget(depth);
    for (const other of loops.keys()) if (other.level > loop.level) loops.delete(other);
    loops.set(loop, state);
    return state;
  }

  /** Stores the results and adds them to the reductions: all lanes, or the first `count`. */
  private commit(block: Block, results: readonly string[], totals: readonly string[], count?: Int): void {
    const { writer, kernel } = this;
    const { stores = [] } = kernel;
    stores.forEach(({ field, component = 0 }, i) => {
      const copy = kernel.sweep && this.stencil.copyOf(field, component);
      const bases = [writer.address(this.loop.row, writer.row(field, component, this.loop.outer))];
      if (copy !== undefined) bases.push(copy);
      for (const base of bases)
        block.push({ kind: "store", at: { base, index: this.at }, value: results[i], count });
    });
    this.reduce(block, results, totals, count === undefined ? undefined : { first: 0, below: count });
  }

  /** The same for a band: all lanes, or the busy ones. */
  private commitBand(
    block: Block,
    results: readonly string[],
    totals: readonly string[],
    band: Band,
    busy?: Busy,
  ): void {
    const { writer, kernel, loop } = this;
    kernel.stores?.forEach(({ field, component = 0 }, i) => {
      const at = { base: writer.int(loop.row, writer.row(field, component, loop.outer)), index: this.at };
      block.push(...scatter(at, results[i], strideOf(kernel, band, field), band, busy));
    });
    this.reduce(block, results, totals, busy);
  }

  private reduce(block: Block, results: readonly string[], totals: readonly string[], busy?: Busy): void {
    const { writer } = this;
    const { stores = [], reductions = [] } = this.kernel;
    const isBelow = (end: Int): string[] => [writer.ramp(block, 0, 1), writer.ramp(block, end, 0)];
    const valid = busy && reductions.length && isBelow(busy.below);
    const idle = busy && reductions.length && busy.first !== 0 && isBelow(busy.first);
    reductions.forEach(({ op }, i) => {
      let value = results[stores.length + i];
      if (valid) value = writer.real(block, "ifLess", ...valid, value, writer.constant(block, NEUTRAL[op]));
      if (idle) value = writer.real(block, "ifLess", ...idle, writer.constant(block, NEUTRAL[op]), value);
      block.push({ kind: "real", to: totals[i], op: op === "sum" ? "add" : op, args: [totals[i], value] });
    });
  }
}

/** Turns a kernel into a routine that does one slab of it. */
export const lower = (kernel: Kernel, target: Target, layout: Layout): Lowered =>
  new Lowering(kernel, target, layout).lower();
