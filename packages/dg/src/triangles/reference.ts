import { add, constant, formula, mul, type Expr } from "@hjkit/method";
import { centroidOf, edgeVector, type Point, type Triangulation } from "@hjkit/method/triangles";
import { exponents } from "../legendre.js";

/** The corners of the reference triangle, whose centroid is the origin. Side k runs from corner k to the next. */
export const CORNERS: readonly Point[] = [
  [-1 / 3, -1 / 3],
  [2 / 3, -1 / 3],
  [-1 / 3, 2 / 3],
];

/** The point of a side that lies s from its middle, for s between -1/2 and 1/2. */
export const onSide = (side: number, s: number): number[] =>
  CORNERS[side].map((x, k) => (0.5 - s) * x + (0.5 + s) * CORNERS[(side + 1) % 3][k]);

/** The Jacobi polynomial with the parameters alpha and 0 at x / scale, times scale^n. */
function jacobi(n: number, alpha: number, x: Expr, scale: Expr): Expr {
  if (n < 2) return n ? formula("((alpha + 2) * x + alpha * scale) / 2", { alpha, x, scale }) : constant(1);
  const c = 2 * n + alpha;
  const divisor = 2 * n * (n + alpha) * (c - 2);
  return add(
    mul((c - 1) / divisor, add(mul(c * (c - 2), x), mul(alpha ** 2, scale)), jacobi(n - 1, alpha, x, scale)),
    mul((-2 * (n + alpha - 1) * (n - 1) * c) / divisor, scale, scale, jacobi(n - 2, alpha, x, scale)),
  );
}

/** The orthogonal basis of Dubiner (1991). Its linear members are 2 x + y and 3 y. */
export function dubinerBasis(degree: number, [x, y]: readonly Expr[]): Expr[] {
  const [across, width, up] = ["2*x + y", "2/3 - y", "2*y - 1/3"].map((text) => formula(text, { x, y }));
  return exponents(degree, 2).map(([m, n]) =>
    mul(jacobi(m, 0, across, width), jacobi(n, 2 * m + 1, up, constant(1))),
  );
}

/** How a triangle's reference coordinates follow from position. */
export interface Chart {
  readonly centre: Point;
  /** The derivatives of the first reference coordinate by x and y, and then of the second. */
  readonly inverse: readonly number[];
}

export function chartOf(mesh: Triangulation, triangle: number): Chart {
  const u = edgeVector(mesh, 3 * triangle);
  const v = edgeVector(mesh, 3 * triangle + 2);
  const size = u[1] * v[0] - u[0] * v[1];
  return {
    centre: centroidOf(mesh, triangle),
    inverse: [-v[1] / size, v[0] / size, -u[1] / size, u[0] / size],
  };
}

/** The reference coordinates of a point, which may lie outside the triangle. */
export function inChart({ centre, inverse }: Chart, x: number, y: number): Point {
  const dx = x - centre[0];
  const dy = y - centre[1];
  return [inverse[0] * dx + inverse[1] * dy, inverse[2] * dx + inverse[3] * dy];
}
