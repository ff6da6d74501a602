import { substitute, type Expr } from "@hjkit/expr";
import { InputError, type Path } from "../errors.js";
import type { FormulaReader } from "./formulas.js";
import { symbols, type DomainAxis, type Side } from "./problem.js";
import { describe, entriesOf, isMapping, pairOf, wordOf } from "./shapes.js";

type Boundary = DomainAxis["boundary"];

const WORDS = ["periodic", "extrapolate", "outflow", "wall"] as const;
const CONDITIONS = ["value", "slope"];

function readSide(value: unknown, path: Path, reader: FormulaReader): Side {
  if (typeof value === "string") {
    const kind = wordOf(value, path, WORDS);
    if (kind !== "periodic") return { kind };
    throw new InputError('"periodic" joins both ends, so write it alone for the axis', { path });
  }
  const entries = isMapping(value) ? [...entriesOf(value, path, "a condition", CONDITIONS)] : [];
  if (entries.length !== 1)
    throw new InputError(
      `expected ${WORDS.join(", ")}, { value: ... } or { slope: ... }, found ${describe(value)}`,
      { path },
    );
  const [[kind, text]] = entries;
  return { kind: kind as "value" | "slope", formula: reader.read(text, [...path, kind], "place") };
}

function readBoundary(value: unknown, path: Path, reader: FormulaReader): Boundary {
  if (value === "periodic") return value;
  if (!Array.isArray(value)) return [readSide(value, path, reader), readSide(value, path, reader)];
  const [lower, upper] = pairOf(value, path);
  if (lower === "periodic" && upper === "periodic") return lower;
  return [readSide(lower, [...path, 0], reader), readSide(upper, [...path, 1], reader)];
}

/** The `boundary` key: one boundary for all axes, or some by the axes' names. */
export function readBoundaries(value: unknown, axes: readonly string[], reader: FormulaReader): Boundary[] {
  const path = ["boundary"];
  const entries = isMapping(value)
    ? entriesOf(value, path, "a boundary", [...axes, ...CONDITIONS])
    : undefined;
  if (!entries || ([...entries.keys()].every((key) => !axes.includes(key)) && entries.size))
    return axes.map(() => readBoundary(value === undefined ? "extrapolate" : value, path, reader));
  entriesOf(value, path, "a boundary", axes);
  return axes.map((name) =>
    readBoundary(entries.has(name) ? entries.get(name) : "extrapolate", [...path, name], reader),
  );
}

/** The values and slopes that the boundaries give, each on its own face. */
export function boundaryFormulas(axes: readonly DomainAxis[]): Expr[] {
  return axes.flatMap(({ boundary, lower, upper }, k) =>
    (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      "formula" in side ? [substitute(side.formula, [[symbols.position(k), end ? upper : lower]])] : [],
    ),
  );
}
