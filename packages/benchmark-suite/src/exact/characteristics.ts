import { InputError } from "@hjkit/contracts";
import { differentiate, evaluator, formula, substitute, variable } from "@hjkit/expr";
import type { LineSolution } from "./line-solution.js";
import { once } from "./memory.js";

/** `phi_t + H(phi_x) = 0` with smooth periodic data. */
export interface PeriodicWave {
  /** A formula in `p`. */
  readonly hamiltonian: string;
  /** A formula in `x`. */
  readonly initial: string;
  readonly period: number;
  /**
   * Leave this out if H is convex. Otherwise: a time up to which every kink obeys Oleinik's condition and
   * no two folds overlap. Later a kink gives off characteristics of its own, and the data no longer tell.
   */
  readonly until?: number;
}

const SAMPLES = 512;

/** A sign change of f. The solution is stationary in the foot of its characteristic, so 1e-11 is ample. */
function bisect(f: (y: number) => number, lower: number, upper: number): number {
  const rises = f(lower) < f(upper);
  while (upper - lower > 1e-11) {
    const middle = (lower + upper) / 2;
    if (f(middle) < 0 === rises) lower = middle;
    else upper = middle;
  }
  return (lower + upper) / 2;
}

/** The root of a monotone f by Newton's method from a guess. Bisection takes over if that leaves the bracket. */
function newton(
  f: (y: number) => number,
  slope: (y: number) => number,
  guess: number,
  lower: number,
  upper: number,
): number {
  for (let y = guess, turn = 0; turn < 12; turn++) {
    const step = f(y) / slope(y);
    y -= step;
    if (!(lower <= y && y <= upper)) break;
    if (Math.abs(step) < 1e-11) return y;
  }
  return bisect(f, lower, upper);
}

type AtFoot = (foot: number, t: number, x?: number) => number;

/** Where the characteristic from a foot lands, how fast that moves with the foot, and phi along it. */
function derive({ hamiltonian, initial }: PeriodicWave): Record<"landing" | "stretch" | "value", AtFoot> {
  const [y, t, x, slope] = ["y", "t", "x", "p"].map((name) => variable(name));
  const data = formula(initial, { x: y });
  const p = differentiate(data, y);
  const general = formula(hamiltonian, { p: slope });
  const [H, speed] = [general, differentiate(general, slope)].map((f) => substitute(f, [[slope, p]]));
  const reached = formula("y + t*speed", { y, t, speed });
  const outputs = [
    reached,
    differentiate(reached, y),
    formula("data + p*(x - y) - t*H", { data, p, x, y, t, H }),
  ];
  const [landing, stretch, value] = outputs.map((output): AtFoot => {
    const evaluate = evaluator([output], [y, t, x]);
    return (foot, time, place = 0) => evaluate([foot, time, place])[0];
  });
  return { landing, stretch, value };
}

/**
 * The viscosity solution by the method of characteristics. Where several meet, a convex H takes the least
 * value (Hopf-Lax). Any other H cuts off the fold's swallowtail, which may hang above or below.
 */
export function byCharacteristics(wave: PeriodicWave): LineSolution {
  const { period, until } = wave;
  const derived = once(() => derive(wave));

  /** The feet that split one period into pieces whose characteristics have not crossed. */
  function turningPoints(t: number): number[] {
    const stretch = (y: number): number => derived().stretch(y, t);
    const feet = [0];
    for (let i = 0; i < SAMPLES; i++) {
      const lower = (i * period) / SAMPLES;
      const upper = ((i + 1) * period) / SAMPLES;
      if (stretch(lower) < 0 !== stretch(upper) < 0) feet.push(bisect(stretch, lower, upper));
    }
    return [...feet, period];
  }

  return (t) => {
    if (until !== undefined && t > until)
      throw new InputError(
        `it is known only up to t = ${until}; to go further, write the problem in a file without it`,
        { path: ["exact"] },
      );
    const { landing, stretch, value } = derived();
    const feet = turningPoints(t);
    const ends = feet.map((foot) => landing(foot, t));
    // The same number at both ends of the period, so that rounding loses no point between them.
    ends[ends.length - 1] = ends[0] + period;

    return (x) => {
      const branches: { phi: number; folded: boolean }[] = [];
      for (let i = 1; i < feet.length; i++) {
        const from = ends[i - 1];
        const to = ends[i];
        const first = Math.ceil((Math.min(from, to) - x) / period - 1e-13);
        const last = Math.floor((Math.max(from, to) - x) / period + 1e-13);
        for (let turns = first; turns <= last; turns++) {
          const place = x + turns * period;
          const lower = feet[i - 1];
          const upper = feet[i];
          const guess = lower + ((upper - lower) * (place - from)) / (to - from);
          const foot = newton(
            (y) => landing(y, t) - place,
            (y) => stretch(y, t),
            guess,
            lower,
            upper,
          );
          branches.push({ phi: value(foot, t, place), folded: to < from });
        }
      }
      branches.sort((a, b) => a.phi - b.phi);
      if (until === undefined || branches.length === 1) return branches[0].phi;
      // The folded branch closes the swallowtail, on the side away from the solution.
      const least = branches[0].phi;
      const greatest = branches[branches.length - 1].phi;
      const tail = branches.find(({ folded }) => folded)?.phi ?? greatest;
      return greatest - tail <= tail - least ? least : greatest;
    };
  };
}
