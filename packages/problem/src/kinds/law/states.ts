import { InputError, type LawSide, type Path } from "@hjkit/contracts";
import { describe, entriesOf, isMapping, wordOf } from "@hjkit/contracts/internal";
import type { Expr } from "@hjkit/expr";
import { BOUNDARY_WORDS } from "../../read/boundaries.js";
import type { FormulaReader } from "../../read/formulas.js";
import { keysAt } from "../../schema.js";

export const SIDE_KEYS = keysAt("SideDefinition");

/** Whether a value is one array, and not a mapping from the unknowns, of which one may be named `file`. */
export const isWhole = (value: unknown, unknowns: readonly string[]): boolean =>
  ArrayBuffer.isView(value) ||
  (isMapping(value) && ["file", "values"].some((key) => key in value && !unknowns.includes(key)));

/** The entry for each unknown, in their order, with its path. */
export function perUnknown(
  value: unknown,
  path: Path,
  unknowns: readonly string[],
): [entry: unknown, path: Path][] {
  const wanted = `a formula for each of ${unknowns.join(", ")}`;
  if (Array.isArray(value)) {
    if (value.length !== unknowns.length)
      throw new InputError(`expected ${wanted}, found ${describe(value)}`, { path });
    return value.map((entry, c) => [entry, [...path, c]]);
  }
  const isOne = !isMapping(value) || isWhole(value, unknowns);
  if (isOne && (unknowns.length === 1 || value === 0)) return unknowns.map(() => [value, path]);
  const entries = entriesOf(value, path, wanted, unknowns);
  return unknowns.map((name) => {
    if (!entries.has(name)) throw new InputError(`the formula for "${name}" is missing`, { path });
    return [entries.get(name), [...path, name]];
  });
}

/** One formula for each unknown, in their order. */
export function readState(
  value: unknown,
  path: Path,
  unknowns: readonly string[],
  reader: FormulaReader,
  level: "place" | "solution",
): Expr[] {
  return perUnknown(value, path, unknowns).map(([entry, place]) => reader.read(entry, place, level));
}

/** The condition at one end of an axis. For a conservation law, to extrapolate is to let waves out. */
export function readLawSide(
  value: unknown,
  path: Path,
  unknowns: readonly string[],
  reader: FormulaReader,
): LawSide {
  if (typeof value === "string") {
    const word = wordOf(value, path, BOUNDARY_WORDS);
    if (word !== "periodic") return { kind: word === "wall" ? word : "outflow" };
    throw new InputError('"periodic" joins both ends, so write it alone for the axis', { path });
  }
  const wanted = "periodic, outflow, wall, { value: ... } or { slope: ... }";
  const entries = entriesOf(value, path, wanted, SIDE_KEYS);
  if (entries.has("value") === entries.has("slope"))
    throw new InputError(`expected ${wanted}, with one of value and slope`, { path });
  const kind = entries.has("value") ? "value" : "slope";
  const then: LawSide = {
    kind,
    values: readState(entries.get(kind), [...path, kind], unknowns, reader, "place"),
  };
  if (entries.has("where"))
    return {
      kind: "switch",
      where: reader.read(entries.get("where"), [...path, "where"], "place"),
      then,
      otherwise: readLawSide(entries.get("otherwise") ?? "outflow", [...path, "otherwise"], unknowns, reader),
    };
  if (entries.has("otherwise"))
    throw new InputError('"otherwise" needs a "where"', { path: [...path, "otherwise"], isKey: true });
  return then;
}

export function formulasOfSide(side: LawSide): Expr[] {
  if (side.kind === "switch") return [side.where, ...[side.then, side.otherwise].flatMap(formulasOfSide)];
  return "values" in side ? [...side.values] : [];
}
