import { InputError, type DomainAxis, type Problem } from "@hjkit/contracts";
import {
  brokenRule,
  COUNT,
  entriesOf,
  isMapping,
  optional,
  TEXT,
  TEXTS,
  type MemberRule,
} from "@hjkit/contracts/internal";
import { MAX_DIMENSIONS, pointsOfMesh } from "@hjkit/mesh/internal";
import { hamiltonJacobiDoubts } from "./analysis/doubts.js";
import type { Layout } from "./arrays/read-array.js";
import { chooseKind } from "./choose-kind.js";
import type { Frame, ProblemKind } from "./kind.js";
import { KINDS, type ProblemDefinition, type ProblemKeys } from "./kinds/index.js";
import { readMesh } from "./meshes/grid.js";
import { asksForTriangles, domainOf, givenTriangles, readTriangles } from "./meshes/triangles.js";
import { bareBoundaries, boundaryFormulas, readBoundaries } from "./read/boundaries.js";
import { readCells, readEnds } from "./read/domain.js";
import { FormulaReader } from "./read/formulas.js";
import { readExact, readTime } from "./read/time-and-exact.js";
import type { Inputs } from "./reuse/inputs.js";

/** The options of `defineProblem`. */
export interface DefineOptions {
  /** How many processes will share the grid, which may then be larger. */
  readonly ranks?: number;
  /** Kinds of problem beyond the built-in ones. */
  readonly kinds?: readonly ProblemKind[];
  /** Poses the problem with fewer cells than it has on the axes `from`. Its arrays and triangles are resampled. */
  readonly coarsened?: { readonly from: readonly DomainAxis<unknown>[]; readonly cells: readonly number[] };
}

function frameFor(
  kind: ProblemKind,
  keys: Frame["keys"],
  { ranks, coarsened }: DefineOptions,
  inputs?: Inputs,
): Frame {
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
    kind.unknowns?.(names, keys) ?? [],
    entriesOf(keys.get("parameters") ?? {}, ["parameters"], "named formulas"),
    inputs,
  );
  const box = names.map((name) => ({ name, ...readEnds(domain.get(name), ["domain", name], reader) }));

  const bare = bareBoundaries(keys.get("boundary"), names);
  const withCells = (cells: readonly number[]): DomainAxis[] =>
    box.map((axis, k) => ({ ...axis, cells: cells[k], boundary: bare[k] }));
  const ends: Layout["readEnds"] = (value, path) => readEnds(value, path, reader);

  function onTriangles(): Pick<Frame, "axes" | "triangles"> {
    const counts = keys.has("cells") ? readCells(keys.get("cells"), names, reader) : undefined;
    reader.arrays.layout = { axes: withCells(names.map(() => 1)), readEnds: ends };
    return readTriangles(keys, box, { cells: counts, given, coarsened }, reader);
  }
  function onGrid(): Pick<Frame, "axes" | "triangles"> {
    const cells = coarsened?.cells ?? readCells(keys.get("cells"), names, reader, ranks);
    const axes = readMesh(keys.get("mesh"), withCells(cells), reader);
    reader.arrays.layout = { axes, home: coarsened?.from, at: kind.at ?? "nodes", readEnds: ends };
    const boundaries = readBoundaries(kind.readsBoundary ? undefined : keys.get("boundary"), names, reader);
    return { axes: axes.map((axis, k) => ({ ...axis, boundary: boundaries[k] })) };
  }
  const mesh = asksForTriangles(keys.get("mesh")) ? onTriangles() : onGrid();
  const onBoundary =
    mesh.triangles?.conditions.flatMap(({ side }) => ("formula" in side ? [side.formula] : [])) ??
    boundaryFormulas(mesh.axes);
  return {
    keys,
    reader,
    ...mesh,
    endTime: (formulas) => readTime(keys.get("time"), [...formulas, ...onBoundary], reader),
  };
}

const EXPRESSION: MemberRule = {
  holds: (value) => isMapping(value) && typeof value.op === "string",
  wanted: "an expression",
};

/** Refuses what a plugin's kind has made, unless it has what every run reads. */
function checkPosed(problem: Problem, { key }: ProblemKind): void {
  const fault = brokenRule(problem, `a problem with "${key}"`, {
    equation: TEXT,
    axes: { holds: Array.isArray, wanted: "the frame's axes" },
    time: COUNT,
    fields: optional(TEXTS),
    ...(problem?.equation === "hamilton-jacobi" && { hamiltonian: EXPRESSION, initial: EXPRESSION }),
  });
  if (fault) throw new InputError(fault);
}

/** A problem, and the frame that it was read from. With `inputs`, its numbers and arrays can change. */
export function readProblem(
  definition: ProblemDefinition | ProblemKeys,
  options: DefineOptions,
  inputs?: Inputs,
): { problem: Problem; frame: Frame } {
  const kind = chooseKind(definition, [...KINDS, ...(options.kinds ?? [])]);
  const frame = frameFor(kind, entriesOf(definition, [], "a problem"), options, inputs);
  const { keys, axes, triangles, reader } = frame;
  const problem = kind.read(frame);
  checkPosed(problem, kind);
  const exact = problem.exact ?? readExact(keys.get("exact"), axes.length, reader);
  reader.arrays.requireCover(() => (triangles ? pointsOfMesh(triangles.mesh, "nodes") : reader.arrays.grid));
  const whole = {
    ...(problem.equation === "hamilton-jacobi" && hamiltonJacobiDoubts),
    ...problem,
    ...(triangles && { triangles, unsplittable: "only grids are split, and not triangles" }),
    key: kind.key,
    exact,
    ...(options.coarsened && {
      coarsening: Math.max(...options.coarsened.from.map(({ cells }, k) => cells / axes[k].cells)),
    }),
    ...(inputs && { reusing: inputs.reusing }),
  };
  return { problem: whole, frame };
}

/**
 * Checks a problem's definition and reads its formulas.
 * @throws InputError with the place of the first fault.
 */
export function defineProblem(
  definition: ProblemDefinition | ProblemKeys,
  options: DefineOptions = {},
): Problem {
  return readProblem(definition, options).problem;
}
