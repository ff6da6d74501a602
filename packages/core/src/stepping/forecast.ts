import { abs, add, bounds, dependsOn, differentiate, div, evaluator, magnitudeBound } from "@hjkit/expr";
import { postorder, substitute, variable, type Expr, type Interval } from "@hjkit/expr";
import { hamiltonianOf } from "../hamiltonian.js";
import { symbols, type Problem } from "../problem/problem.js";

// The Courant condition keeps a run stable, but allows any step at all while nothing moves. These limits keep it
// accurate too. They come from the formulas, at a few points, and shrink with the grid so that the order holds.

const PROBES = 24;
const PIECES = 32;
/** A jump in time is located to this share of the step. */
const SHARPEST = 2 ** -20;

/** The share of its range by which a coefficient, or phi through a source, may change in a step of Courant number 1. */
export const resolutionOf = ({ axes }: Problem): number =>
  Math.min(0.1, 4 / Math.max(...axes.map(({ cells }) => cells)));

/** Points spread evenly but irregularly through the domain, by the fractional parts of multiples of square roots. */
function probesOf({ axes }: Problem): number[][] {
  const roots = [2, 3, 5, 7, 11, 13].map(Math.sqrt);
  return Array.from({ length: PROBES }, (_, i) =>
    axes.map(({ lower, upper }, k) => lower + (upper - lower) * ((0.5 + i * roots[k]) % 1)),
  );
}

const largest = (values: readonly number[]): number => Math.max(0, ...values.filter(Number.isFinite));

/**
 * Estimates the frequency (speed / spacing, summed over axes) at the start, and how much it grows as H's
 * dependence on position steepens the solution, in the time that waves take to cross a quarter of the grid.
 */
export function forecastFrequency(problem: Problem): { initial: number; growth: number } {
  const { axes, time } = problem;
  const h = hamiltonianOf(problem);
  const position = axes.map((_, k) => symbols.position(k));
  const box = axes.map((_, k) => ({ lower: variable(`from:${k}`), upper: variable(`to:${k}`) }));
  const sides = h.gradient.map((p, k) => [p, box[k]] as const);
  const inputs = [
    ...position,
    symbols.phi(),
    symbols.time(),
    ...box.flatMap(({ lower, upper }) => [lower, upper]),
  ];
  const frequency = add(
    ...axes.map(({ lower, upper, cells }, k) => div(h.speedBound(k, box), (upper - lower) / cells)),
  );
  const forces = position.map((x) => magnitudeBound(differentiate(h.formula, x), sides));

  const probes = probesOf(problem);
  const start = evaluator(
    [problem.initial, ...position.map((x) => differentiate(problem.initial, x))],
    position,
  );
  const starts = probes.map((point) => [...start(point)]);
  const slopes = axes.map((_, k) => starts.map((values) => values[k + 1]).filter(Number.isFinite));
  const range = slopes.map((values) => (values.length ? [Math.min(...values), Math.max(...values)] : [0, 0]));

  /** The greatest value over the probes, each at a time of its own, with the range of gradients widened. */
  function greatest(expr: Expr): (margins: readonly number[]) => number {
    const evaluate = evaluator([abs(expr)], inputs);
    return (margins) => {
      const ends = range.flatMap(([lower, upper], k) => [lower - margins[k], upper + margins[k]]);
      return largest(
        probes.map((point, i) => evaluate([...point, starts[i][0], (time * i) / PROBES, ...ends])[0]),
      );
    };
  }

  const still = axes.map(() => 0);
  const pulls = forces.map((force) => greatest(force)(still));
  const frequencyAt = greatest(frequency);
  const after = (horizon: number): number => frequencyAt(pulls.map((pull) => pull * horizon));
  const crossing = Math.max(...axes.map(({ cells }) => cells)) / 4;
  let horizon = time;
  while (horizon * after(horizon) > crossing) horizon *= 0.8;
  return { initial: after(0), growth: after(horizon) - after(0) };
}

/** The largest parts of the problem's formulas that change with time but do not involve the solution. */
function coefficientsOf({ hamiltonian, axes }: Problem): Expr[] {
  const involvesSolution = dependsOn(symbols.phi(), ...axes.map((_, k) => symbols.gradient(k)));
  const onSides = axes.flatMap(({ boundary, lower, upper }, k) =>
    (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      "formula" in side ? [substitute(side.formula, [[symbols.position(k), end ? upper : lower]])] : [],
    ),
  );
  const given = postorder([hamiltonian, ...onSides], (node) => !involvesSolution(node));
  return given.filter((node) => !involvesSolution(node)).filter(dependsOn(symbols.time()));
}

/**
 * Shortens a step until no coefficient changes by more than `share` of its range over the run. Interval
 * arithmetic sees a pulse that the stages' times would miss.
 */
export function coefficientLimit(problem: Problem, share: number): (time: number, dt: number) => number {
  const coefficients = coefficientsOf(problem);
  if (!coefficients.length) return (_, dt) => dt;
  const position = problem.axes.map((_, k) => symbols.position(k));
  const window = { lower: variable("from:"), upper: variable("to:") };
  const probes = coefficients.some(dependsOn(...position))
    ? probesOf(problem)
    : probesOf(problem).slice(0, 1);
  const enclosures: Interval[] = coefficients.map((node) => bounds(node, [[symbols.time(), window]]));
  const enclose = evaluator(
    enclosures.flatMap(({ lower, upper }) => [lower, upper]),
    [window.lower, window.upper, ...position],
  );

  const piece = problem.time / PIECES;
  const samples = probes.map((point) =>
    Array.from({ length: PIECES }, (_, i) => [...enclose([i * piece, (i + 1) * piece, ...point])]),
  );
  const allowed = coefficients.map((_, c) => {
    const ends = samples.map((pieces) =>
      pieces.flatMap((values) => values.slice(2 * c, 2 * c + 2)).filter(Number.isFinite),
    );
    return share * largest(ends.map((values) => Math.max(...values) - Math.min(...values))) || Infinity;
  });

  const inputs = probes.map((point) => Float64Array.of(0, 0, ...point));
  function excess(time: number, dt: number): number {
    let worst = 0;
    for (const input of inputs) {
      [input[0], input[1]] = [time, time + dt];
      const ends = enclose(input);
      for (let c = 0; c < allowed.length; c++)
        worst = Math.max(worst, (ends[2 * c + 1] - ends[2 * c]) / allowed[c] || 0);
    }
    return worst;
  }

  return (time, dt) => {
    const shortest = SHARPEST * Math.min(dt, share * problem.time);
    for (let over; dt > shortest && (over = excess(time, dt)) > 1;) dt *= Math.max(0.5, 0.95 / over);
    return dt;
  };
}
