import { InputError, type DomainAxis, type TriangleDomain } from "@hjkit/contracts";
import { brief, entriesOf, faultsAt, isMapping, listOf } from "@hjkit/contracts/internal";
import { fingerprintOf } from "@hjkit/expr/internal";
import {
  areaOf,
  readGmsh,
  refine,
  triangulate,
  type Extent,
  type MeshData,
  type Triangulation,
} from "@hjkit/mesh";
import { boxAround, coarsened } from "@hjkit/mesh/internal";
import type { DefineOptions } from "../define.js";
import { readFile } from "../read/files.js";
import { FormulaReader } from "../read/formulas.js";
import { keysAt } from "../schema.js";
import { generate, readCount, readPoint, SHAPES } from "./generated-triangles.js";
import { readAxisBoundaries, readConditions } from "./triangle-conditions.js";

type Keys = ReadonlyMap<string, unknown>;

const path = ["mesh"];
const MOST_TRIANGLES = 1e7;
export const TRIANGLE_KEYS = [...keysAt("TrianglesDefinition"), "bytes"];

export const asksForTriangles = (mesh: unknown): boolean =>
  mesh === "triangles" || (isMapping(mesh) && TRIANGLE_KEYS.some((key) => mesh[key] !== undefined));

/** Whether the `mesh` key brings its own triangles, so that `domain` and `cells` may be left out. */
export const givesTriangles = (mesh: unknown): boolean =>
  isMapping(mesh) && (mesh.file !== undefined || mesh.points !== undefined);

/** The triangles that the `mesh` key lists or names, if it does. */
export function givenTriangles(mesh: unknown): MeshData | undefined {
  if (!isMapping(mesh) || !givesTriangles(mesh)) return undefined;
  if (mesh.file !== undefined)
    return readFile(entriesOf(mesh, path, "", [...keysAt("MeshFile"), "bytes"]), path, readGmsh);
  entriesOf(mesh, path, "", keysAt("ListedTriangles"));
  const reader = new FormulaReader([], [], new Map());
  return {
    points: listOf(mesh.points, [...path, "points"], "a list of points").flatMap((point, i) =>
      readPoint(point, [...path, "points", i], reader),
    ),
    triangles: listOf(mesh.triangles, [...path, "triangles"], "a list of triangles").flatMap((corners, i) => {
      const place = [...path, "triangles", i];
      return listOf(corners, place, "three positions in points", 3).map((corner) =>
        readCount(corner, place, reader),
      );
    }),
  };
}

/** The `domain` that given triangles stand for. */
export function domainOf(data: MeshData): Record<string, number[]> {
  const box = boxAround(data);
  // A box without a size comes from a faulty element, which is named on the way.
  if (!box.every(({ lower, upper }) => lower < upper && upper - lower < Infinity))
    faultsAt(path, () => triangulate(data));
  return Object.fromEntries(box.map(({ name, lower, upper }) => [name, [lower, upper]]));
}

function refined(mesh: Triangulation, times: number): Triangulation {
  if (mesh.triangleCount * 4 ** times > MOST_TRIANGLES)
    throw new RangeError(`this would make more than ${MOST_TRIANGLES} triangles`);
  return times ? refined(refine(mesh), times - 1) : mesh;
}

/** Given triangles have the cells of a grid that is as dense. More `cells` split them. */
function splitToCells(
  data: MeshData,
  axes: readonly Extent[],
  times: number,
  wanted?: readonly (number | undefined)[],
): [Triangulation, number[]] {
  const mesh = triangulate(data, axes);
  boxAround(data).forEach((box, k) => {
    const { name, lower, upper } = axes[k];
    if (Math.max(lower - box.lower, box.upper - upper) > 1e-9 * (upper - lower))
      throw new InputError(`the mesh reaches from ${brief(box.lower)} to ${brief(box.upper)}`, {
        path: ["domain", name],
      });
  });
  let area = 0;
  for (let t = 0; t < mesh.triangleCount; t++) area += areaOf(mesh, t);
  const spacing = Math.sqrt((2 * area) / mesh.triangleCount);
  const own = axes.map(({ lower, upper }) => Math.max(1, Math.round((upper - lower) / spacing)) * 2 ** times);
  const more = Math.log2((wanted?.[0] ?? own[0]) / own[0]);
  if (
    !Number.isInteger(more) ||
    more < 0 ||
    own.some((count, k) => (wanted?.[k] ?? count * 2 ** more) !== count * 2 ** more)
  ) {
    const counts = axes.map(({ name }, k) => `${own[k]} along ${name}`).join(" and ");
    throw new InputError(
      `the mesh has ${counts}, and can only be split: give ${[1, 2, 4].map((m) => m * own[0]).join(", ")}, ... or leave this out`,
      { path: ["cells"] },
    );
  }
  return [refined(mesh, times + more), own.map((count) => count * 2 ** more)];
}

/** The latest mesh made for each `mesh` mapping, since a study solves on one mesh many times. */
const latest = new WeakMap<object, { recipe: string; mesh: Triangulation }>();

/** What decides how many triangles there are. `cells` may be missing only for `given` ones. */
interface Fineness extends Pick<DefineOptions, "coarsened"> {
  readonly cells?: readonly number[];
  readonly given?: MeshData;
}

/** The `mesh` and `boundary` keys of a problem on triangles. */
export function readTriangles(
  keys: Keys,
  ends: readonly Pick<DomainAxis, "name" | "lower" | "upper">[],
  { cells, given, coarsened: coarse }: Fineness,
  reader: FormulaReader,
): { axes: DomainAxis[]; triangles: TriangleDomain } {
  if (ends.length !== 2)
    throw new InputError(`triangles need a domain of 2 axes, not ${ends.length}`, { path });
  const value = isMapping(keys.get("mesh")) ? (keys.get("mesh") as object) : {};
  const own = entriesOf(value, path, "", TRIANGLE_KEYS);
  const times = readCount(own.get("refine") ?? 0, [...path, "refine"], reader);
  const boundaries = readAxisBoundaries(
    keys.get("boundary"),
    ends.map(({ name }) => name),
    reader,
  );
  const box = ends.map((axis, k) => ({ ...axis, periodic: boundaries[k] === "periodic" }));

  function generated(wanted: readonly number[]): [Triangulation, number[]] {
    const recipe = JSON.stringify([value, box, wanted, keys.get("parameters")], (_, entry) =>
      ArrayBuffer.isView(entry) ? fingerprintOf(entry as Float64Array) : entry,
    );
    // A prepared problem has to see which parameters the mesh uses.
    let known = reader.inputs ? undefined : latest.get(value);
    if (known?.recipe !== recipe) {
      const data = generate(
        own,
        box.map((axis, k) => ({ ...axis, cells: wanted[k] })),
        reader,
      );
      latest.set(value, (known = { recipe, mesh: refined(triangulate(data, box), times) }));
    }
    return [known.mesh, wanted.map((count) => count * 2 ** times)];
  }
  const wanted = isMapping(keys.get("cells")) ? cells : cells?.slice(0, 1);
  function fewer({ from, cells: counts }: NonNullable<Fineness["coarsened"]>): [Triangulation, number[]] {
    const axes = box.map((axis, k) => ({ ...axis, cells: counts[k] }));
    if (!given) return [triangulate(generate(own, axes, reader), box), [...counts]];
    if (box.some(({ periodic }) => periodic))
      throw new RangeError("given triangles with a period cannot be coarsened");
    const [fine] = splitToCells(given, box, times, wanted);
    return [triangulate(coarsened(fine, from[0].cells / counts[0]), box), [...counts]];
  }
  const [mesh, counts] = faultsAt(path, () =>
    coarse ? fewer(coarse) : given ? splitToCells(given, box, times, wanted) : generated(cells ?? []),
  );
  const axes = ends.map((axis, k) => ({ ...axis, cells: counts[k], boundary: boundaries[k] }));
  const isBox = !given && !SHAPES.some((shape) => own.has(shape));
  return {
    axes,
    triangles: { mesh, conditions: readConditions(keys.get("boundary"), mesh, axes, isBox, reader) },
  };
}
