import type { Problem, Sampled } from "@hjkit/core";
import { nodeAt } from "@hjkit/mesh";
import { degreeOf, resample } from "@hjkit/mesh/internal";

/** A mean and a largest value. */
export interface Norms {
  readonly l1: number;
  readonly linf: number;
}

/** How two results differ. */
export interface Difference extends Norms {
  /** The absolute differences at the points of the finer. Where they cannot be told they are 0. */
  readonly values: Float64Array;
}

const firstField = ({ fields }: Sampled): ArrayLike<number> => Object.values(fields)[0];

/** A coarse mesh of triangles cuts the curves of the boundary short, and a point beyond it has no value. */
function valueOrNaN(solution: Sampled, point: readonly number[]): number {
  try {
    return solution.at(point);
  } catch (error) {
    if (error instanceof RangeError) return NaN;
    throw error;
  }
}

function pointByPoint(solution: Sampled, onto: Sampled): Float64Array {
  const point: number[] = [];
  return new Float64Array(onto.size).map((_, i) => valueOrNaN(solution, nodeAt(onto, i, point)));
}

function valuesAt(solution: Sampled, onto: Sampled): Float64Array {
  if (solution.triangles || solution.edges) return pointByPoint(solution, onto);
  return resample(solution, firstField(solution), onto, degreeOf(solution) ?? 3);
}

/** Overwrites `others`. */
function between(values: ArrayLike<number>, others: Float64Array): Difference {
  let sum = 0;
  let count = 0;
  let linf = 0;
  for (let i = 0; i < others.length; i++) {
    const gap = Math.abs(values[i] - others[i]);
    others[i] = gap < Infinity ? gap : 0;
    if (!(gap < Infinity)) continue;
    sum += gap;
    count++;
    if (gap > linf) linf = gap;
  }
  return { l1: sum / count, linf, values: others };
}

/** Times of arrival have cones and gaps, which no polynomial follows. So they are compared at the coarse nodes. */
function betweenArrivals(fine: Sampled, coarse: Sampled): Difference {
  const isNested = fine.axes.every(({ cells }, k) => cells % coarse.axes[k].cells === 0);
  const own = isNested ? resample(fine, firstField(fine), coarse, 1) : pointByPoint(fine, coarse);
  const difference = between(firstField(coarse), own);
  return { ...difference, values: resample(coarse, difference.values, fine, 1) };
}

/** The difference in the first field. Its mean is NaN if the two have no point at which both are finite. */
export const differenceOf = (fine: Sampled, coarse: Sampled, { mayBeInfinite }: Problem): Difference =>
  mayBeInfinite && !fine.triangles
    ? betweenArrivals(fine, coarse)
    : between(firstField(fine), valuesAt(coarse, fine));
