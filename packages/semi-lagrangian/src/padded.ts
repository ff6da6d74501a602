import { abs, add, div, formula, lookup, max, min, neg, STATE, sub } from "@hjkit/method";
import type { Expr, Field, Grid, Kernel } from "@hjkit/method";
import { cubic, cubicSlope, linear, type Interpolation } from "./interpolation.js";
import type { Walls } from "./walls.js";
import { filling, flatIndex, indexOn, indexWithin } from "./nodes.js";

const PADDED = "padded";
const GHOSTS = 2;

/** A copy of phi with ghost nodes, from which a kernel interpolates anywhere. Shifts are in cells. */
export class Padded {
  readonly fields: Record<string, Field>;
  private readonly grid: Grid;
  private readonly shape: readonly number[];
  private readonly walls: readonly Walls[];

  constructor(grid: Grid, walls: readonly Walls[]) {
    this.walls = walls;
    this.grid = grid;
    this.shape = grid.axes.map(({ cells }) => cells + 1 + 2 * GHOSTS);
    this.fields = { [PADDED]: { shape: this.shape } };
  }

  /** The kernel that makes the copy. Phi is mirrored at a wall, and continues in a straight line at an open end. */
  preparation(): Kernel {
    const { axes, shape } = this.grid;
    const continued = (index: readonly Expr[]): Expr => {
      if (index.length === axes.length) return lookup(STATE, flatIndex(shape, index));
      const axis = axes[index.length];
      const { lower, upper } = this.walls[index.length];
      const own = sub(indexOn(index.length), GHOSTS);
      const above = lower ? abs(own) : own;
      const i = upper ? formula("last - abs(last - above)", { last: axis.cells, above }) : above;
      const nearest = indexWithin(axis, i, axis.cells);
      const end = continued([...index, nearest]);
      if (axis.periodic) return end;
      const inner = continued([...index, formula("nearest + sign(nearest - i)", { nearest, i })]);
      return formula("end + abs(i - nearest) * (end - inner)", { end, inner, i, nearest });
    };
    return filling(PADDED, [continued([])], { ...this.fields, [STATE]: { shape } });
  }

  /** Phi at a whole shift of at most two nodes. */
  neighbour(shift: readonly number[]): Expr {
    const index = shift.map((steps, axis) => add(indexOn(axis), steps + GHOSTS));
    return lookup(PADDED, flatIndex(this.shape, index));
  }

  /** Phi at a shift from the current node. */
  at(shift: readonly Expr[], interpolation: Interpolation = linear): Expr {
    return this.tensorProduct(shift, () => interpolation);
  }

  /** The gradient there, of third order. */
  gradient(shift: readonly Expr[]): Expr[] {
    return this.grid.axes.map(({ spacing }, along) => {
      const rise = this.tensorProduct(shift, (axis) => (axis === along ? cubicSlope : cubic));
      return div(rise, spacing);
    });
  }

  private tensorProduct(wanted: readonly Expr[], ruleOn: (axis: number) => Interpolation): Expr {
    const { axes } = this.grid;
    // Where H is even in the slope across a wall, a path that bounces off it is never better than one that stays.
    const shift = this.walls.map(({ lower, upper }, k) => {
      const above = lower ? max(wanted[k], neg(indexOn(k))) : wanted[k];
      return upper ? min(above, sub(axes[k].cells, indexOn(k))) : above;
    });
    // The node's index is never added to a fraction, which would lose its digits in f32.
    const whole = formula("floor(shift)", { shift });
    const cell = axes.map((axis, k) => indexWithin(axis, add(indexOn(k), whole[k]), axis.cells - 1));
    const fraction = axes.map(({ periodic }, k) =>
      sub(shift[k], periodic ? whole[k] : sub(cell[k], indexOn(k))),
    );
    const corner = flatIndex(this.shape, cell);
    const along = (axis: number, offset: number): Expr => {
      if (axis === axes.length) return lookup(PADDED, add(corner, offset));
      const rule = ruleOn(axis);
      const first = offset * this.shape[axis] + GHOSTS + 1 - rule.radius;
      const values = Array.from({ length: 2 * rule.radius }, (_, i) => along(axis + 1, first + i));
      return rule.at(values, fraction[axis], axes[axis].cells);
    };
    return along(0, 0);
  }
}
