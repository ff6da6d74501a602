import type { Line, Slopes } from "@hjkit/core";
import { mul, sub, type Expr } from "@hjkit/expr";

/** The undivided difference of this order over the nodes `first` to `first + order`. */
export type Differences = (order: number, first: number) => Expr;

function differencesOf(value: (offset: number) => Expr): Differences {
  const known = new Map<string, Expr>();
  return function difference(order, first): Expr {
    const key = `${order} ${first}`;
    if (!known.has(key))
      known.set(
        key,
        order ? sub(difference(order - 1, first + 1), difference(order - 1, first)) : value(first),
      );
    return known.get(key) as Expr;
  };
}

/**
 * Both slopes from a rule for the left-biased one, written in undivided differences. The right-biased one is
 * its mirror image, and the graph shares whatever the two have in common.
 */
export function bothSides(line: Line, leftBiased: (difference: Differences) => Expr): Slopes {
  return {
    minus: mul(1 / line.spacing, leftBiased(differencesOf((offset) => line.value(offset)))),
    plus: mul(-1 / line.spacing, leftBiased(differencesOf((offset) => line.value(-offset)))),
  };
}
