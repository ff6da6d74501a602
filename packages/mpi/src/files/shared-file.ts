import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "@hjkit/contracts";
import type { ArrayShare } from "@hjkit/contracts/internal";
import { reasonFor, replaceWhole } from "@hjkit/io/internal/node";
import { checkWritable } from "@hjkit/io/node";
import { forEachRun, wholeBox } from "@hjkit/mesh/internal";
import type { World } from "../world.js";

/** Writes bytes at a position in the file. */
export type Put = (bytes: Uint8Array, position: number) => void;

export const CHUNK = 2 ** 20;

/** Writes an array, in pieces that a view of bytes can span. */
export function putArray(
  put: Put,
  { buffer, byteOffset, byteLength }: ArrayBufferView,
  position: number,
): void {
  for (let at = 0; at < byteLength; at += CHUNK)
    put(new Uint8Array(buffer, byteOffset + at, Math.min(CHUNK, byteLength - at)), position + at);
}

/** Writes a rank's own points of an array that starts at this position. */
export function putShare(put: Put, { shape, own, held, values }: ArrayShare, position: number): void {
  forEachRun(own, [held, wholeBox(shape)], (at, start, length) =>
    putArray(put, values.subarray(at, at + length), position + start * values.BYTES_PER_ELEMENT),
  );
}

function writeInto<T>(draft: string, write: (put: Put) => T): T {
  // A file that is not open for reading keeps a network file system from writing back a page's other bytes.
  const descriptor = fs.openSync(draft, fs.constants.O_WRONLY);
  try {
    const result = write((bytes, position) => {
      for (let at = 0; at < bytes.length;)
        at += fs.writeSync(descriptor, bytes, at, bytes.length - at, position + at);
    });
    fs.fsyncSync(descriptor);
    return result;
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * All ranks write their parts of one draft, which takes the file's place once all are on disk.
 * @param finish lets rank 0 add what depends on the results of `write`.
 */
export async function writeTogether<T>(
  world: World,
  path: string,
  size: number,
  write: (put: Put) => T,
  finish?: (put: Put, results: T[]) => void,
): Promise<void> {
  const plainly = <R>(task: () => R): Promise<R[]> =>
    world.together(() => {
      try {
        return task();
      } catch (error) {
        throw new Error(reasonFor(error), { cause: error });
      }
    });
  async function fill(own?: string): Promise<void> {
    const [draft] = await plainly(() => {
      if (!own) return "";
      fs.writeFileSync(own, "");
      fs.truncateSync(own, size);
      return resolve(own);
    });
    const results = await plainly(() => writeInto(draft, write));
    if (own && finish) writeInto(draft, (put) => finish(put, results));
  }
  await world.together(() => (world.rank ? fill() : replaceWhole(path, fill)));
}

/** Finds out now whether the ranks could write this path together. @throws InputError */
export async function checkShared(world: World, path: string): Promise<void> {
  const [probe] = await world.together(async () => {
    if (world.rank) return "";
    await checkWritable(path);
    const name = join(dirname(path), `.${randomUUID()}.probe`);
    fs.writeFileSync(name, "");
    return name;
  });
  try {
    const blind = world.gather(fs.existsSync(probe)).indexOf(false);
    if (blind >= 0)
      throw new InputError(`cannot write ${path}: rank ${blind} does not see the same folder as rank 0`);
  } finally {
    if (!world.rank) fs.rmSync(probe, { force: true });
  }
}
