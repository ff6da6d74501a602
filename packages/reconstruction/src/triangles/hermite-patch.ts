import { areaOf, centroidOf, gaussRule, type Point, type Triangulation } from "@hjkit/mesh";
import {
  across,
  cornerAt,
  LeastSquares,
  nextEdge,
  nodeAtCorner,
  previousEdge,
  type Visit,
} from "@hjkit/mesh/internal";
import { DATA, type Stencil } from "./hermite-stencils.js";
import { termsBetween } from "./reference.js";

/** The terms of a polynomial less its value at the centroid, in coordinates from there that are scaled by `size`. */
export const TERMS = termsBetween(1, 4);
export const termsUpTo = (degree: number): number => ((degree + 1) * (degree + 2)) / 2 - 1;

function power(x: number, n: number): number {
  let product = 1;
  for (let i = 0; i < n; i++) product *= x;
  return product;
}

/** The terms at a point, or their derivatives along an axis. */
export const termsAt = ([x, y]: Point, axis = -1): number[] =>
  TERMS.map(([a, b]) =>
    axis < 0
      ? power(x, a) * power(y, b)
      : axis
        ? b * power(x, a) * power(y, b - 1)
        : a * power(x, a - 1) * power(y, b),
  );

/** A big fit all but passes through the triangle's own means. */
const OWN_WEIGHT = 30;
/** Seven data leave a cubic two degrees of freedom. These rows choose the least cubic terms, whatever the axes. */
const PENALTIES = [Math.sqrt(3), 1, 1, Math.sqrt(3)].map((weight) => 1e-3 * weight);

/** Each coefficient of a polynomial, as weights on the data of a stencil, with phi less the triangle's own. */
export interface Operator {
  readonly stencil: Stencil;
  readonly rows: readonly (readonly number[])[];
}

/** The ten cells around a triangle, and polynomials fitted to their data. */
export class Patch {
  /** The triangles, with nothing for those beyond the boundary, and where their centroids lie. */
  cells: (number | undefined)[] = [];
  centres: Point[] = [];
  size = 1;
  /** The data of each term: row `datum`, column `term`. */
  readonly images = new Float64Array(DATA * TERMS.length);
  private triangle = 0;
  private origin: Point = [0, 0];
  private readonly solver = new LeastSquares(DATA, TERMS.length);

  constructor(private readonly mesh: Triangulation) {}

  scaled(x: number, y: number): Point {
    return [(x - this.origin[0]) / this.size, (y - this.origin[1]) / this.size];
  }

  moveTo(triangle: number): void {
    const { mesh, images } = this;
    this.triangle = triangle;
    [this.origin, this.size] = [centroidOf(mesh, triangle), Math.sqrt(areaOf(mesh, triangle))];
    const near = [0, 1, 2].map((side) => across(mesh, 3 * triangle + side));
    const far = near.flatMap((from) =>
      [nextEdge, previousEdge].map((turn) => from && across(mesh, turn(from.entry), from.dx, from.dy)),
    );
    const visits: (Visit | undefined)[] = [{ entry: 3 * triangle, dx: 0, dy: 0 }, ...near, ...far];
    this.cells = visits.map((visit) => visit && Math.floor(visit.entry / 3));
    images.fill(0);
    this.centres = visits.map((visit, cell) => {
      if (!visit) return [0, 0];
      const corners = [0, 1, 2].map((k) =>
        nodeAtCorner(mesh, visit.entry - (visit.entry % 3) + k, visit.dx, visit.dy),
      );
      const at = (a: number, b: number, c: number): Point =>
        this.scaled(
          a * corners[0].x + b * corners[1].x + c * corners[2].x,
          a * corners[0].y + b * corners[1].y + c * corners[2].y,
        );
      const centre = at(1 / 3, 1 / 3, 1 / 3);
      images.set(termsAt(centre), 3 * cell * TERMS.length);
      // This rule is exact for cubics.
      [centre, at(0.6, 0.2, 0.2), at(0.2, 0.6, 0.2), at(0.2, 0.2, 0.6)].forEach((point, i) => {
        for (const axis of [0, 1])
          termsAt(point, axis).forEach(
            (term, m) =>
              (images[(3 * cell + 1 + axis) * TERMS.length + m] += (i ? 25 / 48 : -27 / 48) * term),
          );
      });
      return centre;
    });
  }

  /** Two Gauss points on each side in turn. */
  sidePoints(): Point[] {
    return [0, 1, 2].flatMap((side) => {
      const edge = 3 * this.triangle + side;
      const from = cornerAt(this.mesh, edge);
      const to = cornerAt(this.mesh, nextEdge(edge));
      return gaussRule(2).points.map(([s]) =>
        this.scaled((0.5 - s) * from[0] + (0.5 + s) * to[0], (0.5 - s) * from[1] + (0.5 + s) * to[1]),
      );
    });
  }

  has(datum: number): boolean {
    return this.cells[Math.floor(datum / 3)] !== undefined;
  }

  /** The polynomial of a degree for some data, by least squares; nothing if they do not fix it. */
  fit(stencil: Stencil, degree: number): Operator | undefined {
    const { solver, images } = this;
    const count = termsUpTo(degree);
    const penalties = degree === 3 && stencil.length === 7 ? PENALTIES : [];
    const rows = stencil.length + penalties.length;
    const weightOf = (datum: number): number => (datum < 3 && stencil.length > 7 ? OWN_WEIGHT : 1);
    solver.matrix.fill(0, 0, rows * count);
    stencil.forEach((datum, j) => {
      for (let m = 0; m < count; m++)
        solver.matrix[j * count + m] = weightOf(datum) * images[datum * TERMS.length + m];
    });
    penalties.forEach((penalty, j) => (solver.matrix[(stencil.length + j) * count + 5 + j] = penalty));
    if (!solver.invert(rows, count)) return undefined;
    const rowOf = (m: number): number[] =>
      stencil.map((datum, j) => weightOf(datum) * solver.inverse[m * rows + j]);
    return { stencil, rows: TERMS.slice(0, count).map((_, m) => rowOf(m)) };
  }

  /** The same on the data that exist, with the highest degree up to this one that leaves some to spare. */
  fitLoosely(stencil: Stencil, degree: number): Operator {
    const present = stencil.filter((datum) => this.has(datum));
    const fit = (degree === 1 || present.length > 1.5 * termsUpTo(degree)) && this.fit(present, degree);
    return fit || this.fitLoosely(stencil, degree - 1);
  }
}
