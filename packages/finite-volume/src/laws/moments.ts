import {
  add,
  gaussRule,
  mul,
  positionAt,
  STATE,
  substitute,
  symbols,
  taylorArithmetic,
  type Expr,
  type Operand,
  type Powers,
} from "@hjkit/method";
import { combine, type Continuation, type LawCells, type Offset, type State } from "@hjkit/method/laws";
import { DEGREE, profileOf, type Line, type Profile } from "./lines.js";

/** How far inside a cell the values at its ends are taken, so that a jump on a face belongs to neither side. */
const INSET = { f64: 1e-6, f32: 2e-3 };

export const degreeOf = (powers: Powers): number => powers.reduce((a, b) => a + b, 0);

/** The terms of a series about a cell's centre that add to one of its moments, up to `DEGREE`. */
export const termsIn = (orders: Powers): { powers: Powers; weight: number }[] =>
  orders
    .reduce<{ powers: Powers; weight: number }[]>(
      (terms, order) =>
        terms.flatMap(({ powers, weight }) =>
          [0, 2, 4].map((even) => ({
            powers: [...powers, even + order],
            weight: weight / (2 ** even * (order ? 1 : even + 1)),
          })),
        ),
      [{ powers: [], weight: 1 }],
    )
    .filter(({ powers }) => degreeOf(powers) <= DEGREE);

/**
 * What a scheme holds of each cell. In the field `u` the means of the state come first. A Hermite scheme follows them
 * with the means of its derivatives by y, by x and by both, each times the cell's widths along those axes.
 */
export class Moments {
  /** For each moment, the order of its derivative along each axis. */
  readonly orders: readonly Powers[];

  constructor(
    readonly cells: LawCells,
    hermite: boolean,
  ) {
    this.orders = cells.shape.reduce<Powers[]>(
      (lists) => lists.flatMap((list) => (hermite ? [0, 1] : [0]).map((order) => [...list, order])),
      [[]],
    );
    cells.declare(STATE, this.continuation());
  }

  of(orders: Powers, offset: Offset = []): Expr[] {
    const index = this.orders.findIndex((own) => own.join() === orders.join());
    return this.cells.state(offset, STATE, index * this.cells.law.size);
  }

  /** Where a point of the current cell lies. It is given in cell widths from the centre. */
  position(point: readonly Operand[]): Expr[] {
    return this.cells.position().map((x, axis) => add(x, mul(this.cells.widths[axis], point[axis])));
  }

  /** All moments of a function on the cell. */
  project(valueAt: (point: readonly number[]) => State): Expr[] {
    const { points, weights } = gaussRule(3);
    const end = 0.5 - INSET[this.cells.precision];
    const moment = (orders: Powers, point: readonly number[]): State => {
      if (point.length === orders.length) return valueAt(point);
      const at = (x: number): State => moment(orders, [...point, x]);
      if (orders[point.length]) return combine([0.5 / end], [combine([1, -1], [at(end), at(-end)])]);
      // Differences from the middle value are exactly zero for a constant.
      const [first, middle, last] = points.map(([x]) => at(x));
      const changes = [first, last].map((value) => combine([1, -1], [value, middle]));
      return combine([1, weights[0], weights[2]], [middle, ...changes]);
    };
    return this.orders.flatMap((orders) => moment(orders, []));
  }

  initial(): Expr[] {
    const { cells } = this;
    const state = cells.law.conserved(cells.problem.initial);
    return this.project((point) => {
      const moved = positionAt(this.position(point));
      return state.map((term) => substitute(term, moved));
    });
  }

  /** The Taylor coefficients about a point of the current cell, reconstructed axis by axis and component by component. */
  inside(line: Line): (point: readonly number[], powers?: Powers) => Expr[] {
    const known = new Map<string, Profile>();
    const coefficient = (
      point: readonly number[],
      powers: Powers,
      offset: Offset,
      orders: Powers,
    ): Expr[] => {
      const axis = offset.length;
      if (axis === point.length) return this.of(orders, offset);
      const key = JSON.stringify([point.slice(axis + 1), powers.slice(axis + 1), offset, orders]);
      const profile =
        known.get(key) ??
        profileOf(
          line,
          (steps, slope) => coefficient(point, powers, [...offset, steps], [...orders, slope]),
          this.cells.precision,
        );
      known.set(key, profile);
      return profile(point[axis], powers[axis]);
    };
    return (point, powers = point.map(() => 0)) => coefficient(point, powers, [], []);
  }

  /**
   * All moments of a formula in `symbols.position`, from its series about the cell's centre there. A ghost rule is
   * compiled once for every row that reads it, so a quadrature would be too large.
   */
  private ofSeries(state: State): Expr[] {
    const { widths } = this.cells;
    const position = widths.map((_, k) => symbols.position(k));
    const coefficient = taylorArithmetic(position, (axis, powers) =>
      !degreeOf(powers) ? position[axis] : degreeOf(powers) === 1 && powers[axis] ? widths[axis] : 0,
    );
    return this.orders.flatMap((orders) => {
      const terms = termsIn(orders);
      return combine(
        terms.map(({ weight }) => weight),
        terms.map(({ powers }) => state.map((term) => coefficient(term, powers))),
      );
    });
  }

  private continuation(): Continuation {
    const { law, widths } = this.cells;
    const each = <T>(value: (orders: Powers, c: number) => T): T[] =>
      this.orders.flatMap((orders) => Array.from({ length: law.size }, (_, c) => value(orders, c)));
    return {
      given: (state) => this.ofSeries(state),
      reflect: (signs, axis) => each((orders, c) => (orders[axis] ? -signs[c] : signs[c])),
      copy: (axis) => each((orders) => 1 - orders[axis]),
      tilt: (slope, distance, axis) =>
        each((orders, c) =>
          orders.some((order, k) => order && k !== axis)
            ? add()
            : mul(orders[axis] ? 2 * widths[axis] : distance, slope[c]),
        ),
    };
  }
}
