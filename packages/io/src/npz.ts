import { InputError, type Sampled } from "@hjkit/contracts";
import { arraysOf, npyPieces } from "./npy.js";

/** A zip file without the 64-bit extension, less room for its headers. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;

/** Refuses an amount of data that a .npz file cannot hold. */
export function checkNpzSize(bytes: number): void {
  if (bytes > MAX_BYTES)
    throw new InputError(
      `a .npz file holds at most 4 GiB, and this needs ${(bytes / 2 ** 30).toFixed(1)}; use .npy`,
    );
}

/**
 * A NumPy archive with one array per axis and one per field, in C order. It copies no array. On triangles each
 * axis has that coordinate of every point, and `mesh/points`, `mesh/triangles` and `mesh/nodes` hold the mesh.
 */
export async function* npzChunks(solution: Sampled): AsyncGenerator<Uint8Array> {
  yield* npzOf(arraysOf(solution));
}

/** A NumPy archive of named arrays. */
export async function* npzOf(arrays: ReturnType<typeof arraysOf>): AsyncGenerator<Uint8Array> {
  const { Zip, ZipPassThrough } = await import("fflate");
  checkNpzSize(arrays.reduce((sum, { values }) => sum + values.byteLength, 0));
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const { name, values, shape } of arrays) {
    const entry = new ZipPassThrough(`${name}.npy`);
    // A fixed date makes equal solutions give equal files.
    entry.mtime = new Date(1980, 0, 2);
    zip.add(entry);
    for (const piece of npyPieces({ shape, values })) {
      entry.push(piece);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
