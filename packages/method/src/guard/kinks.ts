import { abs, dot, formula, max, sub, type Expr, type Interval, type Operand } from "@hjkit/expr";
import type { GuardCells, Kept } from "./cells.js";

// The third difference of a slope falls like h^3 on smooth data, and not at all at a kink. A limit of order h parts
// the two. It may not fall faster: where a first-order cell meets one of high order, the slope bends by that much.

/** What is watched along one axis: the slope of phi, or the unknown of a conservation law. */
export interface Watched {
  /** Its mean in each cell. */
  readonly value: Kept;
  /** Its extremes over the grid. */
  readonly range: Interval;
  /** A typical size, which keeps the limit above zero where the value vanishes. */
  readonly typical: Operand;
  /** How far rounding may move it. */
  readonly noise: Operand;
  /** Whether its error on smooth data is of order h, so that the limit has to fall more slowly than that. */
  readonly isCrude?: boolean;
  /** Other quantities of its units that are of order h^2 on smooth data. */
  readonly mismatches?: readonly Expr[];
}

/** Some tens of roundings. */
export const ROUNDING = { f64: 1e-14, f32: 4e-6 };

const STENCIL = [0, 1, 2, 3];

/** The third difference over four cells from `first` on, or zero if they are not all within the domain. */
function thirdDifference(cells: GuardCells, axis: number, value: Kept, first: number): Expr {
  function weight(index: number, own: number): number {
    if (!STENCIL.every((k) => cells.has(axis, index + first + k))) return 0;
    const centres = STENCIL.map((k) => cells.centre(axis, index + first + k));
    const spacing = (centres[3] - centres[0]) / 3;
    return centres.reduce(
      (product, x, k) => (k === own ? product : (product * spacing) / (centres[own] - x)),
      6,
    );
  }
  return dot(
    STENCIL.map((own) => cells.table(`difference ${first} ${own}`, axis, (index) => weight(index, own))),
    STENCIL.map((own) => value(axis, first + own)),
  );
}

/** From 0 at the limit to 1 at twice that. The switch is gradual, so that rounding cannot flip it. */
const excess = (size: Expr, limit: Expr): Expr =>
  formula("if(size > limit, min(size / limit - 1, 1), 0)", { size, limit });

function shareAlong(cells: GuardCells, axis: number, watched: Watched): Expr {
  const { value, range, typical, noise, isCrude, mismatches = [] } = watched;
  const { lower, upper } = cells.axes[axis];
  const differences = [-2, -1].map((first) => thirdDifference(cells, axis, value, first));
  const roughness = max(...[...differences, ...mismatches].map((term) => abs(term)));
  const nearby = max(...[-2, -1, 0, 1, 2].map((steps) => abs(value(axis, steps))));
  const h = cells.table("fineness", axis, (index) => cells.width(axis, index) / (upper - lower));
  const jump = max(...[-1, 1].map((steps) => abs(sub(value(axis, steps), value()))));
  // The range alone would let a steep ramp elsewhere hide a kink, and the size nearby alone would let a tilt.
  const scale = (least: Operand): Expr =>
    formula("max(min(upper - lower, max(4 * nearby, least)), 8 * h * typical)", {
      ...range,
      nearby,
      least,
      h,
      typical,
    });
  const roughnessLimit = formula(isCrude ? "sqrt(h) * scale + noise" : "2 * h * scale + noise", {
    h,
    scale: scale(0),
    noise,
  });
  // A kink can also settle into a few cells that look smooth, so the jump has a limit too.
  const jumpLimit = formula("sqrt(sqrt(h)) * scale / 2 + noise", { h, scale: scale(typical), noise });
  return max(excess(roughness, roughnessLimit), excess(jump, jumpLimit));
}

/** Adds the pass that finds kinks. It gives each cell a share of the first-order update, from 0 to 1. */
export function findKinks(cells: GuardCells, watched: readonly Watched[]): Kept {
  const [found] = cells.keep("kinks", [max(...watched.map((own, axis) => shareAlong(cells, axis, own)))]);
  const around = watched.flatMap((_, axis) => [found(axis, -1), found(axis, 1)]);
  return cells.keep("share", [max(found(), ...around)])[0];
}
