import { dot, mul, sub, type Expr } from "@hjkit/method";
import { lagrangeSeries } from "./lagrange.js";
import type { Nodes } from "./nodes.js";

/** Central differences of a field over `2 * reach + 1` nodes an axis, which are of order `2 * reach`. */
export class Central {
  private readonly offsets: number[];

  constructor(
    private readonly nodes: Nodes,
    private readonly field: string,
    reach: number,
  ) {
    this.offsets = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  }

  first(axis: number): Expr {
    return this.along(axis, 1, (offset) => this.nodes.value(this.field, [axis, offset]));
  }

  second(a: number, b: number): Expr {
    if (a === b) return this.along(a, 2, (offset) => this.nodes.value(this.field, [a, offset]));
    return this.along(a, 1, (i) => this.along(b, 1, (j) => this.nodes.value(this.field, [a, i], [b, j])));
  }

  private along(axis: number, derivative: 1 | 2, value: (offset: number) => Expr): Expr {
    const weight = (offset: number): Expr => this.weight(axis, derivative, offset);
    // Differences from the centre are exactly zero for a constant. On a uniform axis, odd ones need no centre.
    const paired = derivative === 1 && this.nodes.grid.axes[axis].uniform;
    const used = this.offsets.filter((offset) => (paired ? offset > 0 : offset !== 0));
    return dot(
      used.map(weight),
      used.map((offset) => sub(value(offset), value(paired ? -offset : 0))),
    );
  }

  /** A derivative at the centre of one node's Lagrange polynomial. */
  private weight(axis: number, derivative: 1 | 2, offset: number): Expr {
    const distances = this.offsets.map((other) => this.nodes.distance(axis, other));
    return mul(derivative, lagrangeSeries(distances, this.offsets.indexOf(offset), derivative)[derivative]);
  }
}
