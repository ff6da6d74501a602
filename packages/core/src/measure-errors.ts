import { InputError, type Errors, type ExactSolution } from "@hjkit/contracts";
import { brief, describePoint } from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { nodeAt, type Grid } from "@hjkit/mesh";

/** The exact solution at a point, which has to be finite. */
function exactAt(
  grid: Pick<Grid, "axes">,
  exact: ExactSolution,
  point: readonly number[],
  time: number,
): number {
  const value = exact(point, time);
  if (Number.isFinite(value)) return value;
  throw new InputError(`this is ${value} at ${describePoint(grid.axes, point)}, t = ${brief(time)}`, {
    path: ["exact"],
  });
}

/**
 * The errors of point values on a grid. @throws InputError where the exact solution is not finite.
 * @param warn allows infinite times of arrival. They are left out, and it hears of those that only one side has.
 */
export function measureErrors(
  grid: Grid,
  values: Reals,
  exact: ExactSolution,
  time: number,
  warn?: (doubt: string) => void,
): Errors {
  let sum = 0;
  let squares = 0;
  let linf = 0;
  let count = 0;
  let disputed = 0;
  let first = "";
  const point: number[] = [];
  for (let i = 0; i < values.length; i++) {
    nodeAt(grid, i, point);
    const known = warn && exact(point, time);
    if (warn && (known === Infinity || values[i] === Infinity)) {
      if (known !== values[i] && !disputed++) first = describePoint(grid.axes, point);
      continue;
    }
    const error = Math.abs(
      values[i] - (Number.isFinite(known) ? (known as number) : exactAt(grid, exact, point, time)),
    );
    count++;
    sum += error;
    squares += error * error;
    linf = Math.max(linf, error);
  }
  if (disputed)
    warn?.(
      `the errors leave out ${disputed} nodes at which only one of phi and exact is infinite, such as ${first}`,
    );
  return { l1: sum / (count || 1), l2: Math.sqrt(squares / (count || 1)), linf };
}

/** The errors on a grid, from those on its blocks. */
export function joinErrors(blocks: readonly (Errors & { readonly size: number })[]): Errors {
  const total = blocks.reduce((sum, { size }) => sum + size, 0);
  const mean = (of: (errors: Errors) => number): number =>
    blocks.reduce((sum, block) => sum + of(block) * block.size, 0) / total;
  const linf = blocks.reduce((most, block) => Math.max(most, block.linf), 0);
  return { l1: mean(({ l1 }) => l1), l2: Math.sqrt(mean(({ l2 }) => l2 * l2)), linf };
}
