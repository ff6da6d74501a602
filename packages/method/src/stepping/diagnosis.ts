import type { Placement } from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import { extentsOf, forEachRun, wholeBox } from "@hjkit/mesh/internal";

// Looks at a state from the host: at the ends of a run, and when it is in trouble or past its stable step.

export interface Worst {
  readonly value: number;
  readonly component: number;
  readonly index: number;
}

/** The first value that is not finite, or else the largest. */
export function worstOf(components: readonly Reals[], { shape, own, held }: Placement): Worst {
  const worst = { value: 0, component: 0, index: -1 };
  components.forEach((values, component) =>
    forEachRun(own, [held, wholeBox(shape)], (start, flat, length) => {
      let size = worst.index < 0 ? -1 : Math.abs(worst.value);
      for (let i = 0; i < length && size < Infinity; i++) {
        const value = values[start + i];
        if (Math.abs(value) <= size) continue;
        size = Math.abs(value);
        worst.value = value;
        worst.component = component;
        worst.index = flat + i;
      }
    }),
  );
  return worst;
}

export interface Roughness {
  /** The sums of the absolute first and second differences, over all axes. */
  readonly first: number;
  readonly second: number;
  /** The part of `first` that is undone at once by the next difference. A jump or a kink has next to none. */
  readonly zigzag: number;
  /** Where the second difference is largest. */
  readonly index: number;
}

/** Adds that of a run of points. Gives the place of the largest second difference, if that is a new peak. */
function addRoughness(
  sums: Record<keyof Roughness | "peak", number>,
  values: Reals,
  from: number,
  to: number,
  stride: number,
): number {
  let { first, second, zigzag, peak } = sums;
  let peakAt = -1;
  for (let i = from; i < to; i++) {
    const before = values[i] - values[i - stride];
    const after = values[i + stride] - values[i];
    const bend = Math.abs(after - before);
    first += Math.abs(after);
    second += bend;
    if (before * after < 0) zigzag += Math.min(Math.abs(before), Math.abs(after));
    if (bend > peak) {
      peak = bend;
      peakAt = i;
    }
  }
  sums.first = first;
  sums.second = second;
  sums.zigzag = zigzag;
  sums.peak = peak;
  return peakAt;
}

/** `peak` is the largest second difference. The values next to the own points have to be up to date. */
export function roughnessOf(values: Reals, { shape, own, held }: Placement): Roughness & { peak: number } {
  const sums = { first: 0, second: 0, zigzag: 0, index: 0, peak: 0 };
  shape.forEach((extent, axis) => {
    const stride = sizeOf(extentsOf(held).slice(axis + 1));
    const from = own.from.with(axis, Math.max(1, own.from[axis]));
    const to = own.to.with(axis, Math.min(extent - 1, own.to[axis]));
    forEachRun({ from, to }, [held, wholeBox(shape)], (start, flat, length) => {
      const peakAt = addRoughness(sums, values, start, start + length, stride);
      if (peakAt >= 0) sums.index = flat + peakAt - start;
    });
  });
  return sums;
}

/** The same on a mesh, whose points have these neighbours. There a zigzag is a value above or below all of them. */
export function roughnessAmong(values: Reals, neighbours: readonly (readonly number[])[]): Roughness {
  let first = 0;
  let second = 0;
  let zigzag = 0;
  let index = 0;
  let peak = 0;
  neighbours.forEach((around, i) => {
    let sum = 0;
    let size = 0;
    for (const j of around) {
      sum += values[j] - values[i];
      size += Math.abs(values[j] - values[i]);
    }
    first += size;
    second += 2 * Math.abs(sum);
    if (Math.abs(sum) === size) zigzag += size;
    if (Math.abs(sum) > peak) [index, peak] = [i, Math.abs(sum)];
  });
  return { first, second, zigzag, index };
}

/** An instability is a wave a few cells long whose second differences have grown far beyond what was expected. */
export function isOscillating(now: Roughness, expected: number): boolean {
  // One that grows from a boundary does not zigzag, but neither does a true jump, so it has to have grown far more.
  const spike = now.second > 1e6 * expected && now.second > 0.5 * now.first;
  return spike || (now.second > 10 * expected && now.zigzag > 0.05 * now.first);
}

/** Whether zigzags have added far more to the total variation than a period's seam, which is not counted, could. */
export const hasGainedVariation = (now: Roughness, before: number): boolean =>
  now.first > 3 * before && now.zigzag > 0.05 * now.first;
