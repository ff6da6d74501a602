import { TERMS, termsUpTo, type Operator, type Patch } from "./hermite-patch.js";
import { DATA } from "./hermite-stencils.js";
import { absoluteSum, product, shortestSolution } from "./linear-weights.js";

/** Linear weights whose sizes sum to more than this blow up past a kink. */
const MOST_WEIGHT = 8;

/** The weights on all data that give a derivative, whose values for the terms are `slopes`. */
function functional({ stencil, rows }: Operator, slopes: readonly number[]): number[] {
  const weights = new Array<number>(DATA).fill(0);
  for (let j = 0; j < stencil.length; j++) {
    let weight = 0;
    for (let m = 0; m < rows.length; m++) weight += slopes[m] * rows[m][j];
    weights[stencil[j]] = weight;
    if (stencil[j] % 3 === 0) weights[0] -= weight;
  }
  return weights;
}

/**
 * Linear weights for a derivative that are exact up to a degree, or to the highest that modest ones can be.
 * Matching the big polynomial for all data takes huge weights, so these make the sum of two squares least: of their
 * distance from it, and of their own size. `remainder` has the weights on the data that make up that distance.
 */
export function hermiteWeights(
  patch: Patch,
  small: readonly Operator[],
  big: Operator,
  slopes: readonly number[],
  degree: number,
): { weights: number[]; remainder: number[] } {
  const functionals = small.map((operator) => functional(operator, slopes));
  // With Cholesky's factor L of that sum's matrix, it is the squared length of L^T weights - target.
  const factor: number[][] = [];
  const forward = (vector: number[]): number[] => {
    for (let i = 0; i < factor.length; i++)
      vector[i] = (vector[i] - product(factor[i], vector, i)) / factor[i][i];
    return vector;
  };
  functionals.forEach((own, i) => {
    const row = forward(factor.map((_, j) => product(own, functionals[j])));
    row[i] = Math.sqrt(1 + product(own, own) - product(row, row));
    factor.push(row);
  });
  const wanted = functional(big, slopes);
  const target = forward(functionals.map((own) => product(own, wanted)));
  const condition = (row: number[], value: number): number[] => [
    ...forward(row),
    value - product(row, target),
  ];
  const conditions = [
    condition(
      small.map(() => 1),
      1,
    ),
  ];
  for (let m = termsUpTo(2); m < termsUpTo(degree); m++) {
    const images = small.map(({ stencil }, l) =>
      stencil.reduce((sum, datum) => sum + functionals[l][datum] * patch.images[datum * TERMS.length + m], 0),
    );
    conditions.push(condition(images, slopes[m]));
  }
  for (; ; degree--) {
    const weights = shortestSolution(conditions.slice(0, 1 + termsUpTo(degree) - termsUpTo(2)))?.map(
      (z, i) => z + target[i],
    );
    if (!weights) continue;
    for (let i = weights.length - 1; i >= 0; i--) {
      for (let j = i + 1; j < weights.length; j++) weights[i] -= factor[j][i] * weights[j];
      weights[i] /= factor[i][i];
    }
    if (degree > 2 && absoluteSum(weights) > MOST_WEIGHT) continue;
    functionals.forEach((own, l) => own.forEach((weight, datum) => (wanted[datum] -= weights[l] * weight)));
    return { weights, remainder: wanted };
  }
}
