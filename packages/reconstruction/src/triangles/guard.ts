import type { TriangleView } from "@hjkit/contracts";
import { add, formula, max, min, pow, sub, type Expr, type Interval, type Operand } from "@hjkit/expr";
import { Reference } from "./reference.js";

/** The square of the slope of the plane through the corners. */
const steepnessOf = (reference: Reference): Expr => add(...reference.gradients([])[0].map((p) => pow(p, 2)));

/**
 * The share of a triangle's bend to keep for any H: none where every stencil crosses a kink, as happens in a corner
 * of the domain. The weights have no sound candidate to choose there. All the bends are then large, and unlike those
 * at a sharp but smooth peak, they disagree.
 */
export function soundShare(
  reference: Reference,
  bends: Expr[][],
  roughness: readonly Expr[],
  slope: Operand,
): Expr {
  const central = bends[bends.length - 1];
  const departures = bends.slice(0, -1).map((bend) => central.map((c, m) => sub(bend[m], c)));
  return formula(
    "clamp(2 - min(least / (0.1 * max(slope^2, plane)), departure / (0.3 * central + 1e-30)), 0, 1)",
    {
      least: min(...roughness),
      slope,
      plane: steepnessOf(reference),
      departure: max(...departures.map((bend) => reference.roughness(bend, 2))),
      central: roughness[bends.length - 1],
    },
  );
}

/**
 * The share of a triangle's bend to keep where H is not convex: none at a kink, as `guarded` does on a grid.
 * The quadratics' slopes differ from the big polynomial's by O(h^2) on smooth data and O(1) at a kink, so a limit
 * of order h tells them apart. A kink that has settled into a few smooth cells shows in the size of the bend itself.
 */
export function smoothShare(
  { mesh }: TriangleView,
  reference: Reference,
  [big, ...small]: Expr[][],
  range: readonly Interval[],
  slope: Operand,
): Expr {
  const sizeOf = (bend: readonly Expr[]): Expr =>
    max(...reference.gradients(bend, [0, 0]).map(([p, q]) => add(pow(p, 2), pow(q, 2))));
  const length = Math.max(...mesh.axes.map(({ lower, upper }) => upper - lower));
  const h = formula("sqrt(2 * area) / length", { area: reference.area, length });
  return formula(`clamp(2 - sqrt(max(rough / (4*h)^2, bent / (0.3^2 * sqrt(h))) / (spread + 1e-30)), 0, 1)`, {
    h,
    rough: max(...small.slice(0, 3).map((bend) => sizeOf(bend.map((c, m) => sub(c, small[3][m]))))),
    bent: sizeOf(big),
    // A steep part of the domain must not raise the limits everywhere.
    spread: min(
      add(...range.map(({ lower, upper }) => pow(sub(upper, lower), 2))),
      formula("8 * slope^2 + plane", { slope, plane: steepnessOf(reference) }),
    ),
  });
}
