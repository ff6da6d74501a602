import * as fs from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "@hjkit/contracts";
import { reasonFor } from "./reasons.js";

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

/** Writes a .hjkit file, as `writeWhole` does. */
export async function writeArchiveFile(path: string, content: object): Promise<void> {
  await writeWhole(path, (await import("../archive.js")).archiveChunks(content));
}
