import type { Grid, Axis } from "./grid.js";
import { interpolant, locate, type Interpolant } from "./interpolate.js";

/** The node at or below `node` that has another after it, that other, and their distance. The nodes may be centres. */
function spanFrom(
  { nodes, periodic, lower, upper }: Axis,
  node: number,
): [first: number, next: number, width: number] {
  const last = nodes.length - 1;
  if (periodic && node === last) return [last, 0, upper - nodes[last] + (nodes[0] - lower)];
  const first = Math.min(node, last - 1);
  return last ? [first, first + 1, nodes[first + 1] - nodes[first]] : [0, 0, Infinity];
}

/** The corners of the cell around a point: their flat indices, and how near each is along each axis, from 0 to 1 between them. */
export function cornersAround(grid: Grid, point: readonly number[]): { index: number; nearness: number[] }[] {
  return locate(grid, point).reduce(
    (corners, { x, node }, k) => {
      const { nodes } = grid.axes[k];
      const [first, next, width] = spanFrom(grid.axes[k], node);
      const share = (x - nodes[first]) / width;
      return corners.flatMap(({ index, nearness }) =>
        [first, next].map((i, end) => ({
          index: index * nodes.length + i,
          nearness: [...nearness, end ? share : 1 - share],
        })),
      );
    },
    [{ index: 0, nearness: [] as number[] }],
  );
}

/**
 * Interpolates values of which some are infinite, as times of arrival are where nothing arrives. A point is
 * infinite if its nearest node is, and has no gradient. Polynomials of this degree are used where their nodes are
 * finite and they do not ring, and elsewhere the cell's finite corners.
 */
export function interpolantWithGaps(grid: Grid, values: ArrayLike<number>, degree: number): Interpolant {
  const smooth = interpolant(grid, values, degree);

  function inCell(point: readonly number[]): { value: number; trusted: boolean } {
    let sum = 0;
    let total = 0;
    let heaviest = -1;
    let nearest = 0;
    let least = Infinity;
    let most = -Infinity;
    for (const { index, nearness } of cornersAround(grid, point)) {
      const weight = nearness.reduce((a, b) => a * b);
      const value = values[index];
      if (weight > heaviest) [heaviest, nearest] = [weight, value];
      if (!Number.isFinite(value)) continue;
      [sum, total] = [sum + weight * value, total + weight];
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
    if (!Number.isFinite(nearest)) return { value: nearest, trusted: false };
    const fine = smooth.at(point);
    const trusted = Math.abs(fine - sum / total) <= (most - least) / 4 + 0.01 * Math.abs(sum / total);
    return { value: trusted ? fine : sum / total, trusted };
  }

  /** The mean slope of the cell's edges along an axis that have two finite ends, each weighted by its nearness. */
  function slopeInCell(point: readonly number[], axis: number): number {
    const corners = cornersAround(grid, point);
    const bit = 2 ** (point.length - 1 - axis);
    const [, , width] = spanFrom(grid.axes[axis], locate(grid, point)[axis].node);
    let sum = 0;
    let total = 0;
    corners.forEach(({ index, nearness }, i) => {
      const rise = i & bit ? NaN : values[corners[i + bit].index] - values[index];
      const weight = nearness.with(axis, 1).reduce((a, b) => a * b) + Number.EPSILON;
      if (Number.isFinite(rise)) [sum, total] = [sum + weight * rise, total + weight];
    });
    return total && sum / total / width;
  }

  return {
    at: (point) => inCell(point).value,
    gradient(point) {
      const { value, trusted } = inCell(point);
      if (!Number.isFinite(value))
        throw new RangeError(`the value at [${point.join(", ")}] is ${value}, so it has no gradient`);
      const slopes = trusted ? smooth.gradient(point) : [NaN];
      return slopes.every(Number.isFinite) ? slopes : point.map((_, axis) => slopeInCell(point, axis));
    },
  };
}
