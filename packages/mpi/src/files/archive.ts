import { isLazy, type ArrayShare, type LazyArray } from "@hjkit/contracts/internal";
import { archiveHead, readArchive } from "@hjkit/io/internal";
import { sizeOf } from "@hjkit/kernel/internal";
import type { World } from "../world.js";
import { Checksum, joinChecksums } from "./checksum.js";
import { InputFile } from "./input-file.js";
import { lazyArray, shareOf } from "./lazy.js";
import { CHUNK, putArray, putShare, writeTogether, type Put } from "./shared-file.js";

// A .hjkit file holds whole arrays in C order, whoever wrote it. That is why it resumes on any number of ranks.

const isShare = (value: object): value is ArrayShare =>
  "own" in value && "held" in value && ArrayBuffer.isView((value as ArrayShare).values);

function measure(value: object): Pick<LazyArray, "length" | "BYTES_PER_ELEMENT"> | undefined {
  if (isShare(value))
    return { length: sizeOf(value.shape), BYTES_PER_ELEMENT: value.values.BYTES_PER_ELEMENT };
  return isLazy(value) ? value : undefined;
}

function bytesOf(array: object): number {
  const { length, BYTES_PER_ELEMENT } = measure(array) ?? (array as Float64Array);
  return length * BYTES_PER_ELEMENT;
}

function putLazy(world: World, put: Put, array: LazyArray, position: number): void {
  const [from, to] = shareOf(world, array.length);
  const buffer = new (array.BYTES_PER_ELEMENT === 8 ? Float64Array : Float32Array)(CHUNK / 8);
  for (let at = from; at < to; at += buffer.length) {
    const run = buffer.subarray(0, to - at);
    array.read(at, run);
    putArray(put, run, position + at * array.BYTES_PER_ELEMENT);
  }
}

/** Each rank writes its share of the split and the lazy arrays, and rank 0 the rest. */
export async function writeArchiveFile(world: World, path: string, content: object): Promise<void> {
  const { head, arrays } = archiveHead(content, measure);
  const description = Buffer.concat(head);
  // The ranks' reports differ in their timings, and so in their lengths.
  const [start] = world.gather(description.length);
  const end = arrays.reduce((position: number, array) => position + bytesOf(array), start);
  function write(putBytes: Put): number {
    const checksum = new Checksum();
    const put: Put = (bytes, position) => {
      checksum.add(bytes, position);
      putBytes(bytes, position);
    };
    let position = start;
    for (const array of arrays) {
      if (isShare(array)) putShare(put, array, position);
      else if (isLazy(array)) putLazy(world, put, array, position);
      else if (!world.rank) putArray(put, array as ArrayBufferView, position);
      position += bytesOf(array);
    }
    return checksum.upTo(end);
  }
  await writeTogether(world, path, end + 4, write, (put, shares) => {
    put(description, 0);
    putArray(put, Int32Array.of(joinChecksums(shares)), end);
  });
}

/** Reads a .hjkit file but for its arrays, which stay in it. Each rank checks a share of their bytes. */
export function readArchiveFile(world: World, path: string): Promise<Record<string, unknown>> {
  const file = new InputFile(path);
  let position = 0;
  return readArchive(
    {
      size: file.size,
      next(target) {
        target.set(file.bytesAt(position, target.length));
        position += target.length;
        return Promise.resolve();
      },
      inPlace: {
        array(Type, length, first) {
          const bytes = Type.BYTES_PER_ELEMENT;
          const valuesAt = (start: number, count: number): ArrayLike<number> =>
            new Type(file.bytesAt(first + start * bytes, count * bytes).buffer);
          return lazyArray(world, length, valuesAt, bytes);
        },
        skipTo(end) {
          const [from, to] = shareOf(world, end - position).map((at) => position + at);
          const checksum = new Checksum();
          for (let at = from; at < to; at += CHUNK)
            checksum.add(file.bytesAt(at, Math.min(CHUNK, to - at)), at);
          position = end;
          return joinChecksums(world.gather(checksum.upTo(end)));
        },
      },
    },
    path,
  );
}
