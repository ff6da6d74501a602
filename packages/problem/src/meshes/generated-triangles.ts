import { InputError, symbols, type Path } from "@hjkit/contracts";
import {
  brief,
  describe,
  describePoint,
  entriesOf,
  faultsAt,
  listOf,
  wordOf,
} from "@hjkit/contracts/internal";
import { dependsOn, evaluator } from "@hjkit/expr";
import {
  diskOutline,
  irregularTriangles,
  levelOutline,
  polygonOutline,
  regularTriangles,
  type MeshAxis,
  type MeshData,
  type Outline,
  type Point,
} from "@hjkit/mesh";
import type { FormulaReader } from "../read/formulas.js";
import { keysAt } from "../schema.js";
import { TRIANGLE_WORDS } from "./keys.js";

type Keys = ReadonlyMap<string, unknown>;

export const SHAPES = ["disk", "annulus", "polygon", "region"];
const IRREGULAR = keysAt("GeneratedTriangles").filter((key) => key !== "triangles" && key !== "refine");

/** How many samples along an axis find a region's outline: four to a cell, within these limits. */
const SAMPLES = [128, 1024];

export function readPoint(value: unknown, path: Path, reader: FormulaReader): Point {
  const [x, y] = listOf(value, path, "a point [x, y]", 2).map((at, k) => reader.number(at, [...path, k]));
  return [x, y];
}

export function readCount(value: unknown, path: Path, reader: FormulaReader): number {
  const count = reader.number(value, path);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new InputError(`expected a whole number, found ${describe(value)}`, { path });
}

function readFunction(keys: Keys, key: string, reader: FormulaReader): (x: number, y: number) => number {
  const formula = reader.read(keys.get(key), ["mesh", key], "place");
  if (dependsOn(symbols.time())(formula))
    throw new InputError('this cannot depend on "t"', { path: ["mesh", key] });
  const evaluate = evaluator([formula], [symbols.position(0), symbols.position(1)]);
  return (x, y) => evaluate([x, y])[0];
}

function readRound(shape: string, value: unknown, reader: FormulaReader): Outline {
  const key = shape === "disk" ? "radius" : "radii";
  const entries = entriesOf(
    value,
    ["mesh", shape],
    `{ centre: ..., ${key}: ... }`,
    keysAt("GeneratedTriangles", shape),
  );
  const centre = readPoint(entries.get("centre") ?? [0, 0], ["mesh", shape, "centre"], reader);
  const path = ["mesh", shape, key];
  const given = shape === "disk" ? [entries.get(key)] : listOf(entries.get(key), path, "[inner, outer]", 2);
  const radii = given.map((radius) => reader.number(radius, path));
  if (radii.some((radius, i) => !(radius > (radii[i - 1] ?? 0))))
    throw new InputError(
      `this has to be positive${shape === "disk" ? "" : ", with the inner radius first"}`,
      { path },
    );
  return shape === "disk" ? diskOutline(centre, radii[0]) : diskOutline(centre, radii[1], radii[0]);
}

function readOutline(keys: Keys, axes: readonly MeshAxis[], reader: FormulaReader): Outline | undefined {
  const [shape, rival] = SHAPES.filter((key) => keys.has(key));
  if (rival)
    throw new InputError(`"${shape}" and "${rival}" each set the region; give only one`, {
      path: ["mesh", rival],
      isKey: true,
    });
  if (keys.has("holes") && shape !== "polygon")
    throw new InputError('"holes" are cut out of a "polygon"', { path: ["mesh", "holes"], isKey: true });
  if (!shape) return undefined;
  if (shape === "region") {
    const counts = axes.map(({ cells }) => Math.max(SAMPLES[0], Math.min(SAMPLES[1], 4 * cells)));
    return faultsAt(["mesh", shape], () => levelOutline(readFunction(keys, shape, reader), axes, counts));
  }
  if (shape !== "polygon") return readRound(shape, keys.get(shape), reader);
  const corners = (value: unknown, path: Path): Point[] =>
    listOf(value, path, "a list of points").map((point, i) => readPoint(point, [...path, i], reader));
  const holes = listOf(keys.get("holes") ?? [], ["mesh", "holes"], "a list of polygons");
  return polygonOutline(
    corners(keys.get(shape), ["mesh", shape]),
    holes.map((hole, i) => corners(hole, ["mesh", "holes", i])),
  );
}

/** The triangles that the keys of `mesh` ask for. @throws RangeError where a generator fails. */
export function generate(keys: Keys, axes: readonly MeshAxis[], reader: FormulaReader): MeshData {
  if (wordOf(keys.get("triangles") ?? "irregular", ["mesh", "triangles"], TRIANGLE_WORDS) === "regular") {
    const stray = IRREGULAR.find((key) => keys.has(key));
    if (stray)
      throw new InputError(`"${stray}" needs irregular triangles`, { path: ["mesh", stray], isKey: true });
    return regularTriangles(axes);
  }
  const angle = keys.has("angle") ? reader.number(keys.get("angle"), ["mesh", "angle"]) : undefined;
  if (angle !== undefined && !(angle >= 1 && angle <= 30))
    throw new InputError(`expected 1 to 30 degrees, found ${brief(angle)}`, { path: ["mesh", "angle"] });
  const factor = keys.has("size") ? readFunction(keys, "size", reader) : undefined;
  function size(x: number, y: number): number {
    const value = factor?.(x, y) as number;
    if (value >= 1e-6 && value < Infinity) return value;
    throw new InputError(
      `this has to be positive throughout the domain, and is ${brief(value)} at ${describePoint(axes, [x, y])}`,
      { path: ["mesh", "size"] },
    );
  }
  const seed = keys.has("seed") ? readCount(keys.get("seed"), ["mesh", "seed"], reader) : undefined;
  return irregularTriangles(axes, {
    outline: readOutline(keys, axes, reader),
    size: factor && size,
    angle,
    seed,
  });
}
