import type { Table } from "@hjkit/contracts";
import { dot, sub, type Expr } from "@hjkit/expr";
import type { Pieces, Triangulation } from "@hjkit/mesh";
import {
  across,
  addFarNodes,
  LeastSquares,
  nextLayer,
  nodeAtCorner,
  type Found,
  type Visit,
} from "@hjkit/mesh/internal";
import { frameOf, termsBetween, termSlopes, type Reference } from "./reference.js";

const TERMS = termsBetween(2, 4);
export const termCount = (degree: number): number => ((degree + 1) * (degree + 2)) / 2 - 3;

/** The most nodes that a stencil of each degree has beyond the corners. */
export const WIDTHS = [0, 0, 5, 12, 20];

/** The derivatives of the terms along each side at both its ends. Unlike a condition number, they ignore stretching. */
const ALONG_SIDES = [
  [0, 0, 1, 0],
  [0, 0, 0, 1],
  [1, 0, 1, 0],
  [1, 0, -1, 1],
  [0, 1, 0, 1],
  [0, 1, -1, 1],
].map(([s, r, ds, dr]) =>
  TERMS.map((term) => ds * termSlopes(term, s, r)[0] + dr * termSlopes(term, s, r)[1]),
);

/**
 * A fit may turn errors of size 1 in its values into errors of at most this size in its slopes along the sides.
 * Centred fits have about 1. One-sided ones with 6 or more let waves grow where they enter through a boundary.
 */
const MOST_GAIN = 3.5;
const MOST_LAYERS = 6;

/** Fits polynomials through a triangle's corner values, by least squares at the nodes of a stencil. */
export class Fitter {
  /** The latest fit: each coefficient of its bend as weights on the two rises and the `nodes`, less the base. */
  readonly weights = new Float64Array(TERMS.length * (WIDTHS[4] + 2));
  nodes: readonly Found[] = [];
  degree = 0;
  corners: readonly Found[] = [];
  frame: readonly number[] = [];

  private triangle = 0;
  private readonly solver = new LeastSquares(WIDTHS[4], TERMS.length);
  private readonly places = new Float64Array(2 * WIDTHS[4]);

  constructor(private readonly mesh: Triangulation) {}

  moveTo(triangle: number): void {
    this.triangle = triangle;
    this.corners = [0, 1, 2].map((k) => nodeAtCorner(this.mesh, 3 * triangle + k));
    this.frame = frameOf(this.mesh, triangle);
  }

  /** One of the triangle's own coordinates of a point. */
  coordinate({ x, y }: Omit<Found, "node">, k: number): number {
    return this.frame[k] * (x - this.corners[0].x) + this.frame[2 + k] * (y - this.corners[0].y);
  }

  /** Writes the first terms of the bend at a point into a list. */
  termsAt(s: number, r: number, count: number, into: Float64Array, at = 0): void {
    for (let m = 0; m < count; m++) {
      const term = TERMS[m];
      let power = 1;
      for (let i = 0; i < term[0]; i++) power *= s;
      for (let i = 0; i < term[1]; i++) power *= r;
      into[at + m] = power - (term[1] === 0 ? s : term[0] === 0 ? r : 0);
    }
  }

  /** The squared distance between points, if the triangle were equilateral. */
  distance(a: Omit<Found, "node">, b: Omit<Found, "node">): number {
    const s = this.coordinate(a, 0) - this.coordinate(b, 0);
    const r = this.coordinate(a, 1) - this.coordinate(b, 1);
    // Rounded, so that nodes which are equally far tie in any units.
    return Math.fround(s * s + s * r + r * r);
  }

  get centroid(): Omit<Found, "node"> {
    const [a, b, c] = this.corners;
    return { x: (a.x + b.x + c.x) / 3, y: (a.y + b.y + c.y) / 3 };
  }

  /** Fits on these nodes, unless they fix the polynomial too poorly. */
  fit(nodes: readonly Found[], degree: number): boolean {
    const { solver, weights, places } = this;
    const rows = nodes.length;
    const count = termCount(degree);
    if (rows < count) return false;
    for (let j = 0; j < rows; j++) {
      places[2 * j] = this.coordinate(nodes[j], 0);
      places[2 * j + 1] = this.coordinate(nodes[j], 1);
      this.termsAt(places[2 * j], places[2 * j + 1], count, solver.matrix, j * count);
    }
    if (!solver.invert(rows, count)) return false;
    const width = rows + 2;
    for (let m = 0; m < count; m++) {
      weights[m * width] = weights[m * width + 1] = 0;
      for (let j = 0; j < rows; j++) {
        const weight = solver.inverse[m * rows + j];
        weights[m * width + 2 + j] = weight;
        weights[m * width] -= weight * places[2 * j];
        weights[m * width + 1] -= weight * places[2 * j + 1];
      }
    }
    let squares = 0;
    for (const slopes of ALONG_SIDES) {
      let base = 0;
      for (let j = 0; j < width; j++) {
        let gain = 0;
        for (let m = 0; m < count; m++) gain += slopes[m] * weights[m * width + j];
        squares += gain * gain;
        base += gain;
      }
      squares += base * base;
    }
    this.nodes = nodes;
    this.degree = degree;
    return squares <= ALONG_SIDES.length * MOST_GAIN ** 2;
  }

  /** Fits on whole layers of triangles beyond some sides, as few as will do. A last layer gives its nearest nodes. */
  fitOnLayers(sides: readonly number[], degree: number): boolean {
    const { mesh } = this;
    const found = [...this.corners];
    let layer: Visit[] = [];
    for (const side of sides) {
      const visit = across(mesh, 3 * this.triangle + side);
      if (visit) layer.push(visit);
    }
    for (let depth = 0; depth < MOST_LAYERS && found.length < WIDTHS[degree] + 3; depth++) {
      const known = found.length;
      addFarNodes(mesh, layer, found);
      if (found.length > WIDTHS[degree] + 3) {
        const { centroid } = this;
        found.push(
          ...found.splice(known).sort((a, b) => this.distance(a, centroid) - this.distance(b, centroid)),
        );
      }
      if (found.length > known && this.fit(found.slice(3, WIDTHS[degree] + 3), degree)) return true;
      layer = nextLayer(mesh, layer);
    }
    return false;
  }

  /** Fits all round, with the highest degree up to this one that the mesh allows. Next to a boundary it may be less. */
  fitAround(degree: number): void {
    while (degree > 1 && !this.fitOnLayers([0, 1, 2], degree)) degree--;
    if (degree === 1) [this.nodes, this.degree] = [[], 1];
  }

  /** Puts the latest fit into a table, at a slot that may be for a higher degree. */
  store({ number, place, width }: Slot, numbers: Float64Array, places: Int32Array): void {
    const { nodes, weights } = this;
    const own = nodes.length + 2;
    for (let j = 0; j < width; j++) places[place + j] = (nodes[j] ?? this.corners[0]).node;
    for (let m = termCount(this.degree) - 1; m >= 0; m--)
      for (let j = 0; j < own; j++) numbers[number + m * (width + 2) + j] = weights[m * own + j];
  }
}

/** Where a fit lies in a table. */
export interface Slot {
  readonly degree: number;
  readonly width: number;
  readonly number: number;
  readonly place: number;
}

/** Lays out fits of these degrees one after another. */
export function slotsFor(degrees: readonly number[]): { slots: Slot[]; numbers: number; places: number } {
  let numbers = 0;
  let places = 0;
  const slots = degrees.map((degree) => {
    const slot = { degree, width: WIDTHS[degree], number: numbers, place: places };
    numbers += termCount(degree) * (slot.width + 2);
    places += slot.width;
    return slot;
  });
  return { slots, numbers, places };
}

/** The coefficients of a stored fit's bend, in a kernel. */
export function bendAt(
  { degree, width, number, place }: Slot,
  table: Table,
  { base, rises }: Reference,
): Expr[] {
  const data = [...rises, ...Array.from({ length: width }, (_, j) => sub(table.value(place + j), base))];
  return Array.from({ length: termCount(degree) }, (_, m) =>
    dot(table.numbers.slice(number + m * data.length, number + (m + 1) * data.length), data),
  );
}

/** Interpolates node values by each triangle's central fit. */
export function fittedPieces(mesh: Triangulation, values: ArrayLike<number>, degree: number): Pieces {
  const fitter = new Fitter(mesh);
  const terms = new Float64Array(TERMS.length);
  return (triangle, [x, y]) => {
    fitter.moveTo(triangle);
    fitter.fitAround(degree);
    const [base, ...others] = [...fitter.corners, ...fitter.nodes].map(({ node }) => values[node]);
    const [s, r] = [0, 1].map((k) => fitter.coordinate({ x, y }, k));
    fitter.termsAt(s, r, terms.length, terms);
    let [p, q] = others.map((value) => value - base);
    let value = base + p * s + q * r;
    for (let m = 0; m < termCount(fitter.degree); m++) {
      const c = others.reduce(
        (sum, other, j) => sum + fitter.weights[m * others.length + j] * (other - base),
        0,
      );
      const slopes = termSlopes(TERMS[m], s, r);
      [value, p, q] = [value + c * terms[m], p + c * slopes[0], q + c * slopes[1]];
    }
    const { frame } = fitter;
    return [value, frame[0] * p + frame[1] * q, frame[2] * p + frame[3] * q];
  };
}
