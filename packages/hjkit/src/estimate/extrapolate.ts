import type { Norms } from "./differences.js";

// With an error that falls like h^p, a result differs from one on cells r times as long by r^p - 1 times its own error.
// The order p is observed from a third run, and trusted only so far. These constants were chosen on the audit's seeds
// 1 to 400.

/** The largest error depends more on how the nodes happen to lie at a kink than the mean does. */
const SAFETY = { l1: 1.7, linf: 2.6 };
const LEAST_ORDER = 0.5;
/** Where there may be kinks, no higher order is believed. */
const ROUGH_ORDER = 1;
/** On a smooth solution the order is believed less this margin, up to that of the usual steppers. */
const SMOOTH = { margin: 1.2, most: 3 };
/** A difference that falls faster than these orders, for rough and for smooth solutions, does so by chance. */
const STEEPEST = [2.5, 5];

export const NORMS = ["l1", "linf"] as const;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
export const inEachNorm = (of: (norm: keyof Norms) => number): Norms => ({ l1: of("l1"), linf: of("linf") });

/** The differences of a result from a coarser one, and of that from one coarser still. */
export interface Differences {
  readonly fine: Norms;
  readonly coarse?: Norms;
  /** How many times longer the cells get from each mesh to the next. */
  readonly ratio: number;
}

/** The orders that they show. Without a third run there are none to believe. */
export const ordersOf = ({ fine, coarse, ratio }: Differences): Norms =>
  inEachNorm((norm) => (coarse ? Math.log(coarse[norm] / fine[norm]) / Math.log(ratio) || 0 : 0));

/** The errors of the finest result. */
export function errorsFrom(differences: Differences): Norms {
  const { fine, coarse, ratio } = differences;
  const orders = ordersOf(differences);
  const shared = Math.min(orders.l1, orders.linf);
  return inEachNorm((norm) => {
    const order = Math.max(
      clamp(orders[norm], LEAST_ORDER, ROUGH_ORDER),
      Math.min(shared - SMOOTH.margin, SMOOTH.most),
    );
    const expected = (coarse?.[norm] ?? 0) / ratio ** clamp(shared, STEEPEST[0], STEEPEST[1]);
    return (SAFETY[norm] * Math.max(fine[norm], expected)) / (ratio ** order - 1);
  });
}
