import { describePoint, extremesOf } from "@hjkit/contracts/internal";
import type { Problem, ProblemDefinition, Sampled, Scheme, Solution } from "@hjkit/core";
import type { CrossCheck } from "@hjkit/core/internal";
import { integers } from "@hjkit/expr/internal";
import type { Reals } from "@hjkit/kernel";
import { nodeAt } from "@hjkit/mesh";
import { isConvexOrConcaveProblem, scalesOf, startsWithJump } from "@hjkit/problem/internal";

// Most published schemes can settle on a wrong solution that looks like a right one. The default is guarded
// against that, so their results are compared with runs of it: first a coarse one, which costs little, and finer ones
// only while the matter is open.

/** Solves the same problem by the default scheme, with some keys changed. */
export type Witness = (changes: Pick<ProblemDefinition, "cells" | "mesh">) => Promise<Solution>;

/** The mean and the largest difference, and where that is. */
interface Gap {
  readonly mean: number;
  readonly largest: number;
  readonly index: number;
}

/** The gaps that count, as shares of the solution's range. At a jump any two schemes differ by most of it. */
const LIMITS = {
  continuous: { mean: 0.008, largest: 0.04 },
  jumping: { mean: 0.02, largest: Infinity },
};
/** One run of the witness settles the matter only within this share of the limits: the two may be blurred alike. */
const CLOSE = 0.25;
const MOST_POINTS = 2 ** 16;
const MOST_TRIANGLES = 30_000;
/** By the number of axes: the fewest cells that the first run may have, and how much finer than the result the last is. */
const GRIDS = [
  { fewest: 128, finer: 8 },
  { fewest: 40, finer: 2 },
  { fewest: 20, finer: 1 },
];

/** The meshes of the witness's runs, from coarse to fine. */
function* meshesFor(definition: ProblemDefinition, problem: Problem): Generator<Parameters<Witness>[0]> {
  const { axes, triangles } = problem;
  if (triangles) {
    const own = typeof definition.mesh === "object" ? (definition.mesh as { refine?: number }) : {};
    yield {};
    for (let more = 1; more <= 2 && triangles.mesh.triangleCount * 4 ** more <= MOST_TRIANGLES; more++)
      yield { mesh: { ...own, refine: Number(own.refine ?? 0) + more } };
    return;
  }
  const { fewest, finer } = GRIDS[Math.min(axes.length, GRIDS.length) - 1];
  const most = Math.max(...axes.map(({ cells }) => cells));
  const first = Math.min(2 ** -Math.floor(Math.log2(most / fewest)), finer / 2);
  for (let factor = first; factor <= finer; factor *= 2) {
    const counts = axes.map(({ name, cells }) => [
      name,
      Math.max(Math.round(factor * cells), Math.min(cells, 8)),
    ]);
    yield factor === 1 ? {} : { cells: Object.fromEntries(counts) };
  }
}

/** The points that are compared: all, or an even share of them and the two extremes. */
function pointsOf(result: Sampled, values: Reals): number[] {
  const count = Math.min(values.length, MOST_POINTS, Math.ceil(2e7 / 6 ** result.axes.length));
  // The golden ratio keeps them from lining up with the grid.
  const indexOf = (i: number): number =>
    count === values.length ? i : Math.floor(((i * 0.6180339887498949) % 1) * values.length);
  return [...integers(0, count).map(indexOf), ...extremesOf(values).map((value) => values.indexOf(value))];
}

function gapBetween(these: readonly number[], those: readonly number[]): Gap {
  const gaps = these.map((value, i) => Math.abs(value - those[i]));
  const [, largest] = extremesOf(gaps);
  return { mean: gaps.reduce((sum, gap) => sum + gap) / gaps.length, largest, index: gaps.indexOf(largest) };
}

/** Whether a scheme's results are worth comparing with the default's. */
function isSuspect(problem: Problem, scheme: Scheme, standard: Scheme, doubts: readonly string[]): boolean {
  if (scheme.name === standard.name) return false;
  if (doubts.length) return true;
  if (problem.equation !== "hamilton-jacobi" || scheme.steady || problem.reachability) return false;
  // Where H is convex, the default is WENO5 with the same parts.
  return !(scheme.name === "weno5" && isConvexOrConcaveProblem(problem));
}

/** The check of one run. `standard` is the problem's default scheme, which the witness runs. */
export function crossCheckOf(
  {
    definition,
    problem,
    scheme,
    standard,
  }: { definition: ProblemDefinition; problem: Problem; scheme: Scheme; standard: () => Scheme },
  witness: Witness,
): CrossCheck {
  return async (result, doubts) => {
    if (!isSuspect(problem, scheme, standard(), doubts)) return undefined;
    const [values] = Object.values(result.fields);
    const indices = pointsOf(result, values);
    const points = indices.map((index) => nodeAt(result, index));
    const own = indices.map((index) => values[index]);
    const limits =
      LIMITS[problem.equation !== "hamilton-jacobi" || startsWithJump(problem) ? "jumping" : "continuous"];
    // A solution that has gone flat is measured against what it was.
    const leastRange = problem.equation === "hamilton-jacobi" ? scalesOf(problem).height * 0.8 : 0;
    let earlier: number[] | undefined;
    let found: { gap: Gap; range: number; excess: number } | undefined;
    for (const changes of meshesFor(definition, problem)) {
      const other = await witness(changes).catch((error: Error) => {
        // A problem with arrays has only its own grid, and a coarse one may be too coarse to run.
        if (error.name !== "InputError" && error.name !== "RunError") throw error;
      });
      if (!other) continue;
      const theirs = points.map((point) => other.at(point));
      const [least, most] = extremesOf(theirs);
      const range = Math.max(most - least, leastRange);
      const excessOf = ({ mean, largest }: Gap): number =>
        Math.max(mean / limits.mean, largest / limits.largest) / range;
      // The witness's own error is mostly at kinks, and of first order there: as much again as it last changed by.
      const before = earlier;
      const gap = gapBetween(own, before ? theirs.map((value, i) => 2 * value - before[i]) : theirs);
      const excess = excessOf(gap);
      found = { gap, range, excess };
      const isSettled = before ? Math.abs(excess - 1) > excessOf(gapBetween(before, theirs)) : excess < CLOSE;
      if (isSettled) break;
      earlier = theirs;
    }
    if (!found) return undefined;
    const { gap, range, excess } = found;
    if (!(excess > 1)) return [];
    const percent = (size: number): string => `${Number(((100 * size) / range).toPrecision(2))}%`;
    return [
      `${scheme.name} differs from the default scheme by ${percent(gap.largest)} of the solution's range near ` +
        `${describePoint(problem.axes, points[gap.index])}, and by ${percent(gap.mean)} on average; ` +
        "it has missed the right solution there, or needs a finer mesh",
    ];
  };
}
