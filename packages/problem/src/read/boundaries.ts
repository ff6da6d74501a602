import { InputError, symbols, type DomainAxis, type Path, type Side } from "@hjkit/contracts";
import { describe, entriesOf, isMapping, pairOf, wordOf } from "@hjkit/contracts/internal";
import { substitute, type Expr } from "@hjkit/expr";
import { SIDE_WORDS } from "../keys.js";
import type { FormulaReader } from "./formulas.js";

type Boundary = DomainAxis["boundary"];

export const BOUNDARY_WORDS = ["periodic", ...SIDE_WORDS] as const;
export const CONDITIONS = ["value", "slope"];

export function readSide(value: unknown, path: Path, reader: FormulaReader): Side {
  if (typeof value === "string") {
    const kind = wordOf(value, path, BOUNDARY_WORDS);
    if (kind !== "periodic") return { kind };
    throw new InputError('"periodic" joins both ends, so write it alone for the axis', { path });
  }
  const entries = isMapping(value) ? [...entriesOf(value, path, "a condition", CONDITIONS)] : [];
  if (entries.length !== 1)
    throw new InputError(
      `expected ${BOUNDARY_WORDS.join(", ")}, { value: ... } or { slope: ... }, found ${describe(value)}`,
      { path },
    );
  const [[kind, text]] = entries;
  return { kind: kind as "value" | "slope", formula: reader.read(text, [...path, kind], "place") };
}

/** The `boundary` key: one boundary for all axes, or some by the axes' names. `conditions` are a side's own keys. */
export function readSides<T>(
  value: unknown,
  axes: readonly string[],
  conditions: readonly string[],
  side: (value: unknown, path: Path) => T,
): DomainAxis<T>["boundary"][] {
  function readBoundary(entry: unknown, path: Path): DomainAxis<T>["boundary"] {
    if (entry === "periodic") return entry;
    if (!Array.isArray(entry)) return [side(entry, path), side(entry, path)];
    const [lower, upper] = pairOf(entry, path);
    if (lower === "periodic" && upper === "periodic") return lower;
    return [side(lower, [...path, 0]), side(upper, [...path, 1])];
  }
  const path = ["boundary"];
  const entries = isMapping(value)
    ? entriesOf(value, path, "a boundary", [...axes, ...conditions])
    : undefined;
  if (!entries || ([...entries.keys()].every((key) => !axes.includes(key)) && entries.size))
    return axes.map(() => readBoundary(value === undefined ? "extrapolate" : value, path));
  entriesOf(value, path, "a boundary", axes);
  return axes.map((name) =>
    readBoundary(entries.has(name) ? entries.get(name) : "extrapolate", [...path, name]),
  );
}

/** No more than which axes are periodic. That can be told before any formula of the boundary is read. */
export function bareBoundaries(value: unknown, axes: readonly string[]): Boundary[] {
  return axes.map((name) => {
    const entry = isMapping(value) ? value[name] : value;
    const isPeriodic = [entry].flat().every((end) => end === "periodic");
    return isPeriodic ? "periodic" : [{ kind: "extrapolate" }, { kind: "extrapolate" }];
  });
}

/** The boundaries of a problem for phi. */
export const readBoundaries = (value: unknown, axes: readonly string[], reader: FormulaReader): Boundary[] =>
  readSides(value, axes, CONDITIONS, (side, path) => readSide(side, path, reader));

/** The values and slopes that the boundaries give, each on its own face. */
export function boundaryFormulas(axes: readonly DomainAxis[]): Expr[] {
  return axes.flatMap(({ boundary, lower, upper }, k) =>
    (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      "formula" in side ? [substitute(side.formula, [[symbols.position(k), end ? upper : lower]])] : [],
    ),
  );
}
