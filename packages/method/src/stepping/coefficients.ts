import { symbols, type Problem } from "@hjkit/contracts";
import { bounds, dependsOn, evaluator, variable, variablesOf, type Expr } from "@hjkit/expr";
import { postorder } from "@hjkit/expr/internal";
import { boundaryFormulas, largest, probesOf, remembered } from "@hjkit/problem/internal";

const PIECES = 32;
/** A jump in time is located to this share of the step. */
const SHARPEST = 2 ** -20;
/** The fourth difference over a step, which measures the error of Simpson's rule. */
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];

/** The largest parts of the problem's formulas that change with time but do not involve the solution. */
function coefficientsOf(problem: Problem): Expr[] {
  const formulas =
    problem.equation === "hamilton-jacobi"
      ? [problem.hamiltonian, ...boundaryFormulas(problem.axes)]
      : (problem.formulas ?? []);
  const isKnown = dependsOn(symbols.time(), ...problem.axes.map((_, k) => symbols.position(k)));
  const involvesSolution = dependsOn(...variablesOf(...formulas).filter((used) => !isKnown(used)));
  const given = postorder(formulas, (node) => !involvesSolution(node));
  return given.filter((node) => !involvesSolution(node)).filter(dependsOn(symbols.time()));
}

/** A coefficient at a time and its bounds until a later one, from those two and a position. */
interface Watched {
  readonly probes: readonly number[][];
  readonly sample: ReturnType<typeof evaluator>;
  readonly enclose: ReturnType<typeof evaluator>;
}

function watch(coefficient: Expr, problem: Problem): Watched {
  const position = problem.axes.map((_, k) => symbols.position(k));
  const probes = probesOf(problem).slice(0, dependsOn(...position)(coefficient) ? undefined : 1);
  const window = { lower: symbols.time(), upper: variable("until:") };
  const inputs = [window.lower, window.upper, ...position];
  const { lower, upper } = bounds(coefficient, [[symbols.time(), window]]);
  return { probes, sample: evaluator([coefficient], inputs), enclose: evaluator([lower, upper], inputs) };
}

const watchedIn = remembered(
  (problem: Problem) => (problem.equation === "hamilton-jacobi" ? problem.hamiltonian : undefined),
  (problem) => coefficientsOf(problem).map((coefficient) => watch(coefficient, problem)),
);

/** By what factor a step is too long for one coefficient, at the worst of the probes. */
function excessFor(
  { probes, sample, enclose }: Watched,
  problem: Problem,
  share: number,
): (time: number, dt: number) => number {
  const piece = problem.time / PIECES;
  const ranges = probes.map((point) => {
    const pieces = Array.from({ length: PIECES }, (_, i) => [
      ...enclose([i * piece, (i + 1) * piece, ...point]),
    ]);
    const ends = pieces.flat().filter(Number.isFinite);
    return Math.max(...ends) - Math.min(...ends);
  });
  const allowedChange = share * largest(ranges) || Infinity;
  const allowedError = (Math.max(share ** 4, 1e-10) * allowedChange * problem.time) / 40;

  const atProbes = probes.map((point) => Float64Array.of(0, 0, ...point));
  return (time, dt) => {
    let worst = 0;
    for (const values of atProbes) {
      let fourth = 0;
      for (let i = 4; i >= 0; i--) {
        values[0] = time + (i * dt) / 4;
        fourth += FOURTH_DIFFERENCE[i] * sample(values)[0];
      }
      values[1] = time + dt;
      const ends = enclose(values);
      const error = ((Math.abs(fourth) - 1e-14 * Math.abs(ends[1])) * dt) / 12;
      worst = Math.max(worst, (ends[1] - ends[0]) / allowedChange || 0, (error / allowedError) ** 0.2 || 0);
    }
    return worst;
  };
}

/**
 * Shortens a step until it resolves the coefficients that depend on time. None may change by more than `share` of
 * its range over the run, by interval arithmetic, which sees a pulse that samples would miss; and Simpson's rule
 * must integrate each well, which keeps a long step from running up the pulse's foot.
 */
export function coefficientLimit(problem: Problem, share: number): (time: number, dt: number) => number {
  const tests = watchedIn(problem).map((coefficient) => excessFor(coefficient, problem, share));
  return (time, dt) => {
    const shortest = SHARPEST * Math.min(dt, share * problem.time);
    for (const excess of tests)
      for (let over; dt > shortest && (over = excess(time, dt)) > 1;) dt *= Math.max(0.5, 0.95 / over);
    return dt;
  };
}
