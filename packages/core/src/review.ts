import type { Discretisation, Errors, Problem, Ranks, Sampled, Scheme } from "@hjkit/contracts";
import { brief, describePoint, extremesOf } from "@hjkit/contracts/internal";
import { nodeAt } from "@hjkit/mesh";

// What is said against a result, once a run has one.

/**
 * Compares a result with that of a scheme that can be trusted. Gives the warnings that this leads to, or nothing if
 * it cannot be done.
 * @param doubts what the problem and the scheme say might go wrong.
 */
export type CrossCheck = (result: Sampled, doubts: readonly string[]) => Promise<string[] | undefined>;

/** A finished run. */
export interface Finished {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly discretisation: Discretisation;
  readonly result: Sampled;
  readonly steps: number;
  readonly errors?: Errors;
  readonly ranks?: Ranks;
}

/** High-order schemes overshoot a little at jumps. */
const OVERSHOOT = 0.1;
/** An exact solution clears a result whose errors are below these shares of its range. */
const CLEARED = { l1: 0.003, linf: 0.02 };
const SINGLE_ROUNDING = 2 ** -24;
/** Smoothness is measured by squares of differences, which below this leave the range of f32. */
const SINGLE_SMALLEST = 1e-14;

type Extremes = readonly [least: number, most: number];

function beyondAllowed({ problem, scheme, result, ranks }: Finished, [least, most]: Extremes): string[] {
  const allowed = problem.allowedRange?.();
  if (!allowed) return [];
  const [lower, upper] = allowed;
  const [[field, values]] = Object.entries(result.fields);
  const rounding = 1e-4 * Math.max(Math.abs(lower), Math.abs(upper));
  const slack = OVERSHOOT * (upper - lower) + rounding;
  const worst = lower - least > most - upper ? least : most;
  if (!(worst < lower - slack || worst > upper + slack)) return [];
  const index = values.indexOf(worst);
  const own = index < 0 ? "" : describePoint(problem.axes, nodeAt(result, index));
  const place = ranks ? ranks.gather(own).find(Boolean) : own;
  return [
    `${field} is ${brief(worst)} at ${place}, and the equation keeps it between ${brief(lower)} and ${brief(upper)}; ` +
      `${scheme.name} is unstable on this problem, or its grid is too coarse`,
  ];
}

function lostToRounding({ problem, result, steps }: Finished, [least, most]: Extremes): string[] {
  const [[field, values]] = Object.entries(result.fields);
  if (!(values instanceof Float32Array)) return [];
  const far = problem.axes.find(
    ({ lower, upper, cells }) => SINGLE_ROUNDING * Math.max(-lower, upper) > (0.02 * (upper - lower)) / cells,
  );
  if (far)
    return [
      `f32 cannot place the nodes of axis ${far.name} to a fiftieth of a cell; move its origin, or use f64`,
    ];
  if (most > least && most - least < SINGLE_SMALLEST)
    return [
      `${field} varies by only ${(most - least).toPrecision(2)}, too little for f32; rescale it, or use f64`,
    ];
  const noise = SINGLE_ROUNDING * Math.max(-least, most) * Math.sqrt(steps + 1);
  if (!(most > least && noise > 0.05 * (most - least))) return [];
  return [
    `${field} varies by ${(most - least).toPrecision(2)} about ${brief(most)}, which f32 barely resolves; use f64`,
  ];
}

/** The warnings that a result earns. */
export async function review(finished: Finished, crossCheck?: CrossCheck): Promise<string[]> {
  const { problem, scheme, discretisation, result, steps, errors, ranks } = finished;
  const own = extremesOf(Object.values(result.fields)[0]);
  const extremes = ranks ? extremesOf(ranks.gather(own).flat()) : own;
  const range = extremes[1] - extremes[0];
  const isCleared = errors && errors.l1 <= CLEARED.l1 * range && errors.linf <= CLEARED.linf * range;
  if (isCleared || !steps) return [];
  const doubts = [...(discretisation.doubts ?? []), ...(problem.doubtsAbout?.(scheme) ?? [])];
  const ofProblem = [
    ...(problem.warnings?.({ scheme, result, range }) ?? []),
    ...lostToRounding(finished, extremes),
  ];
  const breaches = beyondAllowed(finished, extremes);
  return [...ofProblem, ...(breaches.length ? breaches : ((await crossCheck?.(result, doubts)) ?? doubts))];
}
