import type { Errors, Solution } from "@hjkit/contracts";
import { measureErrors } from "@hjkit/core";

/** What is needed to measure a solution's errors. */
export type Estimate = Pick<
  Solution,
  "axes" | "triangles" | "shape" | "size" | "values" | "time" | "report" | "at"
>;

/** A solution as it would be with very short steps. The report is that of the last run that went into it. */
export interface SpatialEstimate extends Estimate {
  /** Whether short steps made the error in time small, or extrapolation to a step of zero, or neither did. */
  readonly timeError: "small" | "extrapolated" | "remains";
}

/** The share of the error that may be due to the steps. It moves an observed order by 0.15 at most. */
const SHARE = 0.05;
const HALVINGS = 6;
/** Fewer steps than this would show only how a multistep method starts. */
const FEWEST_STEPS = 8;

function combine(a: Estimate, b: Estimate, weight: number): Estimate {
  const mix = (own: number, other: number): number => own + weight * (own - other);
  return {
    ...a,
    values: a.values.map((value, i) => mix(value, b.values[i])),
    at: (point) => mix(a.at(point), b.at(point)),
  };
}

function distance(a: Estimate, b: Estimate): Errors {
  const differences = a.values.map((value, i) => value - b.values[i]);
  return measureErrors(a, differences, () => 0, a.time);
}

/** Richardson's extrapolation of runs with ever half the step, from all of them and from all but the first. */
function extrapolate(runs: readonly Estimate[], order: number): [Estimate, Estimate] {
  const next = runs.slice(1).map((run, i) => combine(run, runs[i], 1 / (2 ** order - 1)));
  return next.length === 1 ? [next[0], runs[1]] : extrapolate(next, order + 1);
}

/**
 * Solves a problem so that the stepper's error does not hide the error in space. The step is halved until that
 * changes little, in the solution itself or in its extrapolation to a step of zero. The stepper's order is
 * observed, not asked for, and a first-order one costs only a few more runs.
 * @param solve Runs with this fixed step, or else with the scheme's own steps.
 * @param errorsOf The errors beside which the error in time has to be small.
 */
export async function withoutTimeError(
  solve: (dt?: number) => Promise<Solution>,
  errorsOf: (estimate: Estimate) => Errors,
): Promise<SpatialEstimate> {
  const own = await solve();
  if (own.report.steps === 0) return { ...own, timeError: "small" };
  const size = measureErrors(own, own.values, () => 0, own.time).linf;

  function settled(better: Estimate, worse: Estimate): boolean {
    const change = distance(better, worse);
    const errors = errorsOf(better);
    const rounding = 4 * Number.EPSILON * size * Math.sqrt(better.report.steps);
    return (["l1", "linf"] as const).every((norm) => change[norm] <= SHARE * errors[norm] + rounding);
  }

  /** A warning that the scheme's own steps draw too says nothing against a fixed step. */
  const hasNewWarning = ({ report }: Solution): boolean =>
    Boolean(report.warnings?.some((warning) => !own.report.warnings?.includes(warning)));

  let runs: Estimate[] = [];
  for (let halvings = 0; halvings <= HALVINGS; halvings++) {
    const steps = Math.max(own.report.steps, FEWEST_STEPS) * 2 ** halvings;
    // Equal steps can be too long for the fastest part of a run, although as many unequal ones were not.
    const run = await solve(own.time / steps).catch((error: Error) => {
      if (error?.name !== "RunError") throw error;
    });
    runs = run && !hasNewWarning(run) ? [...runs.slice(-4), run] : [];
    const [last, before, earlier] = runs.toReversed();
    if (before && settled(last, before)) return { ...last, timeError: "small" };
    const order = earlier && Math.round(Math.log2(distance(before, earlier).l1 / distance(last, before).l1));
    // Changes that double as the step halves come from a staggered scheme, and more halving would only add to them.
    if (order < 0) break;
    if (!(order >= 1)) continue;
    const [best, next] = extrapolate(runs, order);
    if (settled(best, next)) return { ...best, timeError: "extrapolated" };
  }
  // A staggered scheme smears more with every step, so its own steps may be the best.
  const last = runs.at(-1);
  return { ...(last && errorsOf(last).l1 < errorsOf(own).l1 ? last : own), timeError: "remains" };
}
