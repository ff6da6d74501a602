import { constant, mul, type GuardedUnknowns } from "@hjkit/method";
import type { Workspace } from "./workspace.js";

/** The moments as the guard sees them. A line's first moment is a twelfth of its rise across the cell. */
export function guardedMoments({ cells, unknowns, widths }: Workspace): GuardedUnknowns {
  const values = unknowns.map((moment) => cells.read(moment));
  return {
    values,
    mean: values[0],
    gradient: widths.map((width, axis) => mul(12 / width, values[1 << axis])),
    linear(mean, gradient) {
      const moments = [mean, ...gradient.map((slope, axis) => mul(widths[axis] / 12, slope))];
      return values.map((_, m) => moments[m] ?? constant(0));
    },
  };
}
