import * as fs from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "@hjkit/contracts";
import { MAX_FILE_BYTES, sizeLabel } from "../limits.js";
import { decodeText } from "../text.js";
import { reasonFor } from "./reasons.js";

async function readUpTo(path: string, limit: number): Promise<Uint8Array> {
  const tooLarge = new Error(`it is larger than the limit of ${sizeLabel(limit)}`);
  const found = await fs.stat(path);
  if (found.size > limit) throw tooLarge;
  if (found.isFile() || found.isDirectory()) return fs.readFile(path);
  // A pipe does not say how long it is.
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of (await fs.open(path)).createReadStream()) {
    if ((size += piece.length) > limit) throw tooLarge;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** A relative path starts at the folder of the file `beside`, if one is given. */
export const pathBeside = (name: string, beside?: string): string =>
  beside === undefined || isAbsolute(name) ? name : join(dirname(beside), name);

/** Reads a file of at most `limit` bytes. A relative name starts at the folder of the file `beside`. @throws InputError */
export function readBytes(name: string, beside?: string, limit = MAX_FILE_BYTES): Promise<Uint8Array> {
  const path = pathBeside(name, beside);
  return readUpTo(path, limit).catch((error) => {
    throw new InputError(`cannot read ${path}: ${reasonFor(error)}`);
  });
}

/** Reads a small text file in any usual encoding. A letter of a legacy code page becomes U+FFFD. @throws InputError */
export const readText = async (path: string): Promise<string> =>
  decodeText(await readBytes(path, undefined, 2 ** 24), path);

/** Reads a .hjkit file of any size. @throws InputError */
export async function readArchiveFile(path: string): Promise<Record<string, unknown>> {
  const refuse = (error: unknown): never => {
    throw new InputError(`cannot read ${path}: ${reasonFor(error)}`);
  };
  const file = await fs.open(path).catch(refuse);
  async function next(target: Uint8Array): Promise<void> {
    for (let at = 0; at < target.length;) {
      const { bytesRead } = await file.read(target, at, target.length - at).catch(refuse);
      at += bytesRead || refuse(new Error("it became shorter while it was read"));
    }
  }
  try {
    return await (await import("../archive.js")).readArchive({ size: (await file.stat()).size, next }, path);
  } finally {
    await file.close();
  }
}
