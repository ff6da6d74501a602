import type { Estimate } from "@hjkit/contracts";
import { describePoint, isFault } from "@hjkit/contracts/internal";
import type { Problem, Solution } from "@hjkit/core";
import { nodeAt } from "@hjkit/mesh";
import { differenceOf, type Difference, type Norms } from "./differences.js";
import { errorsFrom, inEachNorm, ordersOf } from "./extrapolate.js";
import { FEWEST, type Level, type Levels } from "./levels.js";
import { distanceOfZeroLevel, factorAtZeroLevel } from "./zero-level.js";

/** Below this order of the mean difference, the runs do not converge. */
const SLOWEST = 0.1;
/** Runs that differ by this share of the range on average must show a clearer order, since noise shows some by chance. */
const UNRESOLVED = { share: 0.03, slowest: 0.5 };
/** A mean difference below this share of the solution's range says nothing about that. */
const NEGLIGIBLE = 1e-6;
/** A monotone scheme is within this many times its own change of the right solution. */
const WITNESS_MARGIN = 3;
/** A coarser run that takes this share of the steps has hardly longer ones. */
const SAME_STEPS = 0.9;

/** An estimate, with what went into it. */
export interface Finding {
  readonly estimate: Estimate;
  /** At each point. The largest is the estimate's. */
  readonly errors: Float64Array;
  readonly orders: Norms;
  /** The part of it that rounding alone makes. */
  readonly rounding: number;
  readonly warnings: readonly string[];
}

/** Why there is no estimate. */
export class NoEstimate extends Error {}

export type SolveOn = (level: Level) => Promise<Solution>;

const short = (value: number): string => value.toPrecision(2);
const cellsOf = ({ coarsened }: Level): string => `${coarsened?.cells.join(" x ")} cells`;

function finiteExtremes({ values }: Solution): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most && value < Infinity) most = value;
  }
  return [least, most];
}

/** An axis with too few cells stays as it is, so its error is seen only if nothing varies along it. */
function requireCells({ values, shape, triangles }: Solution, { axes }: Problem, range: number): void {
  axes.forEach(({ name, cells }, k) => {
    if (cells > FEWEST) return;
    const stride = shape.slice(k + 1).reduce((a, b) => a * b, 1);
    const varies = (value: number, i: number): boolean =>
      Math.floor(i / stride) % shape[k] > 0 && Math.abs(value - values[i - stride]) > NEGLIGIBLE * range;
    if (triangles || axes.every((axis) => axis.cells <= FEWEST) || values.some(varies))
      throw new NoEstimate(`axis ${name} has too few cells to be made coarser`);
  });
}

const orFault = (run: Promise<Solution>): Promise<Solution | Error> =>
  run.catch((error: unknown) => {
    if (isFault(error)) return error;
    throw error;
  });

/** The gap from a monotone scheme, if that is too wide for both to be near the same solution. */
async function strayOf(
  solution: Solution,
  problem: Problem,
  levels: Levels,
  solveOn: SolveOn,
  own: Norms,
): Promise<Difference | undefined> {
  if (!levels.witness) return undefined;
  const fine = await orFault(solveOn(levels.witness[0]));
  const coarse = await orFault(solveOn(levels.witness[1]));
  if (fine instanceof Error || coarse instanceof Error) return undefined;
  const gap = differenceOf(solution, fine, problem);
  return gap.l1 > WITNESS_MARGIN * differenceOf(fine, coarse, problem).l1 + own.l1 ? gap : undefined;
}

/** Runs that take the same steps have the same error from them, which their difference hides. Shorter steps show it. */
async function hiddenStepError(
  { report }: Solution,
  half: Solution,
  problem: Problem,
  level: Level,
  solveOn: SolveOn,
): Promise<Norms | undefined> {
  const { steps } = half.report;
  if (!steps || steps < SAME_STEPS * report.steps || problem.time === Infinity) return undefined;
  const options = { ...level.options, cfl: undefined, dt: problem.time / (2 * steps) };
  const shorter = await orFault(solveOn({ ...level, options, isOneOff: true }));
  return shorter instanceof Error ? undefined : differenceOf(half, shorter, problem);
}

const worstPlace = (solution: Solution, { values, linf }: Difference): string =>
  describePoint(solution.axes, nodeAt(solution, Math.max(0, values.indexOf(linf))));

/** Estimates a solution's error from the same problem on coarser meshes. @throws NoEstimate */
export async function estimateFrom(
  solution: Solution,
  problem: Problem,
  levels: Levels,
  solveOn: SolveOn,
): Promise<Finding> {
  const { precision, steps } = solution.report;
  const [least, most] = finiteExtremes(solution);
  requireCells(solution, problem, most - least);
  const half = await orFault(solveOn(levels.half));
  if (half instanceof Error)
    throw new NoEstimate(`the run on ${cellsOf(levels.half)} failed: ${half.message}`);
  const fine = differenceOf(solution, half, problem);
  if (Number.isNaN(fine.l1))
    throw new NoEstimate(`the run on ${cellsOf(levels.half)} has no finite value to compare with`);
  const quarter = levels.quarter && (await orFault(solveOn(levels.quarter)));
  const third = quarter && !(quarter instanceof Error) ? differenceOf(half, quarter, problem) : undefined;
  const coarse = third && !Number.isNaN(third.l1) ? third : undefined;

  const differences = { fine, coarse, ratio: levels.half.ratio };
  const orders = ordersOf(differences);
  const rounding =
    (precision === "f32" ? 2 ** -23 : 2 ** -52) * Math.max(-least, most) * (4 + Math.sqrt(steps));
  const seen = errorsFrom(differences);
  // Beside a jump the differences do not fall, but no value is off by much more than the jump.
  const own = {
    l1: seen.l1 + rounding,
    linf: Math.max(seen.l1, Math.min(seen.linf, Math.max(most - least, fine.linf) + seen.l1)) + rounding,
  };
  const stray = await strayOf(solution, problem, levels, solveOn, own);
  const hidden = await hiddenStepError(solution, half, problem, levels.half, solveOn);
  const norms = inEachNorm((norm) => own[norm] + 2 * ((stray?.[norm] ?? 0) + (hidden?.[norm] ?? 0)));
  const shown = stray ?? fine;
  const peak = shown.values.reduce((a, b) => (b > a ? b : a), 0);
  const place = (): string => worstPlace(solution, { ...shown, linf: peak });

  const warnings: string[] = [];
  const isNegligible = fine.l1 <= NEGLIGIBLE * (most - least) + 4 * rounding;
  if (stray)
    warnings.push(
      `the result differs from that of the monotone ${levels.witness?.[0].scheme.name} by ${short(stray.linf)} near ${place()}, ` +
        "which is more than the mesh explains; it may be a wrong weak solution",
    );
  else if (!isNegligible && !coarse)
    warnings.push(
      `the estimate cannot tell whether the runs converge: ${quarter instanceof Error ? `the run on ${cellsOf(levels.quarter as Level)} failed: ${quarter.message}` : "the mesh is too coarse for a third run"}`,
    );
  else if (
    !isNegligible &&
    !(orders.l1 >= (fine.l1 > UNRESOLVED.share * (most - least) ? UNRESOLVED.slowest : SLOWEST))
  )
    warnings.push(
      `runs on coarser meshes do not converge: the mean change is ${short(coarse?.l1 ?? 0)} and then ${short(fine.l1)}, ` +
        `and largest near ${place()}; the error may be well above its estimate`,
    );

  const scale = peak && (norms.linf - rounding) / peak;
  const scaled = (factor: number): Float64Array => shown.values.map((gap) => gap * factor + rounding);
  const errors = peak ? scaled(scale) : shown.values.map(() => norms.linf);
  const nearZero = (): Float64Array =>
    stray
      ? errors
      : scaled(factorAtZeroLevel([solution, fine], coarse && [half, coarse], differences.ratio) ?? scale);
  const distance = problem.zeroLevel && distanceOfZeroLevel(solution, nearZero());
  const estimate = { ...norms, converging: !warnings.length, ...(distance !== undefined && { distance }) };
  return { estimate, errors, orders, rounding, warnings };
}
