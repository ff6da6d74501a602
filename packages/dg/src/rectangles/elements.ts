import {
  add,
  axisTable,
  cellGrid,
  constant,
  differentiate,
  div,
  gaussRule,
  inward,
  load,
  mul,
  neg,
  nodeAt,
  variable,
  type CellGrid,
  type Expr,
  type Field,
  type Ghosts,
  type Grid,
  type HamiltonJacobiProblem,
  type Reals,
  type Rule,
  type Sampled,
  type Side,
  type Variable,
} from "@hjkit/method";
import type { Recovery } from "../constants.js";
import type { Cell, Elements, Face } from "../elements.js";
import { exponents, legendreProduct } from "../legendre.js";
import type { Quantities } from "../limiters.js";
import { rectangleQuantities } from "./limiting.js";
import { samplePolynomials } from "./solution.js";

const reversed = (side: Side): Side =>
  side.kind === "slope" ? { ...side, formula: neg(side.formula) } : side;

/** Intervals or rectangles, uniform or not, each mapped to [-1/2, 1/2] along every axis. */
export class Rectangles implements Elements {
  readonly reference: readonly Variable[];
  readonly fields: Record<string, Field> = {};
  readonly cell: Cell;
  readonly position: readonly Expr[];
  /** For each axis, the lower face and then the upper. */
  readonly faces: readonly Face[];
  /** The cells' ends, and their centres as a grid. */
  readonly edges: readonly Float64Array[];
  readonly centres: Grid;
  readonly find: CellGrid["find"];

  constructor(readonly axes: HamiltonJacobiProblem["axes"]) {
    this.reference = axes.map((_, axis) => variable(`xi:${axis}`));
    const cells = cellGrid(axes.map((axis) => ({ ...axis, periodic: axis.boundary === "periodic" })));
    [this.edges, this.centres, this.find] = [cells.edges, cells.centres, cells.find];
    this.cell = this.cellAt([]);
    this.position = this.centres.axes.map(({ nodes }, k) =>
      add(
        this.table("centre", k, (i) => nodes[i]),
        mul(this.width(k), this.reference[k]),
      ),
    );
    this.faces = axes.flatMap((_, axis) => [this.face(axis, -1), this.face(axis, 1)]);
  }

  get shape(): readonly number[] {
    return this.centres.shape;
  }

  basis(degree: number): Expr[] {
    return exponents(degree, this.axes.length).map((degrees) => legendreProduct(degrees, this.reference));
  }

  rule(count: number): Rule {
    return gaussRule(count, this.axes.length);
  }

  /** A cell's width. Beyond a boundary the last one repeats. */
  widthOf(axis: number, index: number): number {
    const { cells, boundary } = this.axes[axis];
    const i = boundary === "periodic" ? (index + cells) % cells : Math.max(0, Math.min(cells - 1, index));
    return this.edges[axis][i + 1] - this.edges[axis][i];
  }

  width(axis: number, offset = 0): Expr {
    const { uniform, spacing } = this.centres.axes[axis];
    return uniform
      ? constant(spacing)
      : this.table(`width ${offset}`, axis, (i) => this.widthOf(axis, i + offset));
  }

  /** A fixed function of the cell's index along one axis. */
  table(name: string, axis: number, valueAt: (index: number) => number): Expr {
    this.fields[`${name} ${axis}`] ??= axisTable(this.shape, axis, valueAt);
    return load(`${name} ${axis}`);
  }

  /** By default the last cell's values are repeated beyond a boundary. */
  field(components: number, beyond = (component: number): Expr => inward(0, component)): Field {
    const rule = Array.from({ length: components }, (_, component) => beyond(component));
    const ghosts = this.axes.map(({ boundary }): Ghosts =>
      boundary === "periodic" ? boundary : { lower: rule, upper: rule },
    );
    return { shape: this.centres.shape, components, ghosts };
  }

  quantities(coefficients: readonly (readonly Expr[])[], degree: number, means: string): Quantities {
    return rectangleQuantities(this, coefficients, degree, means);
  }

  centreOf(index: number): number[] {
    return nodeAt(this.centres, index);
  }

  get held(): number[] {
    const { shape, size } = this.centres;
    const isHeld = (cell: number): boolean =>
      this.axes.some(({ boundary, cells }, axis) => {
        const i = Math.floor(cell / (shape[axis + 1] ?? 1)) % cells;
        return (
          boundary !== "periodic" &&
          boundary.some(({ kind }, end) => kind === "value" && i === end * (cells - 1))
        );
      });
    return Array.from({ length: size }, (_, cell) => cell).filter(isHeld);
  }

  sample(modes: readonly Reals[], degree: number, recovery: Recovery): Sampled {
    return samplePolynomials(this, this.basis(degree), modes, recovery);
  }

  private cellAt(offset: readonly number[]): Cell {
    return {
      read: (field, component) => load(field, offset, component),
      derivative: (f, axis) =>
        mul(div(1, this.width(axis, offset[axis])), differentiate(f, this.reference[axis])),
    };
  }

  private face(axis: number, direction: -1 | 1): Face {
    const { boundary, cells } = this.axes[axis];
    const unit = (along: number, sign: number): Expr[] =>
      this.axes.map((_, k) => constant(k === along ? sign : 0));
    const last = direction < 0 ? 0 : cells - 1;
    return {
      neighbour: this.cellAt(this.axes.map((_, k) => (k === axis ? direction : 0))),
      frame: [unit(axis, direction), ...(this.axes.length > 1 ? [unit(1 - axis, 1)] : [])],
      depth: this.width(axis),
      leads: constant(Number(direction > 0)),
      ...(boundary !== "periodic" && {
        boundary: {
          on: this.table(`end ${direction}`, axis, (i) => Number(i === last)),
          // The problem gives a slope along the axis, whichever way the face looks.
          by: (values) => values(direction < 0 ? reversed(boundary[0]) : boundary[1]),
        },
      }),
      inNeighbour: (point) => point.slice(this.axes.length),
      rule: (count) => {
        const { points, weights } = gaussRule(count, this.axes.length - 1);
        return {
          points: points.map((along) =>
            [1, -1].flatMap((side) => along.toSpliced(axis, 0, (side * direction) / 2)),
          ),
          weights,
        };
      },
    };
  }
}
