import { duration, isDiffusive, isFault } from "@hjkit/contracts/internal";
import { InputError, type Problem, type ProblemDefinition, type Solution } from "@hjkit/core";
import { pose, type Posed } from "../posing.js";
import type { SolveOptions } from "../solve.js";
import { evidenceFor, type Evidence } from "./estimator.js";

/** By the number of axes: the cells to start from, and how many times as many a run may have as the one before. */
const GRIDS = [
  { first: 64, leap: 8 },
  { first: 32, leap: 4 },
  { first: 24, leap: 2.5 },
  { first: 12, leap: 1.7 },
];
const LEAST_LEAP = 1.2;
/** The next grid aims at this share of the tolerance, so that it seldom just misses. */
const AIM = 0.7;
const MOST_RUNS = 12;
const MOST_SECONDS = 86_400;
/** A shorter run says little about how long a larger one takes. */
const TIMED_FROM = 0.2;
/** Over a grid this many times finer, an estimate has to fall at least at this order. */
const PROGRESS = { over: 6, order: 0.2 };
const ONE_RUN_ONLY = ["checkpoint", "resume", "snapshots", "ranks"] as const;

/** One run of the search. */
interface Trial extends Posed {
  readonly solution: Solution;
  /** The most cells on an axis. */
  readonly fineness: number;
  /** Infinite if there is no estimate. */
  readonly error: number;
  readonly evidence?: Evidence;
}

/** What is wanted, and what there is to do it with. */
interface Goal {
  readonly tolerance: number;
  readonly norm: "l1" | "linf";
  readonly memory: number;
}

const gridFor = (axes: number): (typeof GRIDS)[number] =>
  GRIDS[Math.max(1, Math.min(axes, GRIDS.length)) - 1];
const short = (value: number): string => String(Number(value.toPrecision(2)));

/** Multiples of four, so that the estimate's grids are parts of this one. */
const cellsFor = ({ axes }: Problem, factor: number): Record<string, number> =>
  Object.fromEntries(
    axes.map(({ name, cells }) => [name, factor === 1 ? cells : 4 * Math.ceil((factor * cells) / 4)]),
  );

function costOf({ problem, solution, evidence }: Trial, factor: number): { bytes: number; seconds: number } {
  const points = factor ** problem.axes.length;
  const { solve, estimate = 0 } = solution.report.seconds;
  const steps = factor ** (isDiffusive(problem) ? 2 : 1);
  return {
    bytes: (evidence?.bytes ?? 0) * points,
    seconds: (solve + Math.min(estimate, 0.4 * solve)) * points * steps,
  };
}

/** The order at which the estimate will go on falling: that of the latest run's meshes and of the last leap. */
function orderOf([trial, before]: readonly Trial[], { norm }: Goal): number {
  const own = trial.evidence?.orders[norm] ?? 1;
  const leapt = before && Math.log(before.error / trial.error) / Math.log(trial.fineness / before.fineness);
  // The estimate counts the step's error, so the order is the lower of those in space and time.
  return Math.max(0.5, Math.min(Number.isFinite(leapt) ? (own + leapt) / 2 : own, trial.scheme.order));
}

const factorAt = (order: number, { error }: Trial, { tolerance }: Goal): number =>
  error < Infinity ? (error / (AIM * tolerance)) ** (1 / order) : 2;

/** Why the search ends here, if it does. The latest trial is first. */
function obstacleTo(trials: readonly Trial[], goal: Goal): string | undefined {
  const [trial] = trials;
  const { problem, scheme, solution, evidence, error } = trial;
  if (evidence && evidence.rounding > goal.tolerance)
    return `rounding in ${solution.report.precision} alone comes to ${short(evidence.rounding)}`;
  const earlier = trials.find(({ fineness }) => PROGRESS.over * fineness <= trial.fineness);
  if (
    trials.length === MOST_RUNS ||
    (earlier && !(error < earlier.error * (earlier.fineness / trial.fineness) ** PROGRESS.order))
  )
    return `it does not fall on finer meshes${goal.norm === "linf" ? "; where a solution jumps, only the norm l1 can" : ""}`;
  // A first, coarse run may be far from its final order, and a later one somewhat.
  const order = orderOf(trials, goal);
  const hopeful = trials.length > 1 ? Math.min(Math.max(1, 1.25 * order), scheme.order) : scheme.order;
  const least = costOf(trial, Math.max(LEAST_LEAP, factorAt(hopeful, trial, goal)));
  const isTooLong = solution.report.seconds.solve > TIMED_FROM && least.seconds > MOST_SECONDS;
  if (least.bytes <= goal.memory && !isTooLong) return undefined;
  const factor = Math.max(LEAST_LEAP, factorAt(order, trial, goal));
  const { bytes, seconds } = costOf(trial, factor);
  const cells = Object.values(cellsFor(problem, factor)).map(short).join(" x ");
  const limit =
    least.bytes > goal.memory
      ? `there are ${short(goal.memory / 2 ** 30)} GiB`
      : "no run is started that takes over a day";
  return `that would take about ${cells} cells, ${short(bytes / 2 ** 30)} GiB of memory and ${duration(seconds)}, and ${limit}`;
}

/** An estimate from runs that do not converge counts only with room to spare. */
const meets = ({ solution, error }: Trial, { tolerance }: Goal): boolean =>
  (solution.report.estimate?.converging ? error : 4 * error) <= tolerance;

function concluded(
  { solution, problem, error }: Trial,
  { tolerance, norm }: Goal,
  obstacle?: string,
): Solution {
  const state = error < Infinity ? `the estimate is ${short(error)}` : "there is no estimate";
  const warnings = [
    ...(solution.report.warnings ?? []),
    `the tolerance of ${tolerance} in ${norm} is not met: ${state}; ${obstacle}`,
  ];
  const outcome = { wanted: tolerance, norm, met: !obstacle, cells: cellsFor(problem, 1) };
  return { ...solution, report: { ...solution.report, tolerance: outcome, ...(obstacle && { warnings }) } };
}

/** Solves on finer and finer meshes until the estimate is within `options.tolerance`. Gives the last result. */
export async function solveToTolerance(
  given: ProblemDefinition,
  options: SolveOptions,
  memory: number | undefined,
  solve: (posed: Posed, options: SolveOptions) => Promise<Solution>,
): Promise<Solution> {
  const clash = ONE_RUN_ONLY.find((key) => options[key] !== undefined);
  if (clash) throw new InputError(`${clash} does not go with a tolerance, which takes several runs`);
  const goal = {
    tolerance: options.tolerance as number,
    norm: options.norm ?? "linf",
    memory: memory ?? 2 ** 31,
  };
  const trials: Trial[] = [];

  async function attempt(definition: ProblemDefinition): Promise<void> {
    const posed = pose(definition, options);
    const fineness = Math.max(...posed.problem.axes.map(({ cells }) => cells));
    // A fixed step is that of the first mesh, and shrinks with the cells.
    const shrinking =
      ((trials.at(-1)?.fineness ?? fineness) / fineness) ** (isDiffusive(posed.problem) ? 2 : 1);
    const solution = await solve(posed, { ...options, dt: options.dt && options.dt * shrinking });
    const error = solution.report.estimate?.[goal.norm] ?? Infinity;
    trials.unshift({ ...posed, solution, fineness, error, evidence: evidenceFor.get(solution.report) });
  }

  const mesh = given?.mesh as { file?: unknown; triangles?: unknown } | undefined;
  const hasCells = given?.cells !== undefined || mesh?.file || mesh?.triangles || !given?.domain;
  await attempt(hasCells ? given : { ...given, cells: gridFor(Object.keys(given.domain).length).first });
  while (!meets(trials[0], goal)) {
    const [trial] = trials;
    const obstacle = obstacleTo(trials, goal);
    if (obstacle) return concluded(trial, goal, obstacle);
    const needed = Math.max(LEAST_LEAP, factorAt(orderOf(trials, goal), trial, goal));
    const dimensions = trial.problem.axes.length;
    const room = (goal.memory / (trial.evidence?.bytes || 1)) ** (1 / dimensions) * 0.9;
    const factor = Math.min(needed, gridFor(dimensions).leap, Math.max(LEAST_LEAP, room));
    const cells = cellsFor(trial.problem, factor);
    options.onRefine?.({
      cells,
      error: trial.error,
      seconds: costOf(trial, factor).seconds,
      lastSeconds: costOf(trial, needed).seconds,
    });
    try {
      await attempt({ ...given, cells });
    } catch (error) {
      if (!isFault(error)) throw error;
      return concluded(
        trial,
        goal,
        `the run on ${Object.values(cells).join(" x ")} cells failed: ${error.message}`,
      );
    }
  }
  return concluded(trials[0], goal);
}
