import type { Reals } from "@hjkit/kernel";
import type { IndexBox } from "@hjkit/mesh";
import { hull } from "./boxes.js";
import type { Partition } from "./partition.js";
import type { World } from "./world.js";

/** Points that go from the rank that owns them to one that reads them. Across a period their indices differ. */
export interface Transfer {
  readonly owner: number;
  readonly reader: number;
  readonly source: IndexBox;
  readonly target: IndexBox;
}

/** A run of indices in one block, and the multiple of the period by which it lies beyond the axis. */
interface Stretch {
  readonly block: number;
  readonly shift: number;
  readonly from: number;
  readonly to: number;
}

function stretchesOf(
  partition: Partition,
  axis: number,
  extent: number,
  from: number,
  end: number,
): Stretch[] {
  const stretches: Stretch[] = [];
  while (from < end) {
    const shift = Math.floor(from / extent) * extent || 0;
    let block = 0;
    while (partition.cut(axis, block + 1, extent) <= from - shift) block++;
    const to = Math.min(end, partition.cut(axis, block + 1, extent) + shift);
    stretches.push({ block, shift, from, to });
    from = to;
  }
  return stretches;
}

/** What a rank has to fetch to hold these boxes of a field. A block may be thinner than a stencil, so any rank may own it. */
export function fetchesOf(
  partition: Partition,
  shape: readonly number[],
  reader: number,
  boxes: readonly IndexBox[],
): Transfer[] {
  const found = new Map<string, { owner: number; shifts: number[]; target: IndexBox }>();
  for (const { from, to } of boxes) {
    const pieces = shape.reduce<Stretch[][]>(
      (known, extent, k) =>
        stretchesOf(partition, k, extent, from[k], to[k]).flatMap((next) =>
          known.map((before) => [...before, next]),
        ),
      [[]],
    );
    for (const piece of pieces) {
      const owner = partition.rankAt(piece.map(({ block }) => block));
      const shifts = piece.map(({ shift }) => shift);
      if (owner === reader && !shifts.some(Boolean)) continue;
      const key = `${owner} ${shifts.join()}`;
      const box = { from: piece.map(({ from }) => from), to: piece.map(({ to }) => to) };
      found.set(key, { owner, shifts, target: hull(box, found.get(key)?.target ?? box) });
    }
  }
  return [...found.values()].map(({ owner, shifts, target }) => {
    const [from, to] = [target.from, target.to].map((ends) => ends.map((index, k) => index - shifts[k]));
    return { owner, reader, source: { from, to }, target };
  });
}

/** The transfers in which a rank takes part, when each wants some boxes. Both ends list them in the same order. */
export const transfersOf = (
  partition: Partition,
  shape: readonly number[],
  rank: number,
  wanted: (rank: number) => readonly IndexBox[],
): Transfer[] =>
  Array.from({ length: partition.size }, (_, other) =>
    fetchesOf(partition, shape, other, wanted(other)).filter(({ owner }) => owner === rank || other === rank),
  ).flat();

/** The messages that carry out transfers on an array that holds the box `held`. */
export const messagesFor = (
  world: World,
  transfers: readonly Transfer[],
  array: Reals,
  held: IndexBox,
): (() => void)[] => [
  ...transfers
    .filter(({ reader }) => reader === world.rank)
    .map(({ owner, target }) => world.message("receive", owner, array, held, target)),
  ...transfers
    .filter(({ owner }) => owner === world.rank)
    .map(({ reader, source }) => world.message("send", reader, array, held, source)),
];
