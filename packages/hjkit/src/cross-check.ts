import { describePoint, extremesOf, isFault } from "@hjkit/contracts/internal";
import type { Problem, ProblemDefinition, Sampled, Scheme, Solution } from "@hjkit/core";
import type { CrossCheck } from "@hjkit/core/internal";
import { integers } from "@hjkit/expr/internal";
import type { Reals } from "@hjkit/kernel";
import { nodeAt } from "@hjkit/mesh";
import { isConvexOrConcaveProblem, sizesOf, startsWithJump } from "@hjkit/problem/internal";

// Most published schemes can settle on a wrong solution that looks like a right one. The default is guarded
// against that, so their results are compared with runs of it: first a coarse one, which costs little, and finer ones
// only while the matter is open.

/** Solves the same problem by the default scheme, with some keys changed. */
export type Witness = (keys: Pick<ProblemDefinition, "cells" | "mesh">) => Promise<Solution>;

/** The mean and the largest difference, as shares of the solution's range, and where that is. */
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
const FOR_TRIANGLES = { fewest: 40, finer: 4 };

/** The meshes of the witness's runs, from coarse to fine. */
function* meshesFor(definition: ProblemDefinition, problem: Problem): Generator<Parameters<Witness>[0]> {
  const { axes, triangles } = problem;
  const own = typeof definition.mesh === "object" ? (definition.mesh as { refine?: number }) : {};
  // A grid is far cheaper than triangles, and serves where they fill the box.
  if (triangles && !Object.keys(own).every((key) => key === "refine")) {
    yield {};
    for (let more = 1; more <= 2 && triangles.mesh.triangleCount * 4 ** more <= MOST_TRIANGLES; more++)
      yield { mesh: { ...own, refine: Number(own.refine ?? 0) + more } };
    return;
  }
  const { fewest, finer } = triangles ? FOR_TRIANGLES : GRIDS[Math.min(axes.length, GRIDS.length) - 1];
  const most = Math.max(...axes.map(({ cells }) => cells));
  const first = Math.min(2 ** -Math.floor(Math.log2(most / fewest)), finer / 2);
  for (let factor = first; factor <= finer; factor *= 2) {
    const counts = axes.map(({ name, cells }) => [
      name,
      Math.max(Math.round(factor * cells), Math.min(cells, 8)),
    ]);
    if (triangles) yield { cells: Object.fromEntries(counts), mesh: "grid" };
    else yield factor === 1 ? {} : { cells: Object.fromEntries(counts) };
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

function gapBetween(these: readonly number[], those: readonly number[], range: number): Gap {
  const gaps = these.map((value, i) => Math.abs(value - those[i]) / range);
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

/** A result at the points that are compared, and the gaps that count there. */
interface Sample {
  readonly points: readonly number[][];
  readonly values: readonly number[];
  readonly limits: (typeof LIMITS)[keyof typeof LIMITS];
  /** A solution that has gone flat is measured against what it was. */
  readonly leastRange: number;
}

function sampleOf(result: Sampled, problem: Problem): Sample {
  const [values] = Object.values(result.fields);
  const indices = pointsOf(result, values);
  const isForPhi = problem.equation === "hamilton-jacobi";
  return {
    points: indices.map((index) => nodeAt(result, index)),
    values: indices.map((index) => values[index]),
    limits: LIMITS[isForPhi && !startsWithJump(problem) ? "continuous" : "jumping"],
    leastRange: isForPhi ? sizesOf(problem).height * 0.8 : 0,
  };
}

/** How a result differs from what it is compared with. */
interface Finding {
  readonly gap: Gap;
  /** How much the witness last changed, if that leaves the matter open. */
  readonly unsettled?: Gap;
}

function rangeOf(values: readonly number[], { leastRange }: Sample): number {
  const [least, most] = extremesOf(values);
  return Math.max(most - least, leastRange);
}

const excessOf = ({ mean, largest }: Gap, { limits }: Sample): number =>
  Math.max(mean / limits.mean, largest / limits.largest);

function againstExact(sample: Sample, exact: NonNullable<Problem["exact"]>, time: number): Finding {
  const theirs = sample.points.map((point) => exact(point, time));
  return { gap: gapBetween(sample.values, theirs, rangeOf(theirs, sample)) };
}

async function againstWitness(
  sample: Sample,
  meshes: Iterable<Parameters<Witness>[0]>,
  witness: Witness,
): Promise<Finding | undefined> {
  let earlier: number[] | undefined;
  let finding: Finding | undefined;
  for (const changes of meshes) {
    const other = await witness(changes).catch((error: Error) => {
      // A problem with arrays has only its own grid, and a coarse one may be too coarse to run.
      if (!isFault(error)) throw error;
    });
    if (!other) continue;
    const theirs = sample.points.map((point) => other.at(point));
    const range = rangeOf(theirs, sample);
    // The witness's own error is mostly at kinks, and of first order there: as much again as it last changed by.
    const before = earlier;
    const limit = before ? theirs.map((value, i) => 2 * value - before[i]) : theirs;
    const gap = gapBetween(sample.values, limit, range);
    const change = before && gapBetween(before, theirs, range);
    const excess = excessOf(gap, sample);
    if (change ? Math.abs(excess - 1) > excessOf(change, sample) : excess < CLOSE) return { gap };
    finding = { gap, unsettled: change };
    earlier = theirs;
  }
  return finding;
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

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
    const sample = sampleOf(result, problem);
    const finding = problem.exact
      ? againstExact(sample, problem.exact, problem.time)
      : await againstWitness(sample, meshesFor(definition, problem), witness);
    if (!finding) return undefined;
    const { gap, unsettled } = finding;
    if (!(excessOf(gap, sample) > 1)) return [];
    const cause = unsettled
      ? `the default still changes by ${percent(unsettled.largest)} between its finest meshes, so either may need a finer one`
      : "it has missed the right solution there, or needs a finer mesh";
    return [
      `${scheme.name} differs from the ${problem.exact ? "exact solution" : "default scheme"} by ${percent(gap.largest)} ` +
        `of the solution's range near ${describePoint(problem.axes, sample.points[gap.index])}, ` +
        `and by ${percent(gap.mean)} on average; ${cause}`,
    ];
  };
}
