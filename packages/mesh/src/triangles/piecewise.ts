import type { Grid } from "../grid.js";
import { onAxis, type Interpolant } from "../interpolate.js";
import { areaOf, centroidOf, cornerAt, edgeVector, nextEdge, pointLabel } from "./triangulation.js";
import type { Point, Triangulation } from "./triangulation.js";

/** The triangle for a point, and how far outside it the point is, as a share of the side that it lies beyond. */
export type Locator = (x: number, y: number) => { triangle: number; beyond: number } | undefined;

/** A curved boundary bulges beyond its edges. A point within this share of an edge's length still has a triangle. */
const BULGE = 0.1;

function beyondSides(mesh: Triangulation, triangle: number, x: number, y: number): number {
  let most = -Infinity;
  for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
    const from = cornerAt(mesh, edge);
    const along = edgeVector(mesh, edge);
    const outward = (x - from[0]) * along[1] - (y - from[1]) * along[0];
    most = Math.max(most, outward / (along[0] ** 2 + along[1] ** 2));
  }
  return most;
}

/** Sorts the triangles into buckets, to find the one for a point in constant time. */
export function locator(mesh: Triangulation): Locator {
  const { axes, triangleCount, twins } = mesh;
  const count = Math.ceil(Math.sqrt(triangleCount / 2));
  const slot = (x: number, k: number): number =>
    Math.max(
      0,
      Math.min(count - 1, Math.floor((count * (x - axes[k].lower)) / (axes[k].upper - axes[k].lower))),
    );
  const buckets = Array.from({ length: count * count }, (): number[] => []);
  for (let t = 0; t < triangleCount; t++) {
    const edges = [3 * t, 3 * t + 1, 3 * t + 2];
    const margin = Math.max(
      ...edges.map((e) => (twins[e] < 0 ? BULGE * Math.hypot(...edgeVector(mesh, e)) : 0)),
    );
    const [[left, right], [bottom, top]] = [0, 1].map((k) => {
      const xs = edges.map((corner) => cornerAt(mesh, corner)[k]);
      return [slot(Math.min(...xs) - margin, k), slot(Math.max(...xs) + margin, k)];
    });
    for (let i = left; i <= right; i++) for (let j = bottom; j <= top; j++) buckets[i * count + j].push(t);
  }
  return (x, y) => {
    let best: ReturnType<Locator>;
    for (const triangle of buckets[slot(x, 0) * count + slot(y, 1)]) {
      const beyond = beyondSides(mesh, triangle, x, y);
      if (beyond <= 0) return { triangle, beyond };
      if (beyond < (best?.beyond ?? BULGE)) best = { triangle, beyond };
    }
    return best;
  };
}

/** A function on each triangle: its value and its two derivatives at a point. */
export type Pieces = (triangle: number, point: Point) => readonly number[];

/** Interpolates node values linearly in each triangle. */
export function linearPieces(mesh: Triangulation, values: ArrayLike<number>): Pieces {
  return (triangle, [x, y]) => {
    const centre = centroidOf(mesh, triangle);
    const twice = 2 * areaOf(mesh, triangle);
    let mean = 0;
    let p = 0;
    let q = 0;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const value = values[mesh.nodeOf[mesh.triangles[corner]]];
      const opposite = edgeVector(mesh, nextEdge(corner));
      [mean, p, q] = [mean + value / 3, p - (value * opposite[1]) / twice, q + (value * opposite[0]) / twice];
    }
    return [mean + p * (x - centre[0]) + q * (y - centre[1]), p, q];
  };
}

/** The nodes or centroids of a mesh, as a list of points. */
export function pointsOfMesh(mesh: Triangulation, points: "nodes" | "centroids"): Grid {
  const size = points === "nodes" ? mesh.nodeCount : mesh.triangleCount;
  const cells = Math.ceil(Math.sqrt(mesh.triangleCount / 2));
  const axes = mesh.axes.map((axis, k) => ({
    ...axis,
    cells,
    uniform: false,
    spacing: (axis.upper - axis.lower) / cells,
    nodes: new Float64Array(size).map((_, i) =>
      points === "nodes" ? mesh.points[2 * i + k] : centroidOf(mesh, i)[k],
    ),
  }));
  return { axes, shape: [size], size, triangles: { mesh, points } };
}

/** The points at which a solution on triangles is reported, and the function between them. */
export function onTriangles(
  mesh: Triangulation,
  points: "nodes" | "centroids",
  pieces: Pieces,
): Grid & Interpolant {
  const list = pointsOfMesh(mesh, points);
  const { axes } = list;
  let locate: Locator | undefined;
  function evaluate(point: readonly number[]): readonly number[] {
    if (point?.length !== 2)
      throw new RangeError(
        `a point is a list of the coordinates [${axes.map(({ name }) => name).join(", ")}]`,
      );
    const [x, y] = axes.map((axis, k) => (axis.periodic ? onAxis(axis, point[k]) : point[k]));
    const found = Number.isFinite(x + y) && (locate ??= locator(mesh))(x, y);
    if (!found) throw new RangeError(`the point ${pointLabel([x, y])} is outside the mesh`);
    return pieces(found.triangle, [x, y]);
  }
  return {
    ...list,
    at: (point) => evaluate(point)[0],
    gradient: (point) => evaluate(point).slice(1),
  };
}
