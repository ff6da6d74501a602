import { InputError, type Path, type Problem } from "@hjkit/contracts";
import { brief, entriesOf, isMapping, pairOf } from "@hjkit/contracts/internal";
import { MAX_DIMENSIONS } from "@hjkit/mesh/internal";
import type { ProblemDefinition } from "./keys.js";
import type { EquationReader } from "./kind.js";
import { dynamics } from "./kinds/dynamics/index.js";
import { eikonal } from "./kinds/eikonal/index.js";
import { front } from "./kinds/front/index.js";
import { hamiltonJacobi } from "./kinds/hamiltonian/index.js";
import { conservationLaw } from "./kinds/law/flux.js";
import { namedSystem } from "./kinds/law/named-systems.js";
import { readMesh } from "./meshes/grid.js";
import {
  asksForTriangles,
  domainOf,
  givenTriangles,
  givesTriangles,
  readTriangles,
} from "./meshes/triangles.js";
import { readBoundaries } from "./read/boundaries.js";
import { FormulaReader } from "./read/formulas.js";

const EQUATIONS: readonly EquationReader[] = [
  hamiltonJacobi,
  conservationLaw,
  namedSystem,
  eikonal,
  dynamics,
  front,
];
const REQUIRED = ["domain", "cells"];
const OPTIONAL = ["parameters", "exact", "scheme", "mesh"];
/** The longest typed array that every supported engine can make. */
export const MAX_POINTS = 2 ** 32 - 1;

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

function readCells(value: unknown, axes: readonly string[], reader: FormulaReader, ranks = 1): number[] {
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
  if (points > ranks * MAX_POINTS)
    throw new InputError(
      `this makes ${points.toPrecision(3)} points, and a grid holds at most ${MAX_POINTS} in each process`,
      { path },
    );
  return cells;
}

/** The one equation that the keys ask for. */
function equationOf(definition: unknown): EquationReader {
  const choices = EQUATIONS.map(({ required }) => required[0]);
  const all = EQUATIONS.flatMap(({ required, optional }) => [...required, ...optional]);
  const wanted = `a problem with the keys ${[...EQUATIONS[0].required, ...REQUIRED].join(", ")}`;
  const keys = entriesOf(definition, [], wanted, [...new Set([...all, ...REQUIRED, ...OPTIONAL])]);
  const [equation, rival] = EQUATIONS.filter(({ required }) => keys.has(required[0]));
  if (!equation) {
    const others =
      choices.length > 1 ? `; for another equation, give one of ${choices.slice(1).join(", ")}` : "";
    throw new InputError(`the key "${choices[0]}" is missing${others}`, { path: [] });
  }
  const [own] = equation.required;
  if (rival)
    throw new InputError(`"${own}" and "${rival.required[0]}" each choose the equation; give only one`, {
      path: [rival.required[0]],
      isKey: true,
    });
  const taken = [...equation.required, ...equation.optional, ...REQUIRED, ...OPTIONAL];
  const stray = [...keys.keys()].find((key) => !taken.includes(key));
  if (stray) throw new InputError(`"${stray}" does not go with "${own}"`, { path: [stray], isKey: true });
  if (asksForTriangles(keys.get("mesh")) && !equation.takesTriangles)
    throw new InputError(`a problem with "${own}" is solved on a grid, not on triangles`, { path: ["mesh"] });
  for (const key of [...equation.required, ...(givesTriangles(keys.get("mesh")) ? [] : REQUIRED)])
    if (!keys.has(key)) throw new InputError(`the key "${key}" is missing`, { path: [] });
  return equation;
}

/**
 * Checks a problem's definition and reads its formulas.
 * @param ranks how many processes will share the grid, which may then be larger.
 * @throws InputError with the place of the first fault.
 */
export function defineProblem(definition: ProblemDefinition, { ranks = 1 } = {}): Problem {
  const equation = equationOf(definition);
  const keys = entriesOf(definition, [], "a problem");
  const given = givenTriangles(keys.get("mesh"));
  const domain = entriesOf(
    keys.get("domain") ?? (given && domainOf(given)),
    ["domain"],
    "axes such as { x: [-1, 1] }",
  );
  if (domain.size < 1 || domain.size > MAX_DIMENSIONS)
    throw new InputError(`expected 1 to ${MAX_DIMENSIONS} axes, found ${domain.size}`, { path: ["domain"] });
  const names = [...domain.keys()];
  const reader = new FormulaReader(
    names,
    equation.unknowns(names, keys),
    entriesOf(keys.get("parameters") ?? {}, ["parameters"], "named formulas"),
  );
  const ends = names.map((name) => readEnds(domain.get(name), ["domain", name], reader));
  if (asksForTriangles(keys.get("mesh"))) {
    const counts = keys.has("cells") ? readCells(keys.get("cells"), names, reader) : undefined;
    const box = names.map((name, k) => ({ name, ...ends[k] }));
    return equation.read({ keys, reader, ...readTriangles(keys, box, counts, given, reader) });
  }
  const boundaries = readBoundaries(equation.readsBoundary ? undefined : keys.get("boundary"), names, reader);
  const cells = readCells(keys.get("cells"), names, reader, ranks);
  const uniform = names.map((name, k) => ({ name, ...ends[k], cells: cells[k], boundary: boundaries[k] }));
  return equation.read({ keys, reader, axes: readMesh(keys.get("mesh"), uniform, reader) });
}
