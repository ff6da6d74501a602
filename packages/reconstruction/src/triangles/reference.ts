import type { TriangleView, Vector } from "@hjkit/contracts";
import { add, constant, dot, mul, pow, sub, type Expr } from "@hjkit/expr";
import { factorial } from "@hjkit/expr/internal";
import { areaOf, type Triangulation } from "@hjkit/mesh";
import { edgeVector } from "@hjkit/mesh/internal";

// A triangle's own coordinates (s, r) put its corners at (0, 0), (1, 0) and (0, 1). A polynomial through the corner
// values is then their plane plus a "bend": terms s^a r^b of degree 2 and up, each less its own plane.

export type Exponents = readonly [a: number, b: number];

/** The terms from one degree to another. Those of a lower degree come first. */
export function termsBetween(lowest: number, highest: number): Exponents[] {
  const terms: Exponents[] = [];
  for (let degree = lowest; degree <= highest; degree++)
    for (let b = 0; b <= degree; b++) terms.push([degree - b, b]);
  return terms;
}

/** The derivatives by s and r of a term of the bend, at a point. */
export const termSlopes = ([a, b]: Exponents, s: number, r: number): number[] => [
  (a && a * s ** (a - 1) * r ** b) - Number(b === 0),
  (b && b * s ** a * r ** (b - 1)) - Number(a === 0),
];

export const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
] as const;

/** The derivatives of s and r by x, and then by y. */
export function frameOf(mesh: Triangulation, triangle: number): number[] {
  const u = edgeVector(mesh, 3 * triangle);
  const v = edgeVector(mesh, 3 * triangle + 2);
  const twice = 2 * areaOf(mesh, triangle);
  return [-v[1] / twice, -u[1] / twice, v[0] / twice, u[0] / twice];
}

/** Rows whose products with a polynomial's coefficients have squares that sum to its mean square over the triangle. */
export function meanSquareRows(terms: readonly Exponents[]): number[][] {
  const rows: number[][] = [];
  terms.forEach(([a, b], i) => {
    const rest = terms.map(([c, d], j) => {
      const mean = (2 * factorial(a + c) * factorial(b + d)) / factorial(a + b + c + d + 2);
      return j < i ? 0 : rows.reduce((left, row) => left - row[i] * row[j], mean);
    });
    rows.push(rest.map((entry) => entry / Math.sqrt(rest[i])));
  });
  return rows;
}

/** The current triangle in a kernel, with polynomials through its corner values given by their bends. */
export class Reference {
  /** Phi at the first corner, and its rises to the other two. */
  readonly base: Expr;
  readonly rises: readonly Expr[];
  readonly area: Expr;
  private readonly frame: readonly Expr[][];

  constructor({ mesh, table }: TriangleView) {
    const { numbers, value } = table({
      name: "frame",
      numbers: 5,
      places: 3,
      fill(t, into, corners) {
        into.set(frameOf(mesh, t));
        into[4] = areaOf(mesh, t);
        for (let k = 0; k < 3; k++) corners[k] = mesh.nodeOf[mesh.triangles[3 * t + k]];
      },
    });
    [this.base, this.rises] = [value(0), [1, 2].map((k) => sub(value(k), value(0)))];
    [this.frame, this.area] = [[numbers.slice(0, 2), numbers.slice(2, 4)], numbers[4]];
  }

  /** The gradient at each corner: of the polynomial, or with no `rises` of its bend alone. */
  gradients(bend: readonly Expr[], rises: readonly (Expr | number)[] = this.rises): Vector[] {
    const terms = termsBetween(2, 4);
    return CORNERS.map(([s, r]) => {
      const own = rises.map((rise, k) =>
        add(rise, ...bend.map((c, m) => mul(termSlopes(terms[m], s, r)[k], c))),
      );
      return [dot(this.frame[0], own), dot(this.frame[1], own)];
    });
  }

  /** The sum over derivatives D of order n >= 2 of area^(n - 2) times the integral of (D p)^2 (Zhang, Shu 2003). */
  roughness(bend: readonly Expr[], degree: number): Expr {
    if (degree === 2) return this.quadraticRoughness(bend);
    let derivatives = [[constant(0), constant(0), constant(0), ...bend]];
    const parts: Expr[] = [];
    for (let order = 1; order <= degree; order++) {
      const terms = termsBetween(0, degree - order);
      const before = termsBetween(0, degree - order + 1);
      const at = (a: number, b: number): number => before.findIndex(([c, d]) => a === c && b === d);
      const along = (p: readonly Expr[], axis: number): Expr[] =>
        terms.map(([a, b]) =>
          dot(this.frame[axis], [mul(a + 1, p[at(a + 1, b)]), mul(b + 1, p[at(a, b + 1)])]),
        );
      derivatives = [...derivatives.map((p) => along(p, 0)), along(derivatives[order - 1], 1)];
      if (order === 1) continue;
      const squares = derivatives.flatMap((p) => meanSquareRows(terms).map((row) => pow(dot(row, p), 2)));
      parts.push(mul(pow(this.area, order - 1), add(...squares)));
    }
    return add(...parts);
  }

  /** The factors are the same for all quadratics on a triangle, and so are computed once. */
  private quadraticRoughness(bend: readonly Expr[]): Expr {
    const second = ([a, b]: readonly Expr[], [c, d]: readonly Expr[]): Expr =>
      dot([mul(2, a, c), add(mul(a, d), mul(b, c)), mul(2, b, d)], bend);
    const [x, y] = this.frame;
    return mul(this.area, add(pow(second(x, x), 2), pow(second(x, y), 2), pow(second(y, y), 2)));
  }
}
