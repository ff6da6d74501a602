import {
  add,
  differentiate,
  dot,
  gaussRule,
  mul,
  STATE,
  substitute,
  symbols,
  taylorArithmetic,
  variable,
  type Expr,
  type Operand,
  type Powers,
  type Reals,
  type Rule,
  type Sampled,
  type Variable,
} from "@hjkit/method";
import {
  combine,
  sampleCells,
  type Continuation,
  type LawCells,
  type Offset,
  type State,
} from "@hjkit/method/laws";
import { exponents, legendre, legendreProduct } from "../legendre.js";
import { numberOf } from "../linear.js";
import { atPoint, overRule } from "../quadrature.js";
import { samplePolynomials } from "../rectangles/solution.js";

/** A point of a cell, from -1/2 to 1/2 along each axis. */
export type Point = readonly Operand[];

/** The state on each cell as Legendre modes. In the field `u` the means come first, then each further mode of all components. */
export class Modes {
  /** Each mode's degree along each axis. */
  readonly degrees: readonly number[][];
  /** The mean square of each mode. */
  readonly masses: readonly number[];
  readonly inside: Rule;
  /** The rule along a face. */
  readonly alongFace: Rule;
  private readonly reference: readonly Variable[];
  private readonly basis: readonly Expr[];

  constructor(
    readonly cells: LawCells,
    readonly degree: number,
  ) {
    const dimensions = cells.shape.length;
    this.reference = cells.shape.map((_, axis) => variable(`xi:${axis}`));
    this.degrees = exponents(degree, dimensions);
    this.basis = this.degrees.map((degrees) => legendreProduct(degrees, this.reference));
    this.inside = gaussRule(degree + 1, dimensions);
    this.alongFace = gaussRule(degree + 1, dimensions - 1);
    this.masses = overRule(this.inside, (point) => this.basisAt(point).map((psi) => mul(psi, psi))).map(
      numberOf,
    );
    cells.declare(STATE, this.continuation());
  }

  basisAt(point: Point): Expr[] {
    return this.basis.map(atPoint(this.reference, point));
  }

  /** The modes' derivatives by one reference coordinate. */
  slopesAt(point: Point, axis: number): Expr[] {
    return this.basis.map((psi) => atPoint(this.reference, point)(differentiate(psi, this.reference[axis])));
  }

  /** The polynomials along a face across an axis, up to the degree, at a point. */
  onFace(point: Point, axis: number): Expr[] {
    const along = point.find((_, k) => k !== axis);
    return along === undefined
      ? [add(1)]
      : Array.from({ length: this.degree + 1 }, (_, n) => legendre(n, add(along)));
  }

  /** A cell's coefficients, by mode. */
  of(offset: Offset = []): Expr[][] {
    return this.degrees.map((_, m) => this.cells.state(offset, STATE, m * this.cells.law.size));
  }

  valueAt(modes: readonly State[], point: Point): Expr[] {
    return combine(this.basisAt(point), modes);
  }

  /** The Taylor coefficients of a cell's polynomial about a point. */
  seriesAt(modes: readonly State[], point: Point): (space: Powers) => Expr[] {
    const coefficient = taylorArithmetic(this.reference, (axis, k) => {
      const degree = k.reduce((a, b) => a + b);
      return degree ? Number(degree === 1 && k[axis] === 1) : point[axis];
    });
    return (space) =>
      combine(
        this.basis.map((psi) => coefficient(psi, space)),
        modes,
      );
  }

  /** Where a point of the current cell lies. */
  position(point: Point): Expr[] {
    return this.cells.position().map((x, axis) => add(x, mul(this.cells.widths[axis], point[axis])));
  }

  /** All modes of a state that is a formula in `symbols.position`, on the cell whose centre is there. */
  project(state: State): Expr[] {
    const { points, weights } = this.inside;
    const { widths } = this.cells;
    const values = points.map((point) => {
      const moved = point.map(
        (xi, k) => [symbols.position(k), add(symbols.position(k), xi * widths[k])] as const,
      );
      return state.map((term) => substitute(term, moved));
    });
    // Differences from one of the values are exactly zero for a constant.
    const changes = values.map((value) => combine([1, -1], [value, values[0]]));
    return this.masses.flatMap((mass, m) => {
      const factors = points.map((point, q) => (weights[q] * numberOf(this.basisAt(point)[m])) / mass);
      return state.map((_, c) =>
        add(
          m ? 0 : values[0][c],
          dot(
            factors,
            changes.map((change) => change[c]),
          ),
        ),
      );
    });
  }

  sample(components: readonly Reals[]): Sampled {
    const { cells, reference, basis } = this;
    const { size } = cells.law;
    const fields = Array.from({ length: size }, (_, c) =>
      samplePolynomials(
        { ...cells.grid, reference, held: [] },
        basis,
        basis.map((_, m) => components[m * size + c]),
        "mean",
      ),
    );
    const { edges, at, gradient } = fields[0];
    const centres = fields.map(({ fields: { phi } }) => phi);
    return { ...sampleCells(cells, centres, components.slice(0, size)), edges, at, gradient };
  }

  /** Where waves leave, a ghost cell is the last cell without its variation across the boundary. */
  private continuation(): Continuation {
    const each = <T>(value: (degrees: readonly number[], c: number) => T): T[] =>
      this.degrees.flatMap((degrees) =>
        Array.from({ length: this.cells.law.size }, (_, c) => value(degrees, c)),
      );
    return {
      given: (state) => this.project(state),
      reflect: (signs, axis) => each((degrees, c) => signs[c] * (-1) ** degrees[axis]),
      copy: (axis) => each((degrees) => Number(!degrees[axis])),
      tilt: (slope, distance, axis) =>
        each((degrees, c) => {
          const total = degrees.reduce((a, b) => a + b);
          return mul(
            slope[c],
            !total ? distance : total === 1 && degrees[axis] ? 2 * this.cells.widths[axis] : 0,
          );
        }),
    };
  }
}
