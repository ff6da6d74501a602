import { alongCurve } from "./hilbert.js";
import { areaOf, boxAround, centroidOf, cornerAt, edgesAtEnd, edgeVector } from "./triangulation.js";
import { nextEdge, pointLabel, sectorsOf } from "./triangulation.js";
import type { Extent, MeshData, Triangulation } from "./triangulation.js";

/** A triangle whose height is below this share of its longest side has no usable gradient. */
const FLAT = 1e-9;

interface Draft {
  readonly axes: readonly Extent[];
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  readonly twins: Int32Array;
  /** What messages call the triangle that an edge belongs to. */
  element(edge: number): string;
}

function checkElements(data: MeshData): void {
  const { points, triangles, labels } = data;
  if (!triangles.length || triangles.length % 3) throw new RangeError("the mesh has no triangles");
  for (let t = 0; t < triangles.length / 3; t++) {
    let longest = 0;
    for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
      const point = triangles[edge];
      if (!(Number.isFinite(points[2 * point]) && Number.isFinite(points[2 * point + 1]) && point % 1 === 0))
        throw new RangeError(`element ${labels?.[t] ?? t} has a corner that is missing or not finite`);
      const along = edgeVector(data, edge);
      longest = Math.max(longest, along[0] ** 2 + along[1] ** 2);
    }
    if (2 * Math.abs(areaOf(data, t)) <= FLAT * longest)
      throw new RangeError(
        `element ${labels?.[t] ?? t} is degenerate: its corners near ${pointLabel(centroidOf(data, t))} lie on one line`,
      );
  }
}

/** Finds an edge by its two points. It fills in the twins, and refuses triangles that share a side wrongly. */
function connect(draft: Draft): (from: number, to: number) => number {
  const { points, triangles, twins, element } = draft;
  const latest = new Int32Array(points.length / 2).fill(-1);
  const earlier = new Int32Array(triangles.length);
  function find(from: number, to: number): number {
    let edge = latest[from] ?? -1;
    while (edge >= 0 && triangles[nextEdge(edge)] !== to) edge = earlier[edge];
    return edge;
  }
  triangles.forEach((from, edge) => {
    const rival = find(from, triangles[nextEdge(edge)]);
    if (rival >= 0) {
      const ends = [edge, nextEdge(edge)].map((corner) => pointLabel(cornerAt(draft, corner))).join(" to ");
      throw new RangeError(
        `the mesh is not a manifold: ${element(rival)} and ${element(edge)} overlap on the same side of the edge from ${ends}`,
      );
    }
    earlier[edge] = latest[from];
    latest[from] = edge;
  });
  triangles.forEach((from, edge) => (twins[edge] = find(triangles[nextEdge(edge)], from)));
  return find;
}

/** Two boundary edges that lie along each other are a seam that was not joined, and would act as a wall. */
function refuseSeams(draft: Draft): void {
  const leaving = new Map<string, number[]>();
  const open = [...draft.twins.keys()].filter((edge) => draft.twins[edge] < 0);
  const place = (corner: number): string =>
    cornerAt(draft, corner)
      .map((x, k) => Math.round((1e9 * x) / (draft.axes[k].upper - draft.axes[k].lower)))
      .join();
  for (const edge of open) leaving.set(place(edge), [...(leaving.get(place(edge)) ?? []), edge]);
  for (const edge of open)
    for (const other of leaving.get(place(nextEdge(edge))) ?? []) {
      const u = edgeVector(draft, edge);
      const v = edgeVector(draft, other);
      if (Math.abs(u[0] * v[1] - u[1] * v[0]) > -FLAT * (u[0] * v[0] + u[1] * v[1])) continue;
      if (u[0] * v[0] + u[1] * v[1] < 0)
        throw new RangeError(
          `${draft.element(edge)} and ${draft.element(other)} touch near ${pointLabel(cornerAt(draft, other))} without sharing an edge: a node is doubled, or hangs on a side`,
        );
    }
}

/** Joins the opposite sides of periodic axes. Gives the point that each point is a copy of, or itself. */
function joinSides(draft: Draft): Int32Array {
  const { axes, points, triangles, twins } = draft;
  const original = new Int32Array(points.length / 2).map((_, point) => point);
  axes.forEach(({ name, lower, upper, periodic }, axis) => {
    if (!periodic) return;
    const along = (corner: number): number => cornerAt(draft, corner)[1 - axis];
    const [low, high] = (["lower", "upper"] as const).map((end) =>
      edgesAtEnd(draft, axis, end).sort(
        (a, b) => along(a) + along(nextEdge(a)) - along(b) - along(nextEdge(b)),
      ),
    );
    const cannot = `${name} cannot be periodic`;
    if (!low.length || low.length !== high.length)
      throw new RangeError(
        `${cannot}: the mesh has ${low.length} edges at ${name} = ${lower} and ${high.length} at ${name} = ${upper}`,
      );
    low.forEach((edge, i) => {
      const slack = 1e-6 * Math.hypot(...edgeVector(draft, edge));
      for (const [own, copy] of [
        [edge, nextEdge(high[i])],
        [nextEdge(edge), high[i]],
      ]) {
        if (Math.abs(along(own) - along(copy)) > slack)
          throw new RangeError(
            `${cannot}: no node lies opposite the one at ${pointLabel(cornerAt(draft, own))}`,
          );
        original[triangles[copy]] = triangles[own];
        points[2 * triangles[copy] + 1 - axis] = along(own);
        [points[2 * triangles[own] + axis], points[2 * triangles[copy] + axis]] = [lower, upper];
      }
      [twins[edge], twins[high[i]]] = [high[i], edge];
    });
  });
  return original.map((point) => original[point]);
}

/**
 * Checks and connects triangles. It turns clockwise ones, drops unused points, and numbers what is near in the
 * plane near in memory. `axes` default to the box around the triangles.
 * @throws RangeError, naming the element, for a degenerate or non-manifold mesh.
 */
export function triangulate(data: MeshData, axes?: readonly Extent[]): Triangulation {
  checkElements(data);
  const triangleCount = data.triangles.length / 3;
  const order = alongCurve(triangleCount, (t) => centroidOf(data, t));
  const triangles = new Int32Array(3 * triangleCount);
  order.forEach((t, i) => {
    const turn = areaOf(data, t) > 0 ? 1 : 2;
    for (let k = 0; k < 3; k++) triangles[3 * i + k] = data.triangles[3 * t + ((k * turn) % 3)];
  });
  const draft: Draft = {
    axes: axes ?? boxAround(data),
    points: Float64Array.from(data.points),
    triangles,
    twins: new Int32Array(triangles.length),
    element: (edge) => `element ${data.labels?.[order[Math.floor(edge / 3)]] ?? order[Math.floor(edge / 3)]}`,
  };
  const find = connect(draft);
  refuseSeams(draft);
  const boundaries = new Map(
    [...(data.boundaries ?? [])].map(([name, ends]) => {
      const edges = new Int32Array(ends.length / 2).map((_, i) =>
        Math.max(find(ends[2 * i], ends[2 * i + 1]), find(ends[2 * i + 1], ends[2 * i])),
      );
      if (edges.includes(-1)) throw new RangeError(`"${name}" has an edge that is the side of no triangle`);
      return [name, edges];
    }),
  );
  const original = joinSides(draft);

  const number = new Int32Array(original.length).fill(-1);
  const kept: number[] = [];
  const keep = (point: number): unknown => number[point] < 0 && (number[point] = kept.push(point) - 1);
  const isOuter = new Uint8Array(original.length);
  draft.twins.forEach((twin, edge) => (isOuter[original[triangles[edge]]] |= Number(twin < 0)));
  for (const point of triangles) if (!isOuter[original[point]]) keep(original[point]);
  for (const point of triangles) keep(original[point]);
  const nodeCount = kept.length;
  for (const point of triangles) keep(point);
  const mesh: Triangulation = {
    axes: draft.axes,
    nodeCount,
    triangleCount,
    twins: draft.twins,
    boundaries,
    points: new Float64Array(2 * kept.length).map((_, i) => draft.points[2 * kept[i >> 1] + (i & 1)]),
    nodeOf: Int32Array.from(kept, (point) => number[original[point]]),
    triangles: triangles.map((point) => number[point]),
  };
  const reached = new Uint8Array(triangles.length);
  for (const ring of sectorsOf(mesh)) for (const corner of ring) reached[corner] = 1;
  const pinched = reached.indexOf(0);
  if (pinched >= 0)
    throw new RangeError(
      `the mesh is not a manifold: ${draft.element(pinched)} meets another part of it only in the point ${pointLabel(cornerAt(mesh, pinched))}`,
    );
  return mesh;
}

/** Splits every triangle into four at the middles of its sides. */
export function refine(mesh: Triangulation): Triangulation {
  const { triangles, twins } = mesh;
  const points = [...mesh.points];
  const middles = new Int32Array(triangles.length);
  twins.forEach((twin, edge) => {
    const from = cornerAt(mesh, edge);
    const to = cornerAt(mesh, nextEdge(edge));
    const shared = twin >= 0 && twin < edge && triangles[nextEdge(twin)] === triangles[edge];
    middles[edge] = shared
      ? middles[twin]
      : points.push((from[0] + to[0]) / 2, (from[1] + to[1]) / 2) / 2 - 1;
  });
  const quarters: number[] = [];
  triangles.forEach((_, edge) => {
    quarters.push(middles[edge], triangles[nextEdge(edge)], middles[nextEdge(edge)]);
    if (edge % 3 === 0) quarters.push(middles[edge], middles[edge + 1], middles[edge + 2]);
  });
  const halves = (edges: Int32Array): number[] =>
    [...edges].flatMap((edge) => [triangles[edge], middles[edge], middles[edge], triangles[nextEdge(edge)]]);
  const boundaries = new Map([...mesh.boundaries].map(([name, edges]) => [name, halves(edges)]));
  return triangulate({ points, triangles: quarters, boundaries }, mesh.axes);
}
