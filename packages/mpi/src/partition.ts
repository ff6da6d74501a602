import { sizeOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";

/** A block has at least this many points along an axis that is cut, since kernels broadcast an extent of 1. */
const THINNEST = 2;
/** What a layer of neighbours costs beside a layer of the block's own points: three points deep, each a third of an update. */
const LAYER_COST = 1;
/** The last axis is the one that is vectorised, and a cut across it makes messages of many short pieces. */
const LAST_AXIS_COST = 4;

function* factorisations(count: number, limits: readonly number[]): Generator<number[]> {
  if (!limits.length && count === 1) yield [];
  for (let first = Math.min(count, limits[0] ?? 0); first >= 1; first--)
    if (count % first === 0)
      for (const rest of factorisations(count / first, limits.slice(1))) yield [first, ...rest];
}

/** Into how many blocks to cut each axis, so that the busiest rank has least to compute and to fetch. @throws RangeError */
export function chooseBlocks(
  shape: readonly number[],
  periodic: readonly boolean[],
  ranks: number,
): number[] {
  const limits = shape.map((extent) => Math.max(1, Math.floor(extent / THINNEST)));
  let best = undefined as number[] | undefined;
  let least = Infinity;
  for (const blocks of factorisations(ranks, limits)) {
    const extents = shape.map((extent, k) => Math.ceil(extent / blocks[k]));
    const layers = blocks.map((count, k) => {
      const sides = count === 1 ? 0 : count === 2 && !periodic[k] ? 1 : 2;
      return (sides * LAYER_COST * (k === shape.length - 1 ? LAST_AXIS_COST : 1)) / extents[k];
    });
    const cost = sizeOf(extents) * layers.reduce((sum, share) => sum + share, 1);
    if (cost < least * (1 - 1e-9)) [best, least] = [blocks, cost];
  }
  if (best) return best;
  throw new RangeError(
    `${shape.join(" x ")} points do not make ${ranks} blocks that are at least ${THINNEST} wide; use fewer ranks, or a number with small factors`,
  );
}

/** A grid cut into blocks, one for each rank in C order. */
export class Partition {
  readonly size: number;

  constructor(
    readonly shape: readonly number[],
    readonly periodic: readonly boolean[],
    readonly blocks: readonly number[],
  ) {
    this.size = sizeOf(blocks);
  }

  /** Which block a rank has along each axis. */
  placeOf(rank: number): number[] {
    return this.blocks.map((count, k) => Math.floor(rank / sizeOf(this.blocks.slice(k + 1))) % count);
  }

  rankAt(place: readonly number[]): number {
    return place.reduce((rank, block, k) => rank * this.blocks[k] + block, 0);
  }

  /** The index at which a block starts. A field with more points than the grid, as on faces, has them in the last. */
  cut(axis: number, block: number, extent: number): number {
    const count = this.blocks[axis];
    return block === count ? extent : Math.floor((this.shape[axis] * block) / count);
  }

  /** A rank's own points of a field or a kernel. */
  own(rank: number, shape = this.shape): IndexBox {
    const place = this.placeOf(rank);
    const [from, to] = [0, 1].map((end) => place.map((block, k) => this.cut(k, block + end, shape[k])));
    return { from, to };
  }
}
