import type { Errors, ExactSolution, Solution } from "@hjkit/contracts";
import { nodeAt } from "@hjkit/mesh";
import { defineProblem, type ProblemDefinition } from "@hjkit/problem";
import { lifted, variedAxes } from "./dimensions.js";
import { falls, type Level, type Outcome, type Subject, type Trial } from "./trial.js";
import { bendingOf, isOnTriangles } from "./triangles.js";
import { KINKED, waves } from "./waves.js";

/** No characteristic runs into these kinks, so nothing but the scheme's own damping removes an oscillation. */
const carried = (cells: number): ProblemDefinition => ({
  hamiltonian: "-phi_x",
  domain: { x: [-1, 1] },
  boundary: "periodic",
  initial: "abs(mod(x + 0.3, 2) - 1)",
  exact: "abs(mod(x + t + 0.3, 2) - 1)",
  time: 2,
  cells,
});

/** In the mean error, since the largest one depends on where a kink falls between nodes. */
const LEAST_ORDER = 0.75;
/** The share by which the slope's variation may exceed the exact one: at all, and while it grows by half. */
const MOST_EXCESS = 1;
const MOST_GROWING_EXCESS = 0.2;
const SHIFTS = Array.from({ length: 16 }, (_, i) => i / 16);

/** The total variation of the slope along the first axis, which is periodic, summed over the grid's lines. */
function variationOf({ shape: [count], size }: Solution, values: ArrayLike<number>): number {
  const lines = size / count;
  let sum = 0;
  for (let i = 0; i < size; i++)
    sum += Math.abs(values[i] - 2 * values[(i + lines) % size] + values[(i + 2 * lines) % size]);
  return sum;
}

type ProblemOn = (cells: number) => ProblemDefinition;

async function measure(
  { scheme, solve }: Subject,
  problemOn: ProblemOn,
  cells: number,
): Promise<Level & { excess: number }> {
  const problem = problemOn(cells);
  const solution = await solve(problem);
  const exact = defineProblem(lifted(problem, scheme)).exact as ExactSolution;
  const { lower, upper } = solution.axes[0];
  const expected = (shift: number): Float64Array =>
    Float64Array.from(solution.values, (_, i) => {
      const point = nodeAt(solution, i);
      const x = point[0] + shift * (upper - lower);
      return exact(point.with(0, x > upper ? x - (upper - lower) : x), solution.time);
    });
  // Between centroids an exact kink's variation differs by a quarter either way with where it falls, so it is
  // averaged over shifts along the period.
  const shifts = solution.triangles?.points === "centroids" ? SHIFTS : [0];
  const variation = solution.triangles ? bendingOf : variationOf;
  const usual = shifts.reduce((sum, shift) => sum + variation(solution, expected(shift)), 0) / shifts.length;
  const excess = variation(solution, solution.values) / usual - 1;
  return { cells, ...(solution.report.errors as Errors), excess };
}

async function refineAtKinks(
  subject: Subject,
  problemOn: ProblemOn,
  grids: readonly [number, number],
): Promise<Outcome> {
  let coarse = await measure(subject, problemOn, grids[0]);
  let fine = await measure(subject, problemOn, grids[1]);
  // A very diffusive scheme flattens the whole wave on the coarse grid, which hides its order.
  if (coarse.excess < -1 / 3) [coarse, fine] = [fine, await measure(subject, problemOn, 2 * fine.cells)];
  const { holds, detail } = falls(coarse, fine, LEAST_ORDER, "l1");
  // A kink that falls on a cell's end can make the coarse error tiny by luck. One cell with an error of the order of
  // the spacing makes a mean error of its square, and no order is asked of a result ten times better than that.
  const sharp = fine.l1 < (2 / fine.cells) ** 2 / 10;
  const calm = fine.excess <= Math.min(MOST_EXCESS, Math.max(MOST_GROWING_EXCESS, 1.5 * coarse.excess));
  const ratios = [coarse, fine].map(({ excess }) => (1 + excess).toPrecision(3)).join(", then ");
  return {
    holds: (holds || sharp) && calm,
    detail: `${detail}; ${calm ? "" : "oscillates: "}slope variation ${ratios} of exact`,
  };
}

/** With its default settings the scheme converges where there are kinks, and no oscillation grows. */
export function kinkTrials(subject: Subject): Trial[] {
  return [
    ...variedAxes(subject.scheme).map((axes) => ({
      problem: `kinks that form, ${axes}D`,
      run: () =>
        refineAtKinks(
          subject,
          waves(axes, KINKED),
          axes === 1
            ? [40, 320]
            : isOnTriangles(subject.scheme) && subject.scheme.order > 1
              ? [12, 40]
              : [16, 64],
        ),
    })),
    {
      problem: "kinks that are carried",
      run: () => refineAtKinks(subject, carried, isOnTriangles(subject.scheme) ? [30, 120] : [80, 320]),
    },
  ];
}
