import type { Reconstruction } from "@hjkit/core";
import { formula, sub, type Expr } from "@hjkit/expr";
import { bothSides } from "./differences.js";

/**
 * The roughness that is let through, in units of (range of the slope) / cells. With 1, a sine wave on 20 cells
 * is taken for a kink; with 10, the cosine bump of Han, Kim and Hong is missed on 51 cells.
 */
const ALLOWANCE = 3;

/**
 * Makes a high-order reconstruction reach the viscosity solution where H is not convex. A sharp numerical kink can
 * step over an inflection of H and stay there on every grid, so near kinks the slopes fall back to the monotone
 * first-order ones, as in Han, Kim and Hong (2023).
 *
 * A kink is told by the fourth difference of the slope. That falls like h^4 on smooth data and not at all at a
 * kink, however it is smeared, so a threshold of order h separates them, and the data supply its scale.
 * Where H is shown to be convex or concave, this is the inner reconstruction unchanged.
 */
export function guarded(inner: Reconstruction): Reconstruction {
  return {
    ...inner,
    name: `guarded-${inner.name}`,
    description: `${inner.name}, first order at the kinks of a non-convex problem so as to reach the viscosity solution`,
    sources: [...(inner.sources ?? []), "Han, Kim, Hong 2023"],
    viscosity: true,
    tune: inner.tune && ((options) => guarded(inner.tune?.(options) as Reconstruction)),
    slopes(line) {
      const high = inner.slopes(line);
      if (!line.nonConvex) return high;
      const { cells, range } = line.nonConvex;
      const low = bothSides(line, (difference) => difference(1, -1));
      const fourth = bothSides(line, (difference) => difference(5, -3));
      const perAllowed = formula("1 / (share * width + 1e-30)", {
        share: ALLOWANCE / cells,
        width: sub(range.upper, range.lower),
      });
      // The switch is gradual, so that rounding cannot flip it.
      const fallBack = formula("clamp(max(abs(minus), abs(plus)) * perAllowed - 1, 0, 1)", {
        ...fourth,
        perAllowed,
      });
      const blend = (high: Expr, low: Expr): Expr =>
        formula("high + fallBack * (low - high)", { high, low, fallBack });
      return { minus: blend(high.minus, low.minus), plus: blend(high.plus, low.plus) };
    },
  };
}
