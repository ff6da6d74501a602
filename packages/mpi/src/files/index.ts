import { InputError, type FileContent, type Sampled } from "@hjkit/contracts";
import { openNpy } from "@hjkit/io/internal";
import { pathBeside } from "@hjkit/io/internal/node";
import type { World } from "../world.js";
import { readArchiveFile, writeArchiveFile } from "./archive.js";
import { InputFile } from "./input-file.js";
import { lazyArray } from "./lazy.js";
import { writeNpy, writePvti } from "./results.js";
import { checkShared } from "./shared-file.js";

/** Files that the ranks read and write together, each its own part. All have to make the same calls. */
export interface SharedFiles {
  /** Finds out before a run whether a path can be written, and is in a folder that all ranks see. @throws InputError */
  checkWritable(path: string): Promise<void>;
  /** Writes one field, by default the first, as one NumPy array. */
  writeNpy(path: string, solution: Sampled, field?: string): Promise<void>;
  /** Writes a parallel VTK image: `run.pvti`, and `run_0.vti` and so on beside it. */
  writePvti(path: string, solution: Sampled): Promise<void>;
  /** For `solve`: the array in a .npy file, which stays there. */
  readArrays(name: string, beside?: string): Promise<FileContent>;
  /** For `solve`: checkpoints. */
  writeArchiveFile(path: string, content: object): Promise<void>;
  readArchiveFile(path: string): Promise<Record<string, unknown>>;
}

function readArrays(world: World, name: string, beside?: string): FileContent {
  if (/\.msh$/i.test(name))
    throw new InputError("only grids are split over ranks, and not triangles; run it as one process");
  if (/\.(npz|mat|csv|png)$/i.test(name))
    throw new InputError(
      `each rank would have to read all of ${name}; save the array as .npy, of which each reads its part`,
    );
  const { shape, size, valuesAt } = openNpy(new InputFile(pathBeside(name, beside)), name);
  // A problem does no more than index the only array of a file.
  return {
    arrays: [{ name: "", shape, values: lazyArray(world, size, valuesAt) as unknown as Float64Array }],
  };
}

export const sharedFiles = (world: World): SharedFiles => ({
  checkWritable: (path) => checkShared(world, path),
  writeNpy: (path, solution, field) => writeNpy(world, path, solution, field),
  writePvti: (path, solution) => writePvti(world, path, solution),
  readArrays: async (name, beside) => readArrays(world, name, beside),
  writeArchiveFile: (path, content) => writeArchiveFile(world, path, content),
  readArchiveFile: async (path) => readArchiveFile(world, path),
});
