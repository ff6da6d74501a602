import { regionOf, sizeOf, type Kernel } from "../../kernel.js";
import { ALIGNMENT } from "../../padding.js";
import { least, minus, plus, times, type Block, type Int } from "../program.js";
import type { Span } from "./rows.js";
import type { RowPlace } from "./stencil.js";
import type { Writer } from "./writer.js";

const POINTS_PER_SLAB = 2048;
const MAX_SLABS = 256;
/** A slab that has to start some rows early takes this many times as many, unless that leaves too few slabs. */
const ROWS_PER_EARLY_ROW = 12;
const ENOUGH_SLABS = 8;

/** One slab's loop over rows. The split depends on the kernel alone, so results never depend on the threads. */
export interface SlabLoop extends RowPlace {
  readonly slabs: number;
  /** How many of the slab's rows came before the current one. */
  readonly rowsDone: Int;
  readonly statements: Block;
}

/**
 * Cuts the index space into runs of whole rows, or a single axis into runs of points. A turn takes `width` rows,
 * and a slab does some work for `early` rows before its own.
 */
export function slabLoop(writer: Writer, kernel: Kernel, { width = 1, early = 0 }): SlabLoop {
  const { from, to } = regionOf(kernel);
  const extents = to.map((end, axis) => end - from[axis]);
  const inner = extents.length - 1;
  const wanted = Math.min(MAX_SLABS, Math.ceil(sizeOf(extents) / POINTS_PER_SLAB));
  const whole: Span = { from: from[inner], below: to[inner], longest: extents[inner] };
  const row: Block = [];

  if (inner === 0) {
    const single = { outer: [], rowsDone: 0, row, statements: row };
    if (wanted === 1 || kernel.sweep) return { ...single, slabs: 1, span: whole };
    const longest = Math.ceil(extents[0] / wanted / ALIGNMENT) * ALIGNMENT;
    const first = writer.int(row, plus(times("slab", longest), from[0]));
    const span = { from: first, below: writer.int(row, least(plus(first, longest), to[0])), longest };
    return { ...single, slabs: Math.ceil(extents[0] / longest), span };
  }

  extents[inner - 1] = Math.ceil(extents[inner - 1] / width);
  const rows = sizeOf(extents.slice(0, inner));
  const perSlab = Math.ceil(
    Math.max(rows / wanted, Math.min(ROWS_PER_EARLY_ROW * early, rows / ENOUGH_SLABS)),
  );
  const counter = writer.newInt();
  const outer = extents.slice(0, inner).map((extent, axis) => {
    const turn = times(
      { op: "%", a: { op: "/", a: counter, b: sizeOf(extents.slice(axis + 1, inner)) }, b: extent },
      axis === inner - 1 ? width : 1,
    );
    return writer.int(row, kernel.sweep?.[axis] === -1 ? minus(to[axis] - 1, turn) : plus(turn, from[axis]));
  });
  const first = times("slab", perSlab);
  const below = least(plus(first, perSlab), rows);
  const statements: Block = [{ kind: "for", counter, from: first, below, step: 1, body: row }];
  return {
    slabs: Math.ceil(rows / perSlab),
    outer,
    rowsDone: minus(counter, first),
    span: whole,
    row,
    statements,
  };
}
