import { InputError } from "./errors.js";
import { refuseUnknown } from "./options.js";
import type { MethodPart, Part } from "./parts.js";
import { describe, isMapping } from "./untyped-input.js";

type Kinds = Readonly<Record<string, Part["kind"]>>;

/** What a family makes a scheme from: the kind of part under each key. */
export interface PartsWanted {
  readonly required?: Kinds;
  readonly optional?: Kinds;
  /** Further keys, which hold plain values. */
  readonly settings?: readonly string[];
  /** The `family` that a part has to name, if it names one. */
  readonly family?: string;
}

function misfitOf(value: unknown, kind: string, family?: string): string | undefined {
  if (typeof value === "function") return "a function; call it";
  if (!isMapping(value)) return describe(value);
  const part = value as Partial<MethodPart>;
  if ((part.kind ?? kind) !== kind) return `the ${part.kind} ${part.name}`;
  return (part.family ?? family) === family
    ? undefined
    : `${part.name}, which is of the family ${part.family}`;
}

/** Refuses parts that are missing, unknown or of the wrong kind or family. `method` is the caller's name. */
export function checkParts(method: string, parts: object, wanted: PartsWanted): void {
  const { required = {}, optional = {}, settings = [], family } = wanted;
  if (!isMapping(parts)) throw new InputError(`${method} takes its parts by name, not ${describe(parts)}`);
  const kinds = { ...required, ...optional };
  refuseUnknown(parts, [...Object.keys(kinds), ...settings], "part");
  for (const [key, kind] of Object.entries(kinds)) {
    const misfit =
      key in optional && parts[key] === undefined ? undefined : misfitOf(parts[key], kind, family);
    if (misfit) throw new InputError(`the "${key}" of ${method} must be a ${kind} for it, not ${misfit}`);
  }
}
