import { evaluator, formula, variable } from "@hjkit/expr";
import type { LineSolution } from "./line-solution.js";

/** `phi_t + H(phi_x) = 0` on the whole line, from two straight pieces that meet at height zero. */
export interface RiemannProblem {
  /** A continuous formula in `p`, of any shape that 256 samples between the two slopes resolve. */
  readonly hamiltonian: string;
  /** The slopes on the left and on the right. */
  readonly slopes: readonly [number, number];
  /** Where the pieces meet. Default: 0. */
  readonly corner?: number;
}

const SAMPLES = 256;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The least value of a function with one valley between a and b. It needs no derivative: H may have corners. */
function goldenSection(f: (p: number) => number, a: number, b: number): number {
  let inner = a + GOLDEN * (b - a);
  let least = f(inner);
  for (let i = 0; i < 70; i++) {
    const trial = a + GOLDEN * (inner - a);
    const value = f(trial);
    if (value < least) [b, inner, least] = [inner, trial, value];
    else [a, b] = [b, trial];
  }
  return least;
}

/**
 * The viscosity solution by Hopf's formula: the extreme of `p x - t H(p)` over the slopes between the two,
 * the least for concave data and the greatest for convex data.
 */
export function byHopf({ hamiltonian, slopes: [left, right], corner = 0 }: RiemannProblem): LineSolution {
  return (t) => {
    const slope = variable("p");
    const evaluate = evaluator([formula(hamiltonian, { p: slope })], [slope]);
    const sign = left > right ? 1 : -1;
    const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => left + ((right - left) * i) / SAMPLES);
    const heights = samples.map((p) => evaluate([p])[0]);
    return (x) => {
      const cost = (p: number, H = evaluate([p])[0]): number => sign * (p * (x - corner) - t * H);
      const costs = samples.map((p, i) => cost(p, heights[i]));
      let least = Math.min(...costs);
      costs.forEach((value, i) => {
        const before = Math.max(i - 1, 0);
        const after = Math.min(i + 1, SAMPLES);
        if ((i === 0 || value < costs[before]) && value <= costs[after])
          least = Math.min(least, goldenSection(cost, samples[before], samples[after]));
      });
      return sign * least;
    };
  };
}
