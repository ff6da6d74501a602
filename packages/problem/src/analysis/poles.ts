import { RunError, symbols, type Problem } from "@hjkit/contracts";
import { brief, describePoint } from "@hjkit/contracts/internal";
import { bounds, dependsOn, evaluator, variable, type Expr } from "@hjkit/expr";
import { probesOf } from "./probes.js";

const HALVINGS = 44;
/** How many intervals of one length are followed. More mean that the bounds are loose, not that there are more poles. */
const MOST_SUSPECTS = 16;

/** The times near which interval arithmetic finds no bound for a function. */
function suspectTimes(isBounded: (from: number, to: number) => boolean, end: number): number[] {
  let starts = isBounded(0, end) ? [] : [0];
  for (let i = 1; i <= HALVINGS && starts.length; i++) {
    const width = end / 2 ** i;
    starts = starts
      .flatMap((start) => [start, start + width])
      .filter((start) => !isBounded(start, start + width))
      .slice(0, MOST_SUSPECTS);
  }
  return starts;
}

/** Whether a function grows towards a time so fast that its integral does too, or at all if it is itself a value. */
function divergesAt(valueAt: (time: number) => number, time: number, end: number, isRate: boolean): boolean {
  return [-1, 1].some((side) => {
    const [far, near] = [1e-6, 1e-9].map((share) => time + side * share * end);
    if (far < 0 || far > end) return false;
    return Math.abs(valueAt(near)) > (isRate ? 900 : 10) * Math.abs(valueAt(far));
  });
}

/**
 * Stops a run in which a formula has a pole in time. Steps would pass over it, and give a finite answer where the
 * solution is infinite.
 * @param rates the terms of the equation, with the initial data in place of the solution.
 * @param values what the boundaries give.
 */
export function refusePoles(problem: Problem, rates: readonly Expr[], values: readonly Expr[]): void {
  const { axes, time: end } = problem;
  if (!(end > 0 && end < Infinity)) return;
  const position = axes.map((_, k) => symbols.position(k));
  const window = { lower: symbols.time(), upper: variable("until:") };
  for (const formula of [...rates, ...values].filter(dependsOn(symbols.time()))) {
    const { lower, upper } = bounds(formula, [[symbols.time(), window]]);
    const enclose = evaluator([lower, upper], [window.lower, window.upper, ...position]);
    const sample = evaluator([formula], [symbols.time(), ...position]);
    for (const point of probesOf(problem, 8)) {
      const isBounded = (from: number, to: number): boolean =>
        enclose([from, to, ...point]).every(Number.isFinite);
      const pole = suspectTimes(isBounded, end).find((time) =>
        divergesAt((t) => sample([t, ...point])[0], time, end, rates.includes(formula)),
      );
      if (pole === undefined) continue;
      const what = rates.includes(formula) ? "the equation" : "a boundary";
      throw new RunError(
        `the solution becomes infinite at t = ${brief(pole)}, where ${what} has a pole, as at ${describePoint(axes, point)}; end the run before that`,
        pole,
        point,
      );
    }
  }
}
