import { InputError } from "@hjkit/contracts";
import { abs, hull, max, mul, sub, type Expr } from "@hjkit/expr";
import type { Kernel } from "@hjkit/kernel";
import { mayHaveInflection } from "@hjkit/problem/internal";
import { fluxField, type LawCells } from "../laws/cells.js";
import { lowOrderDiffusion } from "../laws/diffusive-flux.js";
import { rusanov } from "../laws/rusanov.js";
import type { Signals } from "../laws/signals.js";
import { choose, combine } from "../laws/states.js";
import { GuardCells } from "./cells.js";
import { findKinks, ROUNDING } from "./kinks.js";
import type { Guard } from "./part.js";

function towardsRusanov(cells: LawCells, axis: number, kept: Expr): Kernel {
  const face = cells.along(axis, 0);
  const left = cells.state(cells.along(axis, -1));
  const waves = rusanov(cells.lawAt(cells.along(axis, -0.5)), axis, left, cells.state());
  const low = cells.law.diffusion ? combine([1, -1], [waves, lowOrderDiffusion(cells, axis, face)]) : waves;
  const mixed = combine([kept, sub(1, kept)], [cells.state(face, fluxField(axis)), low]);
  return cells.kernel({ [fluxField(axis)]: choose(kept, mixed, low) }, axis);
}

/**
 * The preparations that follow a scheme's own, and draw its fluxes to Rusanov's at the jumps of a non-convex scalar
 * law. `mend` does the same for its other fields on the faces across an axis, given the share of them to be kept.
 * Call it before `signals.stepping`.
 */
export function guardFluxes(
  guard: Guard | undefined,
  cells: LawCells,
  signals: Signals,
  mend: (axis: number, kept: Expr) => Kernel[],
): Kernel[] {
  const { problem, law, precision } = cells;
  if (!guard?.active) return [];
  if (law.size > 1)
    throw new InputError(`${guard.name} is for scalar laws, since a system has no monotone scheme`, {
      path: ["scheme"],
    });
  if (!mayHaveInflection(problem)) return [];
  const own = new GuardCells(problem.axes, cells.fields);
  const [value] = own.keep("means", cells.state());
  const range = signals.range(hull(...cells.state()));
  const watched = {
    value,
    range,
    typical: sub(range.upper, range.lower),
    noise: mul(ROUNDING[precision], abs(value())),
  };
  const share = findKinks(
    own,
    problem.axes.map(() => watched),
  );
  const faces = problem.axes.flatMap((_, axis) => {
    const kept = sub(1, max(share(axis, -1), share()));
    return [towardsRusanov(cells, axis, kept), ...mend(axis, kept)];
  });
  return [...own.preparations, ...faces];
}
