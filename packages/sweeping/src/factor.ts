import {
  add,
  constant,
  differentiate,
  div,
  formula,
  mul,
  pow,
  sqrt,
  sub,
  symbols,
  variable,
  type Expr,
} from "@hjkit/method";
import type { Point } from "./medium.js";

/**
 * Times have a cone at a point source, which costs any scheme its order. With `time = start + distance * tau`,
 * tau is smooth there, and the sweeps solve for it (Fomel, Luo, Zhao 2009).
 */
export interface Factor {
  readonly points: readonly Point[];
  /** The distance, or 1 if there are no points. */
  readonly distance: Expr;
  /** The gradient of its logarithm. */
  readonly rates: readonly Expr[];
}

/**
 * For several points the distance is `(sum of r^-2)^(-1/2)`. That is r times a smooth function near each point,
 * and, unlike the distance to the nearest, smooth between them.
 */
export function factorFor(points: readonly Point[], dimensions: number): Factor {
  const position = Array.from({ length: dimensions }, (_, k) => symbols.position(k));
  if (!points.length) return { points, distance: constant(1), rates: position.map(() => constant(0)) };
  const squares = points.map((point) => add(...position.map((x, k) => pow(sub(x, point[k]), 2))));
  const square = points.length === 1 ? squares[0] : div(1, add(...squares.map((entry) => div(1, entry))));
  return {
    points,
    distance: sqrt(square),
    rates: position.map((x) => mul(differentiate(square, x), div(0.5, square))),
  };
}

/** A kernel's parameter: 1 if the run uses the factor, and else 0. */
export const FACTORED = variable("factored");

export const ifFactored = (then: Expr | number, otherwise: number): Expr =>
  formula("if(factored > 0, then, otherwise)", { factored: FACTORED, then, otherwise });
