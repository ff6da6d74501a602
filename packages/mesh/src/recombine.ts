/** For each new place along an axis: `width` indices of old places, and the weights of their values. */
export interface Weighting {
  readonly width: number;
  readonly indices: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** A weight below this is rounding. It is left out, so that an infinite neighbour does not spread. */
const NEGLIGIBLE = 1e-12;

/** Values in C order, with one axis replaced by weighted sums along it. */
export function recombine(
  values: ArrayLike<number>,
  shape: readonly number[],
  axis: number,
  { width, indices, weights }: Weighting,
): Float64Array {
  const product = (extents: readonly number[]): number => extents.reduce((a, b) => a * b, 1);
  const blocks = product(shape.slice(0, axis));
  const run = product(shape.slice(axis + 1));
  const count = indices.length / width;
  const result = new Float64Array(blocks * count * run);
  for (let block = 0; block < blocks; block++)
    for (let i = 0; i < count; i++) {
      const to = (block * count + i) * run;
      for (let term = i * width; term < (i + 1) * width; term++) {
        const weight = weights[term];
        if (Math.abs(weight) < NEGLIGIBLE) continue;
        const from = (block * shape[axis] + indices[term]) * run;
        for (let j = 0; j < run; j++) result[to + j] += weight * values[from + j];
      }
    }
  return result;
}
