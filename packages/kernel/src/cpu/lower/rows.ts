import type { Expr } from "@hjkit/expr";
import { leafOf, regionOf, sizeOf, type Ghosts } from "../../kernel.js";
import { ALIGNMENT, paddedSize } from "../../padding.js";
import { greatest, least, less, minus, plus, times, type Block, type Int } from "../program.js";
import { Values, type Value } from "./values.js";
import type { Writer } from "./writer.js";

// Fields have no padding. Before each row, every row that the stencil reads gets a pointer: into the field, or
// to a ghost row computed into scratch memory. A row read beyond its own ends is copied there with its ghosts.

/** A row that a stencil reads, and how far before and after the current point it reads it. */
export interface StencilRow {
  readonly field: string;
  readonly component: number;
  readonly offset: readonly number[];
  /** By how many rows the loop's two ends may differ from the kernel's, along the last outer axis. */
  readonly overrun: readonly [number, number];
  before: number;
  after: number;
}

/** The part of the inner axis that the loop covers. */
export interface Span {
  readonly from: Int;
  readonly below: Int;
  readonly longest: number;
  /** Gives each of `count` rows a copy of its own, in place of one that the next row overwrites. */
  readonly keep?: { readonly row: Int; readonly count: number };
}

export interface FoundRow {
  /** The address at which inner index 0 of the row is, or would be. */
  readonly address: Int;
  readonly copied: boolean;
}

type Side = "lower" | "upper";

const wrap = (index: Int, reach: number, extent: number): Int => ({
  op: "%",
  a: plus(index, Math.ceil(Math.abs(reach) / extent) * extent),
  b: extent,
});

/** Writes the statements that find one stencil row. */
export class RowFinder {
  private readonly shape: readonly number[];
  private readonly inner: number;

  constructor(
    private readonly writer: Writer,
    private readonly row: StencilRow,
  ) {
    this.inner = row.offset.length - 1;
    this.shape = this.shapeOf(row.field);
  }

  find(block: Block, outer: readonly Int[], span: Span): FoundRow {
    const { component, offset, before, after } = this.row;
    // Periodic axes wrap first, so that the ghost rules of other axes see a corner where it truly lies.
    const index = outer.map((i, axis) => {
      const [lowest, highest] = this.offsetsAlong(axis);
      const wraps = this.sidesLeft(axis, lowest, highest).length && this.ghosts(axis) === "periodic";
      return wraps ? wrap(plus(i, offset[axis]), lowest, this.shape[axis]) : plus(i, offset[axis]);
    });
    const source = this.resolve(block, component, index, 0);
    const sides = this.sidesLeft(this.inner, -before, after);
    if (!sides.length) return { address: source, copied: false };

    const { writer } = this;
    const extent = this.shape[this.inner];
    const margin = Math.ceil(before / ALIGNMENT) * ALIGNMENT;
    const [room, { row = 0, count = 1 } = {}] = [paddedSize(margin + span.longest + after), span.keep];
    const copy = plus(writer.scratch(count * room), times(row, room));
    const address = writer.address(block, minus(plus(copy, margin), span.from));
    const counter = writer.newInt();
    const body: Block = [];
    body.push({
      kind: "store",
      at: { base: address, index: counter },
      value: writer.load(body, { base: source, index: counter }, false),
    });
    const from = greatest(minus(span.from, before), 0);
    const below = least(plus(span.below, after), extent);
    block.push({ kind: "for", counter, from, below, step: writer.target.lanes, body });

    for (const side of sides) {
      const ghosts = side === "lower" ? minus(before, span.from) : plus(span.below, after - extent);
      this.fillEnd(block, side, ghosts, index, address, source);
    }
    return { address, copied: true };
  }

  /** A row may run over several axes. */
  private shapeOf(field: string): number[] {
    const { shape } = this.writer.kernel.fields[field];
    return [...shape.slice(0, this.inner), sizeOf(shape.slice(this.inner))];
  }

  private offsetsAlong(axis: number): [lowest: number, highest: number] {
    const { offset, overrun, before, after } = this.row;
    if (axis === this.inner) return [-before, after];
    const [lower, upper] = axis === this.inner - 1 ? overrun : [0, 0];
    return [offset[axis] + lower, offset[axis] + upper];
  }

  private sidesLeft(axis: number, lowest: number, highest: number): Side[] {
    const { from, to } = regionOf(this.writer.kernel);
    if (this.shape[axis] === 1) return [];
    const leaves = { lower: from[axis] + lowest < 0, upper: to[axis] + highest > this.shape[axis] };
    return (["lower", "upper"] as const).filter((side) => leaves[side]);
  }

  private ghosts(axis: number): Ghosts {
    const ghosts = this.writer.kernel.fields[this.row.field].ghosts?.[axis];
    if (!ghosts)
      throw new RangeError(`a load leaves "${this.row.field}" along axis ${axis}, where it has no ghosts`);
    return ghosts;
  }

  /** The address of a row whose indices may lie outside the field from `axis` on. */
  private resolve(block: Block, component: number, index: readonly Int[], axis: number): Int {
    const { writer } = this;
    if (axis === this.inner) return writer.address(block, writer.row(this.row.field, component, index));
    const [lowest, highest] = this.offsetsAlong(axis);
    const extent = this.shape[axis];
    const sides = this.sidesLeft(axis, lowest, highest);
    if (!sides.length) return this.resolve(block, component, index, axis + 1);
    const ghosts = this.ghosts(axis);
    if (ghosts === "periodic") return this.resolve(block, component, index, axis + 1);

    const address = writer.newInt();
    for (const side of sides) {
      const [yes, no]: Block[] = [[], []];
      const distance = writer.int(
        block,
        side === "lower" ? minus(0, index[axis]) : minus(index[axis], extent - 1),
      );
      block.push({ kind: "if", test: less(0, distance), yes, no });
      yes.push({ kind: "int", to: address, value: writer.scratch(this.shape[this.inner]) });
      const counter = writer.newInt();
      const body: Block = [];
      const value = this.applyRule(ghosts[side][component], [yes, body], {
        axis,
        side,
        distance,
        index,
        along: counter,
      });
      body.push({ kind: "store", at: { base: address, index: counter }, value });
      yes.push({
        kind: "for",
        counter,
        from: 0,
        below: this.shape[this.inner],
        step: writer.target.lanes,
        body,
      });
      block = no;
    }
    block.push({ kind: "int", to: address, value: this.resolve(block, component, index, axis + 1) });
    return address;
  }

  /** Writes `count` ghosts at one end of a copied row. */
  private fillEnd(
    block: Block,
    side: Side,
    count: Int,
    index: readonly Int[],
    address: Int,
    source: Int,
  ): void {
    const { writer, inner: axis } = this;
    const extent = this.shape[axis];
    const ghosts = this.ghosts(axis);
    const distance = writer.newInt();
    const body: Block = [];
    const position = side === "lower" ? minus(0, distance) : plus(distance, extent - 1);
    const value =
      ghosts === "periodic"
        ? writer.load(body, { base: source, index: wrap(position, this.row.before, extent) }, true)
        : this.applyRule(ghosts[side][this.row.component], [block, body], {
            axis,
            side,
            distance,
            index,
            source,
          });
    body.push({ kind: "store", at: { base: address, index: position }, value, count: 1 });
    block.push({ kind: "for", counter: distance, from: 1, below: plus(count, 1), step: 1, body });
  }

  /** Evaluates a ghost rule in a loop: `along` a ghost row, or over the distances at the end of row `source`. */
  private applyRule(
    rule: Expr,
    blocks: Block[],
    ghost: { axis: number; side: Side; distance: Int; index: readonly Int[]; along?: Int; source?: Int },
  ): string {
    const { writer, shape, inner } = this;
    const { axis, side, distance, index, along, source } = ghost;
    const [outside, body] = blocks;
    const end = (depth: Int): Int => (side === "lower" ? depth : minus(shape[axis] - 1, depth));
    const read = (base: Int, at: Int, depth: number, broadcast: boolean): Value => ({
      name: writer.load(blocks[depth], { base, index: at }, broadcast),
      depth,
    });

    return new Values(writer, blocks, (node) => {
      const leaf = leafOf(node);
      if (!leaf) return { name: writer.parameter(outside, node), depth: 0 };
      const nearest = index.map((i, k) => least(greatest(i, 0), shape[k] - 1));
      if (leaf.kind === "distance") {
        const { across = axis } = leaf;
        const beyond =
          across === axis ? distance : across === inner ? 0 : minus(index[across], nearest[across]);
        return { name: writer.ramp(body, beyond, 0), depth: 1 };
      }
      if (leaf.kind === "load") {
        const base = writer.int(outside, writer.row(leaf.field, leaf.component, nearest));
        if (this.shapeOf(leaf.field)[inner] === 1) return read(base, 0, 0, true);
        return along === undefined ? read(base, end(0), 0, true) : read(base, along, 1, false);
      }
      if (leaf.kind !== "inward") throw new RangeError(`a ghost rule cannot use ${node.name}`);
      const reach = Math.max(...this.offsetsAlong(axis).map(Math.abs));
      if (leaf.depth + (leaf.mirror ? reach : 0) >= shape[axis])
        throw new RangeError(`axis ${axis} of "${this.row.field}" is too short for its ghost rule`);
      const position = end(plus(leaf.mirror ? distance : 0, leaf.depth));
      if (along !== undefined)
        return read(
          this.resolve(outside, leaf.component, index.with(axis, position), axis + 1),
          along,
          1,
          false,
        );
      const own = leaf.component === this.row.component ? source : undefined;
      return read(
        own ?? this.resolve(outside, leaf.component, index, 0),
        position,
        leaf.mirror ? 1 : 0,
        true,
      );
    }).of(rule).name;
  }
}

/** The flat position of a row's first point in the kernel's index space. */
export function flatRow(shape: readonly number[], outer: readonly Int[]): Int {
  return outer.reduce((sum: Int, index, axis) => times(plus(sum, index), shape[axis + 1]), 0);
}
