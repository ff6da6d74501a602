import { formula, sub, type Expr, type Powers } from "@hjkit/method";
import { combine } from "@hjkit/method/laws";
import type { Moments } from "./moments.js";

/**
 * How far a derivative's mean lies outside the differences on its two sides. On smooth data it falls short of their
 * mean by a sixth of the third difference, so with the slack of a quarter this is zero.
 */
export function strayPart(moments: Moments, orders: Powers): Expr[] {
  const axes = [...orders.keys()].filter((axis) => orders[axis]);
  const parts = axes.map((axis) => {
    const line = [-2, -1, 0, 1, 2].map((steps) =>
      moments.of(orders.with(axis, 0), moments.cells.along(axis, steps)),
    );
    return moments.of(orders).map((slope, k) => {
      const [a, b, c, d] = line.slice(1).map((state, i) => sub(state[k], line[i][k]));
      const slack = formula("abs((a + d) - (b + c)) / 8 + abs(b + c) / 40", { a, b, c, d });
      return formula("slope - clamp(slope, min(b, c) - slack, max(b, c) + slack)", { slope, b, c, slack });
    });
  });
  return combine(
    axes.map(() => 1 / axes.length),
    parts,
  );
}
