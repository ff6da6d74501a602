import { Border, type Segment, type Size } from "./border.js";
import { fill, type Filling } from "./conforming.js";
import { alongCurve } from "./hilbert.js";
import { boxOutline, type Outline } from "./outline.js";
import { angleAt, areaOf, centroidOf, cornerAt, edgeVector, pointLabel } from "./triangulation.js";
import type { Extent, MeshData, Point } from "./triangulation.js";

/** An axis of the box to mesh, with the number of edges that fit along it. */
export interface MeshAxis extends Extent {
  readonly cells: number;
}

/** The options of `irregularTriangles`. */
export interface IrregularOptions {
  /** Default: the box. */
  readonly outline?: Outline;
  /** A positive factor on the spacing near a point. Default: 1. */
  readonly size?: Size;
  /** The smallest angle in degrees, with the axes scaled to equal spacings; up to 30. Default: 25. */
  readonly angle?: number;
  /** Each whole number gives another mesh. Default: 1. */
  readonly seed?: number;
}

const SMOOTHINGS = 6;
const REFINEMENTS = 60;
/** Free points keep this many radii away from the middle of a boundary edge. */
const CLEARANCE = 1.2;
const MOST_POINTS = 5e6;
const TOO_FINE = `this would make more than ${2 * MOST_POINTS} triangles`;

/** The cells of a grid, each cut along its rising diagonal. */
export function regularTriangles([x, y]: readonly MeshAxis[]): MeshData {
  if (x.cells * y.cells > MOST_POINTS) throw new RangeError(TOO_FINE);
  const [points, triangles]: number[][] = [[], []];
  for (let i = 0; i <= x.cells; i++)
    for (let j = 0; j <= y.cells; j++) {
      const own = points.push(coordinate(x, i), coordinate(y, j)) / 2 - 1;
      const right = own + y.cells + 1;
      if (i < x.cells && j < y.cells) triangles.push(own, right, right + 1, own, right + 1, own + 1);
    }
  return { points, triangles };
}

const coordinate = ({ lower, upper, cells }: MeshAxis, at: number): number =>
  at === 0 ? lower : at === cells ? upper : (lower * (cells - at) + upper * at) / cells;

/** One point for each square of the wanted size: the density is summed along a space-filling curve. */
function scatter([x, y]: readonly MeshAxis[], size: Size, seed: number): Point[] {
  if (x.cells * y.cells > MOST_POINTS) throw new RangeError(TOO_FINE);
  let state = Math.imul(seed, 0x9e3779b1);
  const random = (): number => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
  const points: Point[] = [];
  let owed = random();
  function visit(left: number, bottom: number, side: number): void {
    const share = (side / size(left + side / 2, bottom + side / 2)) ** 2;
    if (points.length > MOST_POINTS) throw new RangeError(TOO_FINE);
    if (share > 1.5)
      for (const [i, j] of [
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ])
        visit(left + (i * side) / 2, bottom + (j * side) / 2, side / 2);
    else
      for (owed += share; owed >= 1; owed--) points.push([left + side * random(), bottom + side * random()]);
  }
  const cellAt = (index: number): Point => [Math.floor(index / y.cells), index % y.cells];
  for (const index of alongCurve(x.cells * y.cells, cellAt)) visit(...cellAt(index), 1);
  return points;
}

function circumcentre(filling: Filling, t: number): Point {
  const a = cornerAt(filling, 3 * t);
  const u = edgeVector(filling, 3 * t);
  const v = edgeVector(filling, 3 * t + 2);
  const uu = u[0] ** 2 + u[1] ** 2;
  const vv = v[0] ** 2 + v[1] ** 2;
  const scale = 4 * areaOf(filling, t);
  return [a[0] - (v[1] * uu + u[1] * vv) / scale, a[1] + (u[0] * vv + v[0] * uu) / scale];
}

/**
 * Moves each free point to the weighted mean of its triangles' circumcentres, or next to the boundary of their
 * centroids (Chen, Holst 2011). Points outside the region have no triangles, and are dropped.
 */
function smoothed(filling: Filling, border: Border, size: Size): Point[] {
  const { points, triangles } = filling;
  const fixed = border.points.length;
  const sums = new Float64Array((3 * points.length) / 2);
  for (let t = 0; t < triangles.length / 3; t++) {
    const centroid = centroidOf(filling, t);
    const nearBorder = Math.min(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]) < fixed;
    const centre = nearBorder ? centroid : circumcentre(filling, t);
    const weight = areaOf(filling, t) / size(centroid[0], centroid[1]) ** 2;
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      sums[3 * triangles[corner]] += weight * centre[0];
      sums[3 * triangles[corner] + 1] += weight * centre[1];
      sums[3 * triangles[corner] + 2] += weight;
    }
  }
  const moved: Point[] = [];
  for (let i = 3 * fixed; i < sums.length; i += 3) {
    const point: Point = [sums[i] / sums[i + 2], sums[i + 1] / sums[i + 2]];
    if (sums[i + 2] && !border.encroachedBy(point[0], point[1], CLEARANCE)) moved.push(point);
  }
  return moved;
}

/** The triangles with too small an angle, but for those in the tip of a sharp corner. */
function skinnyIn(filling: Filling, border: Border, size: Size, angle: number): number[] {
  const skinny = new Set<number>();
  for (let corner = 0; corner < filling.triangles.length; corner++)
    if (angleAt(filling, corner) < angle) skinny.add(Math.floor(corner / 3));
  const tips = [...border.sharp].map((point) => border.points[point]);
  return [...skinny].filter((t) => {
    const [x, y] = centroidOf(filling, t);
    return !tips.some((tip) => Math.hypot(tip[0] - x, tip[1] - y) < 1.5 * size(x, y));
  });
}

/** Delaunay refinement (Ruppert 1995), with many points added in each round. Gives the free points. */
function improve(filling: Filling, border: Border, free: Point[], skinny: readonly number[]): Point[] {
  const busy = new Set<number>();
  const cut = new Set<Segment>();
  const added: Point[] = [];
  const blocked = new Set([...filling.encroached].flatMap(({ from, to }) => [from, to]));
  for (const t of skinny) {
    const corners = filling.triangles.slice(3 * t, 3 * t + 3);
    if (corners.some((point) => busy.has(point))) continue;
    const centre = circumcentre(filling, t);
    const segment = corners.some((point) => blocked.has(point))
      ? [...filling.encroached].find(({ from, to }) => corners.includes(from) || corners.includes(to))
      : border.encroachedBy(...centre);
    if (segment) cut.add(segment);
    else added.push(centre);
    for (const point of corners) busy.add(point);
  }
  if (cut.size) border.split(cut);
  return [...free, ...added];
}

/**
 * Irregular triangles in a region, with about one node for each cell of the axes.
 * @throws RangeError if the outline bounds no region, or the bound on the angles cannot be met.
 */
export function irregularTriangles(axes: readonly MeshAxis[], options: IrregularOptions = {}): MeshData {
  const { outline = boxOutline(axes), size: factor, angle = 25, seed = 1 } = options;
  // The work is done in coordinates in which the spacing is 1.
  const toUnit = (at: number, { lower, upper, cells }: MeshAxis): number =>
    ((at - lower) / (upper - lower)) * cells;
  const placed = (x: number, y: number): Point => [coordinate(axes[0], x), coordinate(axes[1], y)];
  const size: Size = factor ? (x, y) => factor(...placed(x, y)) : () => 1;
  const scaled = outline.map((loop) =>
    loop.map(({ names, at }) => ({
      names,
      at: (s: number): Point => [toUnit(at(s)[0], axes[0]), toUnit(at(s)[1], axes[1])],
    })),
  );
  const seeds = scatter(axes, size, seed);
  const border = new Border(
    scaled,
    axes.map((axis) => ({ ...axis, lower: 0, upper: axis.cells })),
    size,
  );
  const stray = border.points.find((point) => point.some((at, k) => at < -1e-9 || at > axes[k].cells + 1e-9));
  if (stray) throw new RangeError(`the region leaves the domain at ${pointLabel(placed(...stray))}`);
  const reach = Math.max(...axes.map(({ cells }) => cells));
  let free = seeds.filter(([x, y]) => !border.encroachedBy(x, y, CLEARANCE));
  for (let round = 0; round < SMOOTHINGS; round++) free = smoothed(fill(border, free, reach), border, size);
  for (let round = 0; ; round++) {
    const filling = fill(border, free, reach);
    const skinny = skinnyIn(filling, border, size, (angle * Math.PI) / 180);
    if (skinny.length && round === REFINEMENTS) {
      const place = pointLabel(placed(...centroidOf(filling, skinny[0])));
      throw new RangeError(
        `angles of ${angle} degrees cannot be kept near ${place}; ask for a smaller angle`,
      );
    }
    if (skinny.length) {
      free = improve(filling, border, free, skinny);
      continue;
    }
    const boundaries = new Map(
      outline.flat().flatMap(({ names }) => names.map((name) => [name, [] as number[]])),
    );
    for (const { arc, from, to } of border.segments)
      for (const name of arc.names) boundaries.get(name)?.push(from, to);
    return {
      points: filling.points.map((at, i) => coordinate(axes[i & 1], at)),
      triangles: filling.triangles,
      boundaries,
    };
  }
}
