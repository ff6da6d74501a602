import { constant, formula, integers, mul, type Expr } from "@hjkit/method";

/** The monic Legendre polynomial on [-1/2, 1/2]. */
export function legendre(degree: number, x: Expr): Expr {
  if (degree < 2) return degree ? x : constant(1);
  const n = degree - 1;
  return formula("x * p - n^2 / (16*n^2 - 4) * q", { x, n, p: legendre(n, x), q: legendre(n - 1, x) });
}

/** The degrees along each axis of the products up to a total degree, lower totals first. */
export function exponents(degree: number, dimensions: number): number[][] {
  return integers(0, degree + 1).flatMap((total) =>
    dimensions === 1 ? [[total]] : integers(0, total + 1).map((b) => [total - b, b]),
  );
}

export const legendreProduct = (degrees: readonly number[], point: readonly Expr[]): Expr =>
  mul(...degrees.map((degree, axis) => legendre(degree, point[axis])));
