import {
  add,
  differentiate,
  dot,
  eq,
  gaussRule,
  load,
  lt,
  mul,
  neg,
  select,
  variable,
  type Expr,
  type Field,
  type Reals,
  type Rule,
  type Sampled,
} from "@hjkit/method";
import {
  areaOf,
  centroidOf,
  edgeVector,
  Tables,
  triangleRule,
  type Table,
  type TriangleDomain,
  type Triangulation,
} from "@hjkit/method/triangles";
import type { Recovery } from "../constants.js";
import type { Cell, Elements, Face } from "../elements.js";
import type { Quantities } from "../limiters.js";
import { triangleQuantities } from "./limiting.js";
import { chartOf, dubinerBasis, onSide } from "./reference.js";
import { sampleTriangles } from "./solution.js";

/** A triangle's width over the radius of its inscribed circle. The Courant numbers of rectangles then hold. */
const WIDTH = 1.5;

/** The centroid, the images of the two reference axes, the width, and the chart's inverse. */
function shapeOf(mesh: Triangulation, t: number): number[] {
  const sides = [0, 1, 2].map((k) => edgeVector(mesh, 3 * t + k));
  const radius = (2 * areaOf(mesh, t)) / sides.reduce((sum, side) => sum + Math.hypot(...side), 0);
  const { centre, inverse } = chartOf(mesh, t);
  return [...centre, ...sides[0], -sides[2][0], -sides[2][1], WIDTH * radius, ...inverse];
}

/**
 * The tangent, the depth and whether the edge leads; then, for the triangle beyond, the edge's middle and direction
 * in its reference coordinates, and its chart's inverse. On the boundary a triangle is its own neighbour.
 */
function sideOf(mesh: Triangulation, edge: number): number[] {
  const twin = mesh.twins[edge] < 0 ? edge : mesh.twins[edge];
  const [x, y] = edgeVector(mesh, edge);
  const length = Math.hypot(x, y);
  // Both triangles judge by the same edge, so that rounding cannot make them disagree.
  const [u, v] = edgeVector(mesh, Math.min(edge, twin));
  const leads = Number(v > 0.618 * u === edge <= twin);
  const [middle, end] = [0, twin === edge ? 1 : -1].map((s) => onSide(twin % 3, s));
  return [
    ...[x / length, y / length, areaOf(mesh, Math.floor(edge / 3)) / length, leads],
    ...[...middle, end[0] - middle[0], end[1] - middle[1]],
    ...chartOf(mesh, Math.floor(twin / 3)).inverse,
  ];
}

/** Triangles, each an affine image of the reference triangle. Neighbours are read through index tables. */
export class Triangles implements Elements {
  readonly reference = [variable("xi:0"), variable("xi:1")];
  readonly tables: Tables;
  readonly shape: readonly number[];
  readonly fields: Record<string, Field>;
  readonly indices: Record<string, Int32Array>;
  readonly cell: Cell;
  readonly position: readonly Expr[];
  readonly faces: readonly Face[];
  private readonly size: Expr;

  constructor(readonly domain: TriangleDomain) {
    const { mesh, conditions } = domain;
    this.tables = new Tables(mesh, "cells", mesh.triangleCount);
    [this.shape, this.fields, this.indices] = [this.tables.shape, this.tables.fields, this.tables.indices];
    const { numbers } = this.tables.table({
      name: "element",
      numbers: 11,
      places: 0,
      fill: (t, into) => into.set(shapeOf(mesh, t)),
    });
    this.size = numbers[6];
    this.position = [0, 1].map((k) => add(numbers[k], dot([numbers[2 + k], numbers[4 + k]], this.reference)));
    this.cell = this.cellWith(numbers.slice(7), (field, component) => load(field, [], component));
    if (conditions.length) {
      const values = new Float64Array(mesh.twins.length);
      conditions.forEach(({ edges }, i) =>
        edges.forEach((edge) => (values[(edge % 3) * mesh.triangleCount + Math.floor(edge / 3)] = i + 1)),
      );
      this.fields.conditions = { ...this.field(3), values };
    }
    this.faces = [0, 1, 2].map((k) =>
      this.face(
        k,
        this.tables.table({
          name: `element side ${k}`,
          numbers: 12,
          places: 1,
          fill(t, into, places) {
            into.set(sideOf(mesh, 3 * t + k));
            places[0] = mesh.twins[3 * t + k] < 0 ? t : Math.floor(mesh.twins[3 * t + k] / 3);
          },
        }),
      ),
    );
  }

  basis(degree: number): Expr[] {
    return dubinerBasis(degree, this.reference);
  }

  rule(count: number): Rule {
    const { points, weights } = triangleRule(count);
    return { points: points.map((point) => point.map((x) => x - 1 / 3)), weights };
  }

  width(): Expr {
    return this.size;
  }

  field(components: number): Field {
    return { shape: this.shape, components };
  }

  quantities(coefficients: readonly (readonly Expr[])[], degree: number, means: string): Quantities {
    return triangleQuantities(this, coefficients, degree, means);
  }

  centreOf(index: number): number[] {
    return [...centroidOf(this.domain.mesh, index)];
  }

  sample(modes: readonly Reals[], degree: number, recovery: Recovery): Sampled {
    return sampleTriangles(this.domain, this.basis(degree), this.reference, modes, recovery);
  }

  private cellWith(inverse: readonly Expr[], read: Cell["read"]): Cell {
    return {
      read,
      derivative: (f, axis) =>
        dot(
          [inverse[axis], inverse[2 + axis]],
          this.reference.map((xi) => differentiate(f, xi)),
        ),
    };
  }

  private face(k: number, { numbers, value }: Table): Face {
    const [x, y, depth, leads] = numbers;
    const { conditions } = this.domain;
    const condition = load("conditions", [], k);
    return {
      neighbour: this.cellWith(numbers.slice(8), (field, component) => value(0, component, field)),
      frame: [
        [y, neg(x)],
        [x, y],
      ],
      depth,
      leads,
      ...(conditions.length > 0 && {
        boundary: {
          on: lt(0, condition),
          by: (values) =>
            conditions
              .map(({ side }) => values(side))
              .reduce((rest, own, i) => own.map((entry, n) => select(eq(condition, i + 1), entry, rest[n]))),
        },
      }),
      rule(count) {
        const { points, weights } = gaussRule(count);
        return { points: points.map(([s]) => [...onSide(k, s), s]), weights };
      },
      inNeighbour: ([, , s]) => [0, 1].map((axis) => add(numbers[4 + axis], mul(s, numbers[6 + axis]))),
    };
  }
}
