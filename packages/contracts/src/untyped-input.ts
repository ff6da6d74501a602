import { suggest } from "@hjkit/expr/internal";
import { InputError, type Path } from "./errors.js";

// Checks on the shape of untyped input, with messages that say what was found.

/** Whether a value is an object, and not a list. */
export const isMapping = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A value for a message. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === "string" ? `"${value}"` : isMapping(value) ? "a mapping" : String(value);
}

/** The entries of a mapping, without undefined ones. If `known` is given, other keys are refused. */
export function entriesOf(
  value: unknown,
  path: Path,
  wanted: string,
  known?: readonly string[],
): Map<string, unknown> {
  if (!isMapping(value)) throw new InputError(`expected ${wanted}, found ${describe(value)}`, { path });
  const entries = new Map(Object.entries(value).filter(([, entry]) => entry !== undefined));
  for (const key of entries.keys())
    if (known && !known.includes(key))
      throw new InputError(`unknown key "${key}"${suggest(key, known)}`, {
        path: [...path, key],
        isKey: true,
      });
  return entries;
}

/** The two entries of `[lower, upper]`. */
export function pairOf(value: unknown, path: Path): [unknown, unknown] {
  if (Array.isArray(value) && value.length === 2) return [value[0], value[1]];
  throw new InputError(`expected [lower, upper], found ${describe(value)}`, { path });
}

/** One of a few words. */
export function wordOf<T extends string>(value: unknown, path: Path, words: readonly T[]): T {
  if (words.includes(value as T)) return value as T;
  throw new InputError(`unknown value ${describe(value)}${suggest(String(value), words)}`, { path });
}

/** A list, of this length if one is given. */
export function listOf(value: unknown, path: Path, wanted: string, length?: number): unknown[] {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return value;
  throw new InputError(`expected ${wanted}, found ${describe(value)}`, { path });
}

/** One entry or a list of them, each with its path. */
export function oneOrMany(value: unknown, path: Path): [entry: unknown, path: Path][] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value.map((entry, i) => [entry, [...path, i]]) : [[value, path]];
}
