import {
  symbols,
  type ConservationProblem,
  type HamiltonJacobiProblem,
  type Problem,
} from "@hjkit/contracts";
import { abs, add, dependsOn, differentiate, div, evaluator, variable, type Expr } from "@hjkit/expr";
import { magnitudeBound } from "@hjkit/expr/internal";
import { hamiltonianOf } from "./hamiltonian.js";
import { probesOf } from "./probes.js";

// The Courant condition keeps a run stable, but allows any step at all while nothing moves. Further limits keep it
// accurate too. They come from the formulas, at a few points, and shrink with the grid so that the order holds.

/** The share of its range by which a coefficient, or phi through a source, may change in a step of Courant number 1. */
export const resolutionOf = ({ axes }: Problem): number =>
  Math.min(0.1, 4 / Math.max(...axes.map(({ cells }) => cells)));

/** The greatest of the finite values, or 0. */
export const largest = (values: readonly number[]): number => Math.max(0, ...values.filter(Number.isFinite));

/** Phi and its gradient at the probes at the start, and the range of each component of the gradient over them. */
export function initialSamples(problem: HamiltonJacobiProblem): {
  probes: number[][];
  starts: number[][];
  range: number[][];
} {
  const { axes } = problem;
  const position = axes.map((_, k) => symbols.position(k));
  const probes = probesOf(problem);
  const start = evaluator(
    [problem.initial, ...position.map((x) => differentiate(problem.initial, x))],
    position,
  );
  const starts = probes.map((point) => [...start(point)]);
  const slopes = axes.map((_, k) => starts.map((values) => values[k + 1]).filter(Number.isFinite));
  const range = slopes.map((values) => (values.length ? [Math.min(...values), Math.max(...values)] : [0, 0]));
  return { probes, starts, range };
}

/**
 * Estimates the frequency (speed / spacing, summed over axes) at the start, and how much it grows as H's
 * dependence on position steepens the solution, in the time that waves take to cross a quarter of the grid.
 */
export function forecastFrequency(problem: HamiltonJacobiProblem): { initial: number; growth: number } {
  const { axes } = problem;
  const time = problem.time === Infinity ? 0 : problem.time;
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

  const { probes, starts, range } = initialSamples(problem);

  /** The greatest value over the probes, each at a time of its own, with the range of gradients widened. */
  function greatest(expr: Expr): (margins: readonly number[]) => number {
    const evaluate = evaluator([abs(expr)], inputs);
    return (margins) => {
      const ends = range.flatMap(([lower, upper], k) => [lower - margins[k], upper + margins[k]]);
      return largest(
        probes.map((point, i) => evaluate([...point, starts[i][0], (time * i) / probes.length, ...ends])[0]),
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

/**
 * A source, or a flux that varies in space, can set a state at rest in motion. Such a run takes at least as many
 * steps as waves that cross a quarter of the grid would.
 */
export function forcedFrequency(problem: ConservationProblem): number {
  const { law, axes, time } = problem;
  const varies = dependsOn(...axes.map((_, k) => symbols.position(k)));
  const forced =
    law.kind === "formulas" &&
    (law.flux.flat().some(varies) || law.source.some((term) => term.op !== "constant" || term.value !== 0));
  return forced && time ? 1 / (resolutionOf(problem) * time) : 0;
}
