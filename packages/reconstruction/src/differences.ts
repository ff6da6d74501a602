import type { Line, Precision, Scale, Slopes } from "@hjkit/contracts";
import { div, mul, neg, sub, type Expr, type Operand } from "@hjkit/expr";
import { rational } from "@hjkit/expr/internal";
import { less, operand, quotient, type Coefficient } from "./coefficients.js";

/**
 * The undivided difference of this order over the nodes `first` to `first + order`. On a non-uniform axis it is
 * the divided difference times `order! * spacing^order`, which is the same thing where the nodes are even.
 */
export type Differences = (order: number, first: number) => Expr;

/** Where a node is, in spacings from node 0. */
export type Positions = (node: number) => Coefficient;

/** What a rule for the left-biased slope knows besides the differences. */
export interface Side {
  readonly position: Positions;
  /** On a non-uniform axis, the mean of the two cells at the node, so that positions stay near whole numbers. */
  readonly spacing: Operand;
  readonly precision: Precision;
  readonly scale?: Scale;
  /** Whether the first differences are cell means. */
  readonly ofMeans?: boolean;
}

export const evenly: Positions = (node) => rational(node);

function differencesOf(
  value: (offset: number) => Expr,
  position: Positions,
  rise?: Line["mean"],
): Differences {
  const known = new Map<string, Expr>();
  function difference(order: number, first: number): Expr {
    if (!order) return value(first);
    if (order === 1 && rise) return rise(first);
    const key = `${order} ${first}`;
    if (!known.has(key)) {
      const scale = quotient(rational(order), less(position(first + order), position(first)));
      const change = sub(difference(order - 1, first + 1), difference(order - 1, first));
      known.set(key, mul(operand(scale), change));
    }
    return known.get(key) as Expr;
  }
  return difference;
}

/**
 * Both slopes from a rule for the spacing times the left-biased one. The right-biased one is its mirror image,
 * and the graph shares whatever the two have in common.
 */
export function bothSides(line: Line, leftBiased: (difference: Differences, side: Side) => Expr): Slopes {
  const { distance, mean, precision, scale } = line;
  const spacing = distance ? div(sub(distance(1), distance(-1)), 2) : line.spacing;
  function slope(sign: number): Expr {
    const position: Positions = (node) =>
      distance && node ? mul(sign, div(distance(sign * node), spacing)) : evenly(node);
    const rise = mean && ((first: number): Expr => (sign > 0 ? mean(first) : neg(mean(-1 - first))));
    const difference = differencesOf((offset) => line.value(sign * offset), position, rise);
    return mul(
      div(sign, spacing),
      leftBiased(difference, { position, spacing, precision, scale, ofMeans: Boolean(mean) }),
    );
  }
  return { minus: slope(1), plus: slope(-1) };
}
