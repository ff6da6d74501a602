import Delaunator from "delaunator";
import type { Border, Segment } from "./border.js";
import { nextEdge, previousEdge, type Point } from "./triangulation.js";

/** The triangles inside a border. Its points come first, then the free ones. */
export interface Filling {
  readonly points: Float64Array;
  readonly triangles: number[];
  /** The segments that a point of the region's own triangles sees at an obtuse angle. */
  readonly encroached: Set<Segment>;
}

/** Each round halves the segments that the triangulation lacks. Sides that cross never get there. */
const ROUNDS = 14;

/** Delaunay's triangulation within a wide frame, which keeps the border's straight sides off the hull. */
function delaunay(all: readonly Point[], reach: number): Delaunator<Float64Array> {
  const frame: Point[] = [
    [-reach, -reach],
    [2 * reach, -reach],
    [2 * reach, 2 * reach],
    [-reach, 2 * reach],
  ];
  const coordinates = new Float64Array(2 * all.length + 8);
  // The library's y axis points down.
  [...all, ...frame].forEach((point, i) => {
    coordinates[2 * i] = point[0];
    coordinates[2 * i + 1] = -point[1];
  });
  return new Delaunator(coordinates);
}

/**
 * Triangulates a border and some free points, splitting segments until each is an edge.
 * All points lie in the square from 0 to `reach`.
 */
export function fill(border: Border, free: readonly Point[], reach: number): Filling {
  for (let round = 0; round < ROUNDS; round++) {
    const all = [...border.points, ...free];
    const { triangles, halfedges, coords } = delaunay(all, reach);
    const leaving = new Map(border.segments.map((segment) => [segment.from, segment]));
    const walls = new Map<number, Segment>();
    triangles.forEach((from, edge) => {
      const segment = from < border.points.length && leaving.get(from);
      if (segment && segment.to === triangles[nextEdge(edge)]) walls.set(edge, segment);
    });
    if (walls.size < border.segments.length) {
      const found = new Set(walls.values());
      border.split(new Set(border.segments.filter((segment) => !found.has(segment))));
      continue;
    }

    const reached = new Uint8Array(triangles.length / 3);
    const waiting = [...walls.keys()];
    const inside: number[] = [];
    for (let entry; (entry = waiting.pop()) !== undefined;) {
      const t = Math.floor(entry / 3);
      if (entry < 0) throw new RangeError("a hole lies outside the region");
      if (reached[t]) continue;
      reached[t] = 1;
      for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
        inside.push(triangles[edge]);
        if (triangles[edge] >= border.points.length || !walls.has(edge)) waiting.push(halfedges[edge]);
      }
    }
    const encroached = new Set<Segment>();
    for (const [edge, segment] of walls) {
      if (reached[Math.floor(halfedges[edge] / 3)]) throw new RangeError("a hole lies within another");
      const [a, b, apex] = [segment.from, segment.to, triangles[previousEdge(edge)]].map(
        (point) => all[point],
      );
      if (
        (a[0] - apex[0]) * (b[0] - apex[0]) + (a[1] - apex[1]) * (b[1] - apex[1]) <
        -1e-9 * border.length(segment) ** 2
      )
        encroached.add(segment);
    }
    return { points: coords.map((x, i) => (i & 1 ? -x : x)), triangles: inside, encroached };
  }
  throw new RangeError("the region's boundary crosses or touches itself");
}
