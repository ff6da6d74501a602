import { dependsOn, evaluator, substitute, type Expr } from "@hjkit/expr";
import { MAX_DIMENSIONS } from "@hjkit/mesh";
import { brief, InputError, type Path } from "../errors.js";
import { boundaryFormulas, readBoundaries } from "./boundaries.js";
import { FormulaReader } from "./formulas.js";
import { readMesh } from "./mesh.js";
import { symbols, type ExactSolution, type Problem, type ProblemDefinition } from "./problem.js";
import { entriesOf, isMapping, pairOf } from "./shapes.js";

const REQUIRED = ["hamiltonian", "domain", "initial", "time", "cells"];
const KEYS = [...REQUIRED, "boundary", "parameters", "exact", "scheme", "mesh"];
/** The longest typed array that every supported engine can make. */
const MAX_POINTS = 2 ** 32 - 1;

function readEnds(value: unknown, path: Path, reader: FormulaReader): { lower: number; upper: number } {
  const [lower, upper] = pairOf(value, path).map((end, i) => reader.number(end, [...path, i]));
  if (lower === upper)
    throw new InputError(`the axis has no length: both ends are ${brief(lower)}`, { path });
  if (lower > upper)
    throw new InputError(
      `the ends are reversed; did you mean [${(value as unknown[]).toReversed().join(", ")}]?`,
      { path },
    );
  if (upper - lower === Infinity) throw new InputError("the axis is too long to measure", { path });
  return { lower, upper };
}

function readCells(value: unknown, axes: readonly string[], reader: FormulaReader): number[] {
  function count(entry: unknown, path: Path): number {
    const cells = reader.number(entry, path);
    if (cells >= 1 && Math.abs(cells - Math.round(cells)) <= 1e-12 * cells) return Math.round(cells);
    throw new InputError(`expected a whole number of at least 1, found ${cells}`, { path });
  }
  const path = ["cells"];
  if (Array.isArray(value)) {
    const named = axes.map((name, k) => `${name}: ${value[k] ?? value[0]}`).join(", ");
    throw new InputError(`expected one number, or one per axis name; did you mean { ${named} }?`, { path });
  }
  const entries = isMapping(value) ? entriesOf(value, path, "cell counts", axes) : undefined;
  const cells = axes.map((name) => {
    if (entries && !entries.has(name))
      throw new InputError(`the count for axis "${name}" is missing`, { path });
    return entries ? count(entries.get(name), [...path, name]) : count(value, path);
  });
  const points = cells.reduce((product, n) => product * (n + 1), 1);
  if (points > MAX_POINTS)
    throw new InputError(
      `this makes ${points.toPrecision(3)} points, and a grid holds at most ${MAX_POINTS}`,
      { path },
    );
  return cells;
}

function readTime(value: unknown, data: readonly Expr[], reader: FormulaReader): number {
  const path = ["time"];
  if (value === "steady") {
    if (!data.some(dependsOn(symbols.time()))) return Infinity;
    throw new InputError("there is no steady state to find while H or a boundary depends on t", { path });
  }
  const time = reader.number(value, path, ["steady"]);
  if (time < 0) throw new InputError(`the end time cannot be negative, and is ${brief(time)}`, { path });
  return time;
}

function readExact(value: unknown, dimensions: number, reader: FormulaReader): ExactSolution | undefined {
  if (value === undefined || typeof value === "function") return value as ExactSolution | undefined;
  const position = Array.from({ length: dimensions }, (_, k) => symbols.position(k));
  const evaluate = evaluator([reader.read(value, ["exact"], "place")], [...position, symbols.time()]);
  return (point, time) => evaluate([...point, time])[0];
}

/**
 * Checks a problem's definition and reads its formulas.
 * @throws InputError with the place of the first fault.
 */
export function defineProblem(definition: ProblemDefinition): Problem {
  const keys = entriesOf(definition, [], `a problem with the keys ${REQUIRED.join(", ")}`, KEYS);
  for (const key of REQUIRED)
    if (!keys.has(key)) throw new InputError(`the key "${key}" is missing`, { path: [] });

  const domain = entriesOf(keys.get("domain"), ["domain"], "axes such as { x: [-1, 1] }");
  if (domain.size < 1 || domain.size > MAX_DIMENSIONS)
    throw new InputError(`expected 1 to ${MAX_DIMENSIONS} axes, found ${domain.size}`, { path: ["domain"] });
  const names = [...domain.keys()];
  const reader = new FormulaReader(
    names,
    entriesOf(keys.get("parameters") ?? {}, ["parameters"], "named formulas"),
  );

  const hamiltonian = reader.read(keys.get("hamiltonian"), ["hamiltonian"], "solution");
  const ends = names.map((name) => readEnds(domain.get(name), ["domain", name], reader));
  const boundaries = readBoundaries(keys.get("boundary"), names, reader);
  const initial = substitute(reader.read(keys.get("initial"), ["initial"], "place"), [[symbols.time(), 0]]);
  const cells = readCells(keys.get("cells"), names, reader);
  const uniform = names.map((name, k) => ({ name, ...ends[k], cells: cells[k], boundary: boundaries[k] }));
  const axes = readMesh(keys.get("mesh"), uniform, reader);
  const time = readTime(keys.get("time"), [hamiltonian, ...boundaryFormulas(axes)], reader);
  const exact = readExact(keys.get("exact"), names.length, reader);
  return { equation: "hamilton-jacobi", axes, hamiltonian, initial, time, exact };
}
