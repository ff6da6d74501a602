import { InputError, type Path } from "@hjkit/contracts";
import { brief, describePoint } from "@hjkit/contracts/internal";
import { nodeAt, type Grid } from "@hjkit/mesh";
import type { PlacedArray } from "./array-function.js";
import { wrapsRound, type Sampling } from "./sampling.js";

/** In an array's cells: how far a point may be beyond it through the rounding of its coordinates. */
const ROUNDING = 1e-3;

function covers(sampling: Sampling): (x: number) => boolean {
  const { nodes, span } = sampling;
  const slack = (ROUNDING * (span[1] - span[0])) / nodes.length;
  return wrapsRound(sampling) ? () => true : (x) => x >= span[0] - slack && x <= span[1] + slack;
}

/** Refuses an array that does not reach all of these points, and says which. */
export function requireCover({ samplings }: PlacedArray, grid: Grid, path: Path): void {
  const tests = samplings.map(covers);
  const short = samplings.filter(({ axis }, k) => !grid.axes[axis].nodes.every(tests[k]));
  if (!short.length) return;
  let count = 0;
  let first: number[] | undefined;
  const point: number[] = [];
  for (let i = 0; i < grid.size; i++) {
    nodeAt(grid, i, point);
    if (samplings.every(({ axis }, k) => tests[k](point[axis]))) continue;
    count++;
    first ??= [...point];
  }
  const reach = short
    .map(({ name, span }) => `${name} from ${brief(span[0])} to ${brief(span[1])}`)
    .join(" and ");
  throw new InputError(
    `this does not cover ${count} of the ${grid.size} points, such as ${describePoint(grid.axes, first ?? [])}: it has ${reach}`,
    { path },
  );
}
