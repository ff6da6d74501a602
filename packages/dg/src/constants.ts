import type { Reals } from "@hjkit/method";

/**
 * A scheme for the gradient leaves one constant open in each cell. `mean`: each cell advances its own mean, which
 * leaves dents where a kink has passed. `path`: only the first cell's is kept, and phi is made continuous from cell
 * to cell, which carries a kink's error along the rest of the path. `fit`: all jumps are made least at once.
 */
export type Recovery = "fit" | "path" | "mean";

/** The faces between cells, and at the middle of each, phi in the later cell less phi in the earlier. */
export interface Links {
  readonly earlier: Int32Array;
  readonly later: Int32Array;
  readonly jump: Float64Array;
}

/** Follows each cell's first link back to an earlier cell. The links come in the order of their later cells. */
function alongPaths({ earlier, later, jump }: Links, cells: number): Float64Array {
  const shifts = new Float64Array(cells);
  for (let i = 0; i < jump.length; i++)
    if (later[i] !== later[i - 1]) shifts[later[i]] = shifts[earlier[i]] - jump[i];
  return shifts;
}

/** Improves the shifts by conjugate gradients until the sum of the squared jumps is least. */
function leastSquares({ earlier, later, jump }: Links, shifts: Float64Array): Float64Array {
  function imbalance(values: Float64Array, withJumps: 0 | 1, into: Float64Array): Float64Array {
    into.fill(0);
    for (let i = 0; i < jump.length; i++) {
      const gap = values[later[i]] - values[earlier[i]] + withJumps * jump[i];
      into[later[i]] += gap;
      into[earlier[i]] -= gap;
    }
    return into;
  }
  function dot(a: Float64Array, b: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  }
  const residual = imbalance(shifts, 1, shifts.slice());
  const direction = residual.slice();
  const image = residual.slice();
  let size = dot(residual, residual);
  // The second bound is rounding: it is all that is left on a line, where the path already joins every face.
  const goal = 1e-20 * size + 1e-28 * dot(shifts, shifts);
  for (let turn = 0; turn < shifts.length && size > goal; turn++) {
    const length = size / dot(direction, imbalance(direction, 0, image));
    for (let i = 0; i < shifts.length; i++) {
      shifts[i] -= length * direction[i];
      residual[i] -= length * image[i];
    }
    const before = size;
    size = dot(residual, residual);
    for (let i = 0; i < shifts.length; i++) direction[i] = residual[i] + (size / before) * direction[i];
  }
  return shifts;
}

/** What to add to each cell's mean. `held` lists the cells whose own means a boundary value keeps from drifting. */
export function constantShifts(
  links: Links,
  cells: number,
  recovery: "fit" | "path",
  held: readonly number[] = [],
): Float64Array {
  const shifts = alongPaths(links, cells);
  if (recovery === "path") return shifts;
  // Most cells' own means are right, so the one constant that is left comes from the median.
  leastSquares(links, shifts);
  const sorted = (held.length ? Float64Array.from(held, (cell) => shifts[cell]) : shifts).toSorted();
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return shifts.map((shift) => shift - median);
}

/** A cell's polynomial, where the basis has these values. */
export const valueIn = (modes: readonly Reals[], cell: number, basis: ArrayLike<number>): number =>
  modes.reduce((sum, values, m) => sum + values[cell] * basis[m], 0);
