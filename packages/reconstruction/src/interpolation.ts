import type { Line, Slopes } from "@hjkit/contracts";
import type { Expr } from "@hjkit/expr";
import { integers } from "@hjkit/expr/internal";
import { hermiteWeno } from "./hermite.js";

/** WENO interpolation of order 5 from the values at cell centres to a face (Jiang, Shu, Zhang 2013). */
export function interpolateToFace({ mean, precision }: Line, epsilon: number): Slopes {
  const weno = hermiteWeno({
    data: integers(-2, 5).map((at) => ({ at })),
    stencils: integers(0, 3).map((first) => integers(first, 3)),
    epsilon,
  });
  const from = (cells: readonly number[]): Expr =>
    weno(cells.map(mean as (offset: number) => Expr), precision)({ at: 0.5 });
  return { minus: from(integers(-3, 5)), plus: from(integers(-2, 5).reverse()) };
}
