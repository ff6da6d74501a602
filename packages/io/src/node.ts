import * as fs from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError } from "@hjkit/core";
import { MAX_FILE_BYTES, sizeLabel } from "./limits.js";
import { decodeText } from "./text.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Why a file could not be used, in plain words. */
export function reasonFor(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** A link's target is what gets replaced, so that the link stays. */
const targetOf = (path: string): Promise<string> => fs.realpath(path).catch(() => path);
const draftFor = (path: string): string =>
  join(
    dirname(path),
    `.${basename(path).slice(0, 64)}.${process.pid}-${Math.random().toString(36).slice(2)}.draft`,
  );

/** A process that was killed as it wrote has left its draft behind. */
async function removeDeadDrafts(target: string): Promise<void> {
  const prefix = `.${basename(target).slice(0, 64)}.`;
  for (const name of await fs.readdir(dirname(target)).catch(() => [])) {
    const pid = name.startsWith(prefix) && /^(\d+)-[\da-z]+\.draft$/.exec(name.slice(prefix.length))?.[1];
    try {
      if (pid) process.kill(Number(pid), 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ESRCH")
        await fs.rm(join(dirname(target), name), { force: true });
    }
  }
}

/** Finds out now whether `writeWhole` could write this path. @throws InputError */
export async function checkWritable(path: string): Promise<void> {
  const target = await targetOf(path);
  const present = await fs.stat(target).catch(() => undefined);
  if (present && !present.isFile()) throw new InputError(`cannot write ${path}: it is not a plain file`);
  try {
    if (present) await fs.access(target, fs.constants.W_OK);
    const draft = draftFor(target);
    await fs.writeFile(draft, "");
    await fs.rm(draft);
    await removeDeadDrafts(target);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${reasonFor(error)}`);
  }
}

/** Writes a file beside its place and then moves it there, so that a failure leaves an older file whole. */
export const writeWhole = (
  path: string,
  content: string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<void> =>
  // The data have to reach the disk before the name does, or a power cut could leave an empty file.
  replaceWhole(path, (draft) => fs.writeFile(draft, content, { flush: true }));

/** The same, where `write` makes the draft and flushes it. */
export async function replaceWhole(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  const target = await targetOf(path);
  const draft = draftFor(target);
  try {
    await write(draft);
    await fs.rename(draft, target);
  } catch (cause) {
    await fs.rm(draft, { force: true });
    throw new Error(`cannot write ${path}: ${reasonFor(cause)}`, { cause });
  }
}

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

/** Reads the file at `pathBeside`. @throws InputError */
export function readBytes(name: string, beside?: string, limit = MAX_FILE_BYTES): Promise<Uint8Array> {
  const path = pathBeside(name, beside);
  return readUpTo(path, limit).catch((error) => {
    throw new InputError(`cannot read ${path}: ${reasonFor(error)}`);
  });
}

/** Reads a small text file in any usual encoding. A letter of a legacy code page becomes U+FFFD. @throws InputError */
export const readText = async (path: string): Promise<string> =>
  decodeText(await readBytes(path, undefined, 2 ** 24), path);

/** Writes a .hjkit file, as `writeWhole` does. */
export async function writeArchiveFile(path: string, content: object): Promise<void> {
  await writeWhole(path, (await import("./archive.js")).archiveChunks(content));
}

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
    return await (await import("./archive.js")).readArchive({ size: (await file.stat()).size, next }, path);
  } finally {
    await file.close();
  }
}
