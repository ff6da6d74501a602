import { isMapping } from "@hjkit/contracts/internal";
import { InputError, type FileContent, type Place, type ProblemDefinition } from "@hjkit/core";
import type { ProblemFile } from "./problem-file.js";

/** Gives a file's bytes, or the arrays in it. `beside` is the problem file that names it, if there is one. */
export type FileReader = (name: string, beside?: string) => Promise<Uint8Array | FileContent>;

/** Their keys are names that the user chose, so one called `file` names no file. */
const NAMING = ["parameters", "domain", "cells", "scheme"];

/** As in `boundary.x.0.otherwise.value.rho`. */
const DEEPEST = 6;

/** A mesh is handed on as its bytes, and any other file as the arrays in it. */
async function loaded(
  entries: Record<string, unknown>,
  path: Place["path"],
  read?: FileReader,
): Promise<object> {
  const { bytes: given, ...rest } = entries;
  const name = entries.file as string;
  try {
    if (entries.content) return entries;
    const found = given ? undefined : await read?.(name);
    if (found && "arrays" in found) return { ...rest, content: found };
    const bytes = given ?? found;
    if (!(bytes instanceof Uint8Array)) return entries;
    if (path[0] === "mesh") return { ...entries, bytes };
    return { ...rest, content: await (await import("@hjkit/io")).readArrays(bytes, name) };
  } catch (error) {
    throw new InputError((error as Error).message, { path: [...path, "file"] });
  }
}

async function withContents(value: unknown, path: Place["path"], read?: FileReader): Promise<unknown> {
  if (path.length > DEEPEST) return value;
  if (Array.isArray(value) && path[0] !== "mesh" && value.some(isMapping))
    return Promise.all(value.map((entry, i) => withContents(entry, [...path, i], read)));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const entries = value as Record<string, unknown>;
  if (path.length && typeof entries.file === "string" && !NAMING.includes(String(path)))
    return loaded(entries, path, read);
  let result = entries;
  for (const [key, entry] of Object.entries(entries)) {
    const filled = await withContents(entry, [...path, key], read);
    if (!Object.is(filled, entry)) result = { ...result, [key]: filled };
  }
  return result;
}

/** Keys with the content of their files, which lie beside the problem file of this name if there is one. */
export const withFiles = async <Keys extends Partial<ProblemDefinition>>(
  keys: Keys,
  read?: FileReader,
  beside?: string,
): Promise<Keys> => (await withContents(keys, [], read && ((name) => read(name, beside)))) as Keys;

/**
 * The same problem with the content of each `{ file: ... }` in it. `solve` does this by itself under Node.
 * Without a reader, only files that come with their `bytes` are loaded.
 * @throws InputError
 */
export async function loadFiles(problem: ProblemFile, read?: FileReader): Promise<ProblemFile> {
  const definition = await withFiles(problem.definition, read, problem.name).catch((error: InputError) => {
    throw problem.locate(error);
  });
  return { ...problem, definition };
}
