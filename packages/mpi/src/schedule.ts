import type { Kernel } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf, wholeBox } from "@hjkit/mesh/internal";
import { isEmpty, overlap, shellsOf } from "./boxes.js";
import type { Partition } from "./partition.js";
import { boxesRead, interiorOf, stencilsOf, type Stencil } from "./stencils.js";
import { fetchesOf, transfersOf, type Transfer } from "./transfers.js";

/** Each piece is compiled on its own, which an interior smaller than this share of the block does not repay. */
const WORTH_OVERLAPPING = 0.2;

/** One rank's part in a call of a kernel. */
export interface Schedule {
  /** All the points that it computes. */
  readonly region: IndexBox;
  /** Those that it computes while the halos travel, if any. */
  readonly early?: IndexBox;
  /** Those that have to wait for them. */
  readonly late: readonly IndexBox[];
  /** By the name of the field. */
  readonly transfers: ReadonlyMap<string, readonly Transfer[]>;
  /** All that it reads or writes. */
  readonly touched: readonly IndexBox[];
}

export function scheduleOf(kernel: Kernel, partition: Partition, rank: number): Schedule {
  const regionOf = (other: number): IndexBox =>
    overlap(kernel.region ?? wholeBox(kernel.shape), partition.own(other, kernel.shape));
  const read = (stencil: Stencil, region: IndexBox): IndexBox[] =>
    isEmpty(region) ? [] : boxesRead(stencil, region, partition);
  const stencils = stencilsOf(kernel, partition);
  const changing = stencils.filter(({ field }) => !field.values);
  const transfers = new Map(
    changing.map((stencil) => [
      stencil.name,
      transfersOf(partition, stencil.field.shape, rank, (other) => read(stencil, regionOf(other))),
    ]),
  );
  const region = regionOf(rank);
  if (isEmpty(region)) return { region, late: [], transfers, touched: [] };
  const touched = [region, ...stencils.flatMap((stencil) => read(stencil, region))];
  const interior = interiorOf(changing, region, partition, rank);
  // In a thin block even a ghost rule may read another rank's points.
  const overlaps =
    !isEmpty(interior) &&
    sizeOf(extentsOf(interior)) >= WORTH_OVERLAPPING * sizeOf(extentsOf(region)) &&
    changing.every(
      (stencil) => !fetchesOf(partition, stencil.field.shape, rank, read(stencil, interior)).length,
    );
  return overlaps
    ? { region, early: interior, late: shellsOf(region, interior), transfers, touched }
    : { region, late: [region], transfers, touched };
}
