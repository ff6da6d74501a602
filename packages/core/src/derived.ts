import type { Solution } from "@hjkit/contracts";
import type { Reals } from "@hjkit/kernel";
import { interpolant, type Grid } from "@hjkit/mesh";

/** Other values of phi, on the same grid or another, that come from a run. They are interpolated by cubics. */
export function derivedFrom(
  { time, report }: Solution,
  { axes, shape, size }: Grid,
  values: Reals,
): Solution {
  const grid = { axes, shape, size };
  return { ...grid, ...interpolant(grid, values, 3), fields: { phi: values }, values, time, report };
}
