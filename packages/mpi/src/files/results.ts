import { basename } from "node:path";
import { InputError, type Sampled } from "@hjkit/contracts";
import { npyHead, pieceChunks, pieceOf, piecePath, pvtiChunks } from "@hjkit/io/internal";
import { writeWhole } from "@hjkit/io/node";
import type { Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import { extentsOf, forEachRun } from "@hjkit/mesh/internal";
import { Partition } from "../partition.js";
import { messagesFor, transfersOf } from "../transfers.js";
import type { World } from "../world.js";
import { putShare, writeTogether } from "./shared-file.js";

function blockOf({ block }: Sampled): NonNullable<Sampled["block"]> {
  if (block) return block;
  throw new InputError("this solution is not split over the ranks; pass them to solve");
}

/** One field of all blocks as one NumPy array. */
export async function writeNpy(
  world: World,
  path: string,
  solution: Sampled,
  field = Object.keys(solution.fields)[0],
): Promise<void> {
  const own = blockOf(solution);
  const values = solution.fields[field];
  const { shape, size } = own.whole;
  if (!Object.hasOwn(solution.fields, field)) throw new InputError(`there is no field "${field}"`);
  const head = npyHead({ shape, values });
  await writeTogether(world, path, head.length + size * values.BYTES_PER_ELEMENT, (put) => {
    if (!world.rank) put(head, 0);
    putShare(put, { shape, own, held: own, values }, head.length);
  });
}

/** A VTK image with a piece from each rank. Its index comes last, so that it names only pieces that are there. */
export async function writePvti(world: World, path: string, solution: Sampled): Promise<void> {
  const { whole, ...own } = blockOf(solution);
  const blocks = world.gather(own);
  const counts = whole.shape.map((_, k) => new Set(blocks.map(({ from }) => from[k])).size);
  const periodic = whole.axes.map((axis) => axis.periodic);
  const piece = pieceOf(whole, own);
  const transfers = transfersOf(
    new Partition(whole.shape, periodic, counts),
    whole.shape,
    world.rank,
    (rank) => [pieceOf(whole, blocks[rank])],
  );
  function widened(values: Reals): Reals {
    const wider = new (values.constructor as Float64ArrayConstructor)(sizeOf(extentsOf(piece)));
    forEachRun(own, [own, piece], (at, to, length) => wider.set(values.subarray(at, at + length), to));
    world.exchange(messagesFor(world, transfers, wider, piece));
    return wider;
  }
  const names = Object.keys(solution.fields);
  const fields = Object.fromEntries(names.map((name) => [name, widened(solution.fields[name])]));
  await world.together(() =>
    writeWhole(piecePath(path, world.rank), pieceChunks(whole, piece, { fields, shape: extentsOf(piece) })),
  );
  await world.together(() =>
    world.rank ? undefined : writeWhole(path, pvtiChunks(whole, names, blocks, basename(path))),
  );
}
