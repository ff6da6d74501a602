import type { Reduction } from "@hjkit/kernel";
import type { World } from "./world.js";

/** Joins a kernel's reductions over pieces and ranks. Extremes are exact; a sum depends on the split by rounding. */
export class Totals {
  /** The maxima, among them the minima with their signs turned, and then the sums. */
  private readonly packed: Float64Array;
  private readonly extremes: number;
  private readonly slots: readonly { at: number; sign: number }[];
  private readonly results: Float64Array;

  constructor(
    private readonly world: World,
    reductions: readonly Reduction[],
  ) {
    this.extremes = reductions.filter(({ op }) => op !== "sum").length;
    let extreme = 0;
    let sum = this.extremes;
    this.slots = reductions.map(({ op }) => ({
      at: op === "sum" ? sum++ : extreme++,
      sign: op === "min" ? -1 : 1,
    }));
    this.packed = new Float64Array(reductions.length).fill(-Infinity, 0, this.extremes);
    this.results = new Float64Array(reductions.length);
  }

  add(piece: Float64Array): void {
    const { packed, extremes } = this;
    this.slots.forEach(({ at, sign }, i) => {
      packed[at] = at < extremes ? Math.max(packed[at], sign * piece[i]) : packed[at] + piece[i];
    });
  }

  /** The totals over all ranks of what has been added since the last call. */
  finish(): Float64Array {
    const { packed, extremes, results } = this;
    if (packed.length) this.world.reduce(packed, extremes);
    // As in one process, a zero has no sign.
    this.slots.forEach(({ at, sign }, i) => (results[i] = sign * packed[at] + 0));
    packed.fill(0).fill(-Infinity, 0, extremes);
    return results;
  }
}
