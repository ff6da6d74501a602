import { abs, add, mul, sub } from "./arithmetic.js";
import { formula } from "./formula.js";
import type { Expr } from "./graph.js";
import type { Interval } from "./interval.js";

/** An interval by its middle and half its width. A scheme has both already for the slopes at a point. */
export interface Ball {
  readonly centre: Expr;
  readonly radius: Expr;
}

/** Whether an interval is the hull of two values. */
export const isPair = ({ lower, upper }: Interval): boolean =>
  lower.op === "min" && upper.op === "max" && lower.args.every((arg, i) => arg === upper.args[i]);

/** For an interval with finite ends. */
export function ballOf(interval: Interval): Ball {
  const [a, b] = isPair(interval) ? interval.lower.args : [interval.lower, interval.upper];
  return { centre: a === b ? a : mul(0.5, add(a, b)), radius: mul(0.5, abs(sub(b, a))) };
}

/** Up to a quarter turn, the cosine's series to this power of the square is good to rounding. */
const TERMS = 10;

/**
 * The greatest size of a wave, which is the cosine of the distance to the nearest crest or trough. That is at most a
 * quarter turn, so a bare series gives it, at half the cost of a cosine of any angle.
 */
export function waveMagnitude(op: "sin" | "cos", { centre, radius }: Ball): Expr {
  const turns = formula("centre * (1/pi) + phase", { centre, phase: op === "sin" ? 0 : 0.5 });
  const square = formula("max(0, pi * abs(turns - floor(turns) - 0.5) - radius)^2", { turns, radius });
  const series = (n: number, term: number): Expr =>
    add(term, n < TERMS ? mul(square, series(n + 1, -term / ((2 * n + 1) * (2 * n + 2)))) : 0);
  return formula("if(radius >= pi / 2, 1, abs(value))", { radius, value: series(0, 1) });
}
