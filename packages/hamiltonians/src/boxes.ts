import type { AxisSlopes } from "@hjkit/contracts";
import { formula, hull, type Expr, type Interval } from "@hjkit/expr";

/** Every component between its own two slopes. */
export const localBox = (slopes: readonly AxisSlopes[]): Interval[] =>
  slopes.map(({ minus, plus }) => hull(minus, plus));

/** One component between its two slopes, and the others over the whole grid's range. */
export const stripBox = (slopes: readonly AxisSlopes[], axis: number): Interval[] =>
  slopes.map(({ minus, plus, range }, k) => (k === axis ? hull(minus, plus) : range));

export const meanOf = ({ minus, plus }: AxisSlopes): Expr => formula("(minus + plus) / 2", { minus, plus });

/** A weighted mean of `f` over the corners of the local box. `shares[k]` is the weight of axis k's `minus` side. */
export function overCorners(
  slopes: readonly AxisSlopes[],
  shares: readonly (Expr | undefined)[],
  f: (corner: Expr[]) => Expr,
): Expr {
  function from(corner: Expr[]): Expr {
    if (corner.length === slopes.length) return f(corner);
    const { minus, plus } = slopes[corner.length];
    const share = shares[corner.length];
    // An axis without a share is left to `f`.
    if (!share) return from([...corner, minus]);
    return formula("share * left + (1 - share) * right", {
      share,
      left: from([...corner, minus]),
      right: from([...corner, plus]),
    });
  }
  return from([]);
}
