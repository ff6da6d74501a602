/** One axis of the box around a triangle mesh. */
export interface Extent {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** Whether the mesh's two sides at the ends of this axis are joined. */
  readonly periodic: boolean;
}

/** Triangles as a file or a generator gives them. */
export interface MeshData {
  /** x and y of each point in turn. */
  readonly points: ArrayLike<number>;
  /** Three points for each triangle, in either direction. */
  readonly triangles: ArrayLike<number>;
  /** Named sets of edges, as two points for each edge. */
  readonly boundaries?: ReadonlyMap<string, ArrayLike<number>>;
  /** The numbers by which messages call the triangles. Default: their positions. */
  readonly labels?: ArrayLike<number>;
}

/**
 * A checked triangle mesh. Edge `3 t + k` runs from corner k of triangle t to its next corner, counterclockwise,
 * so that the triangle lies on its left. The same number stands for that corner.
 */
export interface Triangulation {
  readonly axes: readonly Extent[];
  /** x and y of each point in turn: the inner nodes, those on the boundary, and then their copies a period away. */
  readonly points: Float64Array;
  readonly nodeCount: number;
  /** The node that each point is, or is a copy of. */
  readonly nodeOf: Int32Array;
  readonly triangleCount: number;
  /** The point at each corner. */
  readonly triangles: Int32Array;
  /** For each edge, the same edge in the triangle beyond it, which may be a period away; -1 on the boundary. */
  readonly twins: Int32Array;
  /** Named sets of edges. */
  readonly boundaries: ReadonlyMap<string, Int32Array>;
}

/** A point in the plane. */
export type Point = readonly [x: number, y: number];

/** The next and the previous edge, or corner, of the same triangle. */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
/** The edge before this one in its triangle. */
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

type Corners = Pick<MeshData, "points" | "triangles">;

/** Where a corner lies, which is where the edge of the same number starts. */
export function cornerAt({ points, triangles }: Corners, corner: number): Point {
  return [points[2 * triangles[corner]], points[2 * triangles[corner] + 1]];
}

/** The vector along an edge. */
export function edgeVector({ points, triangles }: Corners, edge: number): Point {
  const from = 2 * triangles[edge];
  const to = 2 * triangles[nextEdge(edge)];
  return [points[to] - points[from], points[to + 1] - points[from + 1]];
}

/** The mean of a triangle's corners. */
export function centroidOf({ points, triangles }: Corners, triangle: number): Point {
  const a = 2 * triangles[3 * triangle];
  const b = 2 * triangles[3 * triangle + 1];
  const c = 2 * triangles[3 * triangle + 2];
  return [(points[a] + points[b] + points[c]) / 3, (points[a + 1] + points[b + 1] + points[c + 1]) / 3];
}

/** Negative for a clockwise triangle. */
export function areaOf(mesh: Corners, triangle: number): number {
  const u = edgeVector(mesh, 3 * triangle);
  const v = edgeVector(mesh, 3 * triangle + 1);
  return (u[0] * v[1] - u[1] * v[0]) / 2;
}

/** The angle at a corner, in radians. */
export function angleAt(mesh: Corners, corner: number): number {
  const u = edgeVector(mesh, corner);
  const v = edgeVector(mesh, previousEdge(corner));
  return Math.atan2(Math.abs(u[0] * v[1] - u[1] * v[0]), -u[0] * v[0] - u[1] * v[1]);
}

/** What to add to the points of the triangle beyond an edge to bring it alongside: zero, or a period. */
export function shiftAcross(mesh: Triangulation, edge: number): Point {
  const own = cornerAt(mesh, edge);
  const other = cornerAt(mesh, nextEdge(mesh.twins[edge]));
  return [own[0] - other[0], own[1] - other[1]];
}

/**
 * The corners around each node, counterclockwise. Those of a boundary node start with the one whose own edge is
 * on the boundary, and end with the one whose previous edge is.
 */
export function sectorsOf(
  mesh: Pick<Triangulation, "triangles" | "twins" | "nodeOf" | "nodeCount">,
): number[][] {
  const { triangles, twins, nodeOf } = mesh;
  const first = new Int32Array(mesh.nodeCount).fill(-1);
  triangles.forEach((point, corner) => {
    if (first[nodeOf[point]] < 0 || twins[corner] < 0) first[nodeOf[point]] = corner;
  });
  return Array.from(first, (start) => {
    const ring = [start];
    for (let at = twins[previousEdge(start)]; at >= 0 && at !== start; at = twins[previousEdge(at)])
      ring.push(at);
    return ring;
  });
}

/** A point for a message. */
export const pointLabel = (point: Point): string =>
  `(${point.map((x) => Number(x.toPrecision(6))).join(", ")})`;

/** The least box around the triangles, with the axes x and y. */
export function boxAround({ points, triangles }: Corners): Extent[] {
  return ["x", "y"].map((name, k) => {
    let lower = Infinity;
    let upper = -Infinity;
    for (let corner = 0; corner < triangles.length; corner++) {
      lower = Math.min(lower, points[2 * triangles[corner] + k]);
      upper = Math.max(upper, points[2 * triangles[corner] + k]);
    }
    return { name, lower, upper, periodic: false };
  });
}

/** The boundary edges that lie along one end of an axis. */
export function edgesAtEnd(
  mesh: Corners & Pick<Triangulation, "axes" | "twins">,
  axis: number,
  end: "lower" | "upper",
): number[] {
  const { lower, upper, [end]: at } = mesh.axes[axis];
  const isThere = (corner: number): boolean =>
    Math.abs(cornerAt(mesh, corner)[axis] - at) <= 1e-9 * (upper - lower);
  const edges: number[] = [];
  mesh.twins.forEach((twin, edge) => {
    if (twin < 0 && isThere(edge) && isThere(nextEdge(edge))) edges.push(edge);
  });
  return edges;
}

/** For each node, the nodes that share an edge with it; or for each triangle, the triangles that do. */
export function neighboursOf(mesh: Triangulation, points: "nodes" | "centroids"): number[][] {
  const { triangles, twins, nodeOf } = mesh;
  const lists = Array.from(
    { length: points === "nodes" ? mesh.nodeCount : mesh.triangleCount },
    (): number[] => [],
  );
  twins.forEach((twin, edge) => {
    if (points === "nodes") {
      const from = nodeOf[triangles[edge]];
      const to = nodeOf[triangles[nextEdge(edge)]];
      lists[from].push(to);
      if (twin < 0) lists[to].push(from);
    } else if (twin >= 0) lists[Math.floor(edge / 3)].push(Math.floor(twin / 3));
  });
  return lists;
}
