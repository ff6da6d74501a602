import type { Reals } from "@hjkit/kernel";

// Looks at a state from the host, only when a run is in trouble or has been pushed past its stable step.

/** The first index at which any component is not finite, or else that of the largest value. */
export function worstIndex(components: readonly Reals[]): number {
  let [index, size] = [0, -1];
  for (const values of components)
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) return i;
      if (Math.abs(values[i]) > size) [index, size] = [i, Math.abs(values[i])];
    }
  return index;
}

export interface Roughness {
  /** The sums of the absolute first and second differences, over all axes. */
  readonly first: number;
  readonly second: number;
  /** Where the second difference is largest. */
  readonly index: number;
}

export function roughnessOf(values: Reals, shape: readonly number[]): Roughness {
  let [first, second, index, peak, stride] = [0, 0, 0, 0, values.length];
  for (const extent of shape) {
    stride /= extent;
    for (let start = 0; start < values.length; start += stride * extent)
      for (let i = start + stride; i < start + stride * (extent - 1); i++) {
        const bend = Math.abs(values[i + stride] - 2 * values[i] + values[i - stride]);
        first += Math.abs(values[i + stride] - values[i]);
        second += bend;
        if (bend > peak) [index, peak] = [i, bend];
      }
  }
  return { first, second, index };
}

/** An instability is a wave a few cells long that has grown far beyond what the data began with. */
export function isOscillating(now: Roughness, start: Roughness): boolean {
  return now.second > 10 * start.second && now.second > 0.5 * now.first;
}
