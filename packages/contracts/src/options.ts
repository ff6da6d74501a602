import { suggest } from "@hjkit/expr/internal";
import { InputError } from "./errors.js";
import { describe, entriesOf } from "./untyped-input.js";

/** Fills in a part's options from their defaults, refusing unknown keys and values of another type. */
export function withDefaults<T extends object>(part: string, given: Partial<T>, defaults: T): T {
  const entries = entriesOf(given, ["scheme"], `the options of ${part}`, Object.keys(defaults));
  const kindOf = (value: unknown): string =>
    Array.isArray(value) && value.every(Number.isFinite)
      ? "list of numbers"
      : Number.isFinite(value)
        ? "number"
        : typeof value === "string"
          ? "word"
          : "";
  for (const [key, value] of entries) {
    const wanted = kindOf(defaults[key as keyof T]);
    requireOption(part, key, value, kindOf(value) === wanted, `a ${wanted}`);
  }
  return { ...defaults, ...Object.fromEntries(entries) };
}

/** Refuses an option's value unless `holds`. `wanted` finishes the sentence "it must be ...". */
export function requireOption(
  part: string,
  key: string,
  value: unknown,
  holds: boolean,
  wanted: string,
): void {
  if (!holds)
    throw new InputError(`for ${part} it must be ${wanted}, not ${describe(value)}`, {
      path: ["scheme", key],
    });
}

/** Refuses a key that a function does not take, and so would ignore. */
export function refuseUnknown(options: object, known: readonly string[], noun = "option"): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`unknown ${noun} "${unknown}"${suggest(unknown, known)}`);
}
