import type { Line, Reconstruction, Slopes } from "@hjkit/contracts";
import { abs, formula, max, min, sub, type Expr } from "@hjkit/expr";
import { integers } from "@hjkit/expr/internal";
import { bothSides, type Differences } from "./differences.js";

// The limits, as shares of the slope's range over the grid. Lower ones take coarse smooth data for kinks; higher
// ones need finer grids to notice a narrow feature of H.
const roughnessLimit = (cells: number): number => 2 / cells;
const jumpLimit = (cells: number): number => 0.5 / cells ** (1 / 4);
// The same for the third difference as a share of the slope's range within the stencil, which nothing far away can raise.
// Alone it would also take the slight bend at the edge of a first-order patch for a kink, and the patch would spread.
// So the third difference has to be notable beside the slope's size there too.
const sharpnessLimit = (cells: number): number => Math.max(0.05, 5 / cells);

function guard(high: Slopes, line: Line): Slopes {
  if (!line.nonConvex) return high;
  const { cells, range } = line.nonConvex;
  const low = bothSides(line, (difference) => difference(1, -1));
  // The stencils are symmetric about the node, so one side's measure serves both.
  const measured = (rule: (difference: Differences) => Expr): Expr => bothSides(line, rule).minus;
  const slopesIn = (difference: Differences): Expr[] => integers(-3, 6).map((first) => difference(1, first));
  // The switch is gradual, so that rounding cannot flip it.
  const fallBack = formula(
    `clamp(max(
      max(third * (jump / roughness), bend) * (1 / (jump * abs(upper - lower) + 1e-30)),
      third / (max(sharpness * nearby, 4 * roughness * size) + 1e-30)
    ) - 1, 0, 1)`,
    {
      third: measured((difference) => max(...[-3, -2, -1].map((first) => abs(difference(4, first))))),
      bend: measured((difference) => abs(difference(2, -1))),
      nearby: measured((difference) => sub(max(...slopesIn(difference)), min(...slopesIn(difference)))),
      size: measured((difference) => max(...slopesIn(difference).map((slope) => abs(slope)))),
      jump: jumpLimit(cells),
      roughness: roughnessLimit(cells),
      sharpness: sharpnessLimit(cells),
      ...range,
    },
  );
  const blend = (high: Expr, low: Expr): Expr =>
    formula("high * (1 - fallBack) + fallBack * low", { high, low, fallBack });
  return { minus: blend(high.minus, low.minus), plus: blend(high.plus, low.plus) };
}

/**
 * Makes a high-order reconstruction reach the viscosity solution where H is not convex. A sharp numerical kink can
 * step over an inflection of H and stay there on every grid, so near kinks the slopes fall back to the monotone
 * first-order ones, as in Han, Kim and Hong (2023).
 *
 * A kink is told by the third difference of the slope, which falls like h^3 on smooth data and not at all at a
 * kink, so that a threshold of order h separates them. A kink can also settle into a few cells that look smooth, so
 * the slope's jump has a limit too, which falls slowly with h. The data supply the scale of both.
 * A steeper part of the domain would raise those limits, so a kink is also told by its shape alone.
 * Where H is shown to be convex or concave, this is the inner reconstruction unchanged.
 */
export function guarded(inner: Reconstruction): Reconstruction {
  const { interpolate } = inner;
  return {
    ...inner,
    name: `guarded-${inner.name}`,
    description: `${inner.name}, first order at the kinks of a non-convex problem so as to reach the viscosity solution`,
    sources: [...(inner.sources ?? []), "Han, Kim, Hong 2023"],
    viscosity: true,
    tune: inner.tune && ((options) => guarded(inner.tune?.(options) as Reconstruction)),
    slopes: (line) => guard(inner.slopes(line), line),
    ...(interpolate && { interpolate: (line) => guard(interpolate(line), line) }),
  };
}
