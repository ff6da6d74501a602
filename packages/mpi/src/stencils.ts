import type { Field, Kernel } from "@hjkit/kernel";
import { leavesOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";
import type { Partition } from "./partition.js";

/** How a kernel reads one field. */
export interface Stencil {
  readonly name: string;
  readonly field: Field;
  /** Only the steps along axes that are cut; the others are zero. */
  readonly offsets: readonly (readonly number[])[];
  /** For each axis, how many points from its lower and its upper end the ghost rule reads. */
  readonly depths: readonly (readonly number[])[];
}

/** Every load's offset is in the kernel, so no scheme has to say how far it reads. */
export function stencilsOf(
  { stores = [], reductions = [], fields }: Kernel,
  { blocks }: Partition,
): Stencil[] {
  const found = new Map<string, Map<string, number[]>>();
  for (const leaf of leavesOf([...stores, ...reductions].map(({ value }) => value))) {
    if (leaf.kind !== "load") continue;
    const offset = blocks.map((count, k) => (count > 1 ? (leaf.offset[k] ?? 0) : 0));
    found.set(leaf.field, (found.get(leaf.field) ?? new Map()).set(offset.join(), offset));
  }
  return [...found].map(([name, distinct]) => {
    const field = fields[name];
    const offsets = [...distinct.values()];
    const depths = blocks.map((count, k) => {
      const ghosts = field.ghosts?.[k];
      if (count === 1 || typeof ghosts !== "object") return [0, 0];
      const reach = Math.max(...offsets.map((offset) => Math.abs(offset[k])));
      return [ghosts.lower, ghosts.upper].map((rule) =>
        leavesOf(rule).reduce(
          (most, leaf) =>
            leaf.kind === "inward" ? Math.max(most, 1 + leaf.depth + (leaf.mirror ? reach : 0)) : most,
          1,
        ),
      );
    });
    return { name, field, offsets, depths };
  });
}

/** The boxes of a field that are read from a region. A ghost stands for the points that its rule reads. */
export function boxesRead(
  { field: { shape }, offsets, depths }: Stencil,
  region: IndexBox,
  { blocks, periodic }: Partition,
): IndexBox[] {
  return offsets.map((offset) => {
    const ranges = shape.map((extent, k) => {
      if (blocks[k] === 1) return [0, extent];
      if (extent === 1) return [region.from[k], region.to[k]];
      let from = region.from[k] + offset[k];
      let to = region.to[k] + offset[k];
      if (periodic[k]) return [from, to];
      const isBelow = from < 0;
      const isAbove = to > extent;
      if (isBelow) to = Math.max(to, depths[k][0]);
      if (isAbove) from = Math.min(from, extent - depths[k][1]);
      return [Math.max(from, 0), Math.min(to, extent)];
    });
    return { from: ranges.map(([from]) => from), to: ranges.map(([, to]) => to) };
  });
}

/** The part of a rank's region from which no stencil reaches over a cut. */
export function interiorOf(
  stencils: readonly Stencil[],
  region: IndexBox,
  partition: Partition,
  rank: number,
): IndexBox {
  const from = [...region.from];
  const to = [...region.to];
  const place = partition.placeOf(rank);
  for (const { field, offsets } of stencils) {
    const own = partition.own(rank, field.shape);
    partition.blocks.forEach((count, k) => {
      const wraps = count > 1 && partition.periodic[k];
      for (const offset of offsets) {
        if (wraps || place[k] > 0) from[k] = Math.max(from[k], own.from[k] - offset[k]);
        if (wraps || place[k] < count - 1) to[k] = Math.min(to[k], own.to[k] - offset[k]);
      }
    });
  }
  return { from, to };
}
