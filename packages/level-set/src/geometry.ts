import { requireGrid, type Front } from "./front.js";
import { eachCrossedSimplex, shareToZero, type Corner } from "./simplices.js";

type Point = readonly number[];

/** A front as triangles, each anticlockwise when seen from outside. It is closed unless it meets the domain's edge. */
export interface Surface {
  readonly vertices: readonly Point[];
  readonly faces: readonly (readonly number[])[];
}

const minus = (a: Point, b: Point): number[] => a.map((x, k) => x - b[k]);

/** The outward normal of a segment or a triangle, as long as the facet is large. */
export function normalOf([first, ...others]: readonly Point[]): number[] {
  const [u, v] = others.map((point) => minus(point, first));
  return v ? [1, 2, 0].map((k) => (u[k] * v[(k + 1) % 3] - u[(k + 1) % 3] * v[k]) / 2) : [u[1], -u[0]];
}

/** The zero level as segments or triangles that share their vertices. */
function facetsOf(front: Front): Surface {
  const vertices: Point[] = [];
  const faces: number[][] = [];
  const known = new Map<string, number>();
  const along = ([a, b]: Corner[], share: number): Point =>
    a.point.map((x, k) => x + share * (b.point[k] - x));
  function vertexOn([a, b]: Corner[]): number {
    const key = a.value ? `${a.id} ${b.id}` : `${a.id}`;
    if (!known.has(key)) known.set(key, vertices.push(along([a, b], shareToZero(a, b))) - 1);
    return known.get(key) as number;
  }
  eachCrossedSimplex(front, (inside, outside) => {
    const edges = inside.flatMap((a) => outside.map((b) => [a, b]));
    for (const facet of edges.length === 4
      ? [edges.slice(0, 3), edges.slice(1)]
      : edges.length
        ? [edges]
        : []) {
      // The edges' middles give the orientation even where the facet itself has next to no size.
      const normal = normalOf(facet.map((edge) => along(edge, 0.5)));
      const outwards =
        minus(outside[0].point, inside[0].point).reduce((sum, x, k) => sum + x * normal[k], 0) > 0;
      const face = (outwards ? facet : facet.toReversed()).map(vertexOn);
      if (new Set(face).size === face.length) faces.push(face);
    }
  });
  return { vertices, faces };
}

/** The share of a simplex that is inside. A cut at the zero of one edge leaves two with a corner fewer that counts. */
function shareInside(inside: readonly Corner[], outside: readonly Corner[]): number {
  if (!inside.length || !outside.length) return Number(!outside.length);
  const share = shareToZero(inside[0], outside[0]);
  return share * shareInside(inside, outside.slice(1)) + (1 - share) * shareInside(inside.slice(1), outside);
}

function contentOf(front: Front, dimensions: number, task: string): number {
  requireGrid(front, [dimensions], task);
  let parts = 0;
  const whole = eachCrossedSimplex(
    front,
    (inside, outside, volume) => (parts += volume * shareInside(inside, outside)),
  );
  return whole + parts;
}

function extentOf(front: Front, dimensions: number, task: string): number {
  requireGrid(front, [dimensions], task);
  const { vertices, faces } = facetsOf(front);
  return faces.reduce((sum, face) => sum + Math.hypot(...normalOf(face.map((i) => vertices[i]))), 0);
}

/** The area where phi <= 0, in 2D. Like the other measures it is of second order. */
export const area = (front: Front): number => contentOf(front, 2, "area");

/** The volume where phi <= 0, in 3D. */
export const volume = (front: Front): number => contentOf(front, 3, "volume");

/** The length of a front in 2D. The domain's edge does not count. */
export const perimeter = (front: Front): number => extentOf(front, 2, "perimeter");

/** The area of a front in 3D. The domain's edge does not count. */
export const surfaceArea = (front: Front): number => extentOf(front, 3, "surfaceArea");

/** A front in 3D. */
export function surface(front: Front): Surface {
  requireGrid(front, [3], "a surface");
  return facetsOf(front);
}

/** A front in 2D, as lists of points with the inside on their left. A closed one ends with its first point. */
export function contours(front: Front): Point[][] {
  requireGrid(front, [2], "finding contours");
  const { vertices, faces } = facetsOf(front);
  const leaving = vertices.map((): number[] => []);
  const surplus = vertices.map(() => 0);
  for (const [from, to] of faces) {
    leaving[from].push(to);
    surplus[from]++;
    surplus[to]--;
  }
  const lines: Point[][] = [];
  // Open lines come first, so that none is entered half way.
  for (const first of [...vertices.keys()].sort((a, b) => surplus[b] - surplus[a]))
    while (leaving[first].length) {
      const line = [];
      for (let at: number | undefined = first; at !== undefined; at = leaving[at].pop())
        line.push(vertices[at]);
      lines.push(line);
    }
  return lines;
}
