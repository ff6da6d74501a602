import {
  add,
  div,
  dot,
  formula,
  load,
  mul,
  positionAt,
  STATE,
  sub,
  substitute,
  symbols,
  type Expr,
} from "@hjkit/method";
import {
  across,
  areaOf,
  centroidOf,
  circleWeights,
  cornerAt,
  edgeVector,
  wedgeBetween,
  type Found,
  type Point,
  type Tables,
  type Triangulation,
  type Vector,
  type Visit,
} from "@hjkit/method/triangles";

/** A side of the triangle that a kernel is at. */
export interface CellSide {
  /** The outward normal times the length over the triangle's area; the size of that; and the unit normal. */
  readonly normal: Vector;
  readonly density: Expr;
  readonly unit: Vector;
  /** The weights in Abgrall's Hamiltonian of the sector that starts at the normal. */
  readonly share: Expr;
  readonly damping: Vector;
  readonly isOuter: Expr;
  /** From the centroid to the side's middle. */
  readonly arm: Vector;
  /** From the centroid to the next one, or to the side's middle on the boundary; and its part along the normal. */
  readonly link: Vector;
  readonly depth: Expr;
  /** The point at `s` lengths from the middle. */
  pointAt(s: number): Vector;
  /** A component of the state, or of another field, on the next triangle; on the boundary, on this one. */
  beyond(component: number, field?: string): Expr;
}

/** The triangle that a kernel is at, and its unknowns. */
export interface Cell {
  readonly phi: Expr;
  readonly means: Vector;
  readonly centroid: Vector;
  readonly sides: readonly CellSide[];
}

export const vectorOf = (component: (axis: number) => Expr): Vector => [component(0), component(1)];

/** A problem's expression at a point, where phi may be known. */
export const placed = (expr: Expr, point: Vector, phi: Expr = symbols.phi()): Expr =>
  substitute(expr, [...positionAt(point), [symbols.phi(), phi]]);

/** The triangle of a visit, and where its centroid lies from that of `t`. */
export function centroidFrom(mesh: Triangulation, t: number, { entry, dx, dy }: Visit): Found {
  const node = Math.floor(entry / 3);
  const from = centroidOf(mesh, t);
  const to = centroidOf(mesh, node);
  return { node, x: to[0] + dx - from[0], y: to[1] + dy - from[1] };
}

/** For each side: its start, its normal, whether it is on the boundary, and the weights of its sector. */
function geometryOf(mesh: Triangulation, t: number): number[] {
  const sides = [3 * t, 3 * t + 1, 3 * t + 2];
  const normals = sides.map((side): Point => [
    edgeVector(mesh, side)[1] / areaOf(mesh, t),
    -edgeVector(mesh, side)[0] / areaOf(mesh, t),
  ]);
  const sectors = circleWeights({
    wedges: normals.map((normal, k) => wedgeBetween(normal, normals[(k + 1) % 3])),
    closed: true,
  });
  return sides.flatMap((side, k) => [
    ...cornerAt(mesh, side),
    ...normals[k],
    Number(mesh.twins[side] < 0),
    ...sectors[k],
  ]);
}

/** From a triangle's centroid to the point at `s` lengths from the middle of one of its sides. */
export function armOf(mesh: Triangulation, edge: number, s: number): number[] {
  const start = cornerAt(mesh, edge);
  const along = edgeVector(mesh, edge);
  return centroidOf(mesh, Math.floor(edge / 3)).map((x, axis) => start[axis] + (0.5 + s) * along[axis] - x);
}

export function cellOf({ mesh, table }: Tables): Cell {
  const { numbers } = table({
    name: "hermite sides",
    numbers: 24,
    places: 0,
    fill: (t, into) => into.set(geometryOf(mesh, t)),
  });
  const links = table({
    name: "hermite links",
    numbers: 6,
    places: 3,
    fill(t, into, places) {
      for (let k = 0; k < 3; k++) {
        const visit = across(mesh, 3 * t + k);
        const next = visit && centroidFrom(mesh, t, visit);
        places[k] = next?.node ?? t;
        into.set(next ? [next.x, next.y] : armOf(mesh, 3 * t + k, 0), 2 * k);
      }
    },
  });
  const corners = [0, 1, 2].map((k) => numbers.slice(8 * k, 8 * k + 2));
  const centroid = vectorOf((axis) => mul(1 / 3, add(...corners.map((corner) => corner[axis]))));
  const sides = corners.map((start, k): CellSide => {
    const [nx, ny, isOuter, share, ...damping] = numbers.slice(8 * k + 2, 8 * k + 8);
    const density = formula("hypot(nx, ny)", { nx, ny });
    const unit: Vector = [div(nx, density), div(ny, density)];
    const link = vectorOf((axis) => links.numbers[2 * k + axis]);
    const pointAt = (s: number): Vector =>
      vectorOf((axis) => add(mul(0.5 - s, start[axis]), mul(0.5 + s, corners[(k + 1) % 3][axis])));
    return {
      normal: [nx, ny],
      density,
      unit,
      share,
      damping: [damping[0], damping[1]],
      isOuter,
      pointAt,
      arm: vectorOf((axis) => sub(pointAt(0)[axis], centroid[axis])),
      link,
      depth: dot(link, unit),
      beyond: (component, field) => links.value(k, component, field),
    };
  });
  return { phi: load(STATE), means: vectorOf((axis) => load(STATE, [], 1 + axis)), centroid, sides };
}

/**
 * The slope along a side's normal that phi has beyond what the gradients imply, given phi and the gradient at the
 * far end of its link. It is zero for a quadratic.
 */
export const excessOver = (
  { phi, means }: Cell,
  { link, depth }: CellSide,
  value: Expr,
  gradient: Vector,
): Expr => div(sub(sub(value, phi), mul(0.5, add(dot(link, means), dot(link, gradient)))), depth);

/** The excess towards the next triangle. */
export const innerExcess = (cell: Cell, side: CellSide): Expr =>
  excessOver(cell, side, side.beyond(0), [side.beyond(1), side.beyond(2)]);
