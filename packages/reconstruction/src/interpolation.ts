import type { Line, Slopes } from "@hjkit/contracts";
import type { Expr } from "@hjkit/expr";
import { hermiteWeno } from "./hermite.js";
import { range } from "./stencils.js";

/** WENO interpolation of order 5 from the values at cell centres to a face (Jiang, Shu, Zhang 2013). */
export function interpolateToFace({ mean, precision }: Line, epsilon: number): Slopes {
  const weno = hermiteWeno({
    data: range(-2, 5).map((at) => ({ at })),
    stencils: range(0, 3).map((first) => range(first, 3)),
    epsilon,
  });
  const from = (cells: readonly number[]): Expr =>
    weno(cells.map(mean as (offset: number) => Expr), precision)({ at: 0.5 });
  return { minus: from(range(-3, 5)), plus: from(range(-2, 5).reverse()) };
}
