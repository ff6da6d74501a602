import {
  symbols,
  type ConservationProblem,
  type HamiltonJacobiProblem,
  type Problem,
} from "@hjkit/contracts";
import { abs, add, dependsOn, differentiate, div, evaluator, variable, type Expr } from "@hjkit/expr";
import { magnitudeBound, numberOf, withPresentNumbers } from "@hjkit/expr/internal";
import { initialWithGradientAt, positionOf, type Evaluator } from "./evaluators.js";
import { hamiltonianOf } from "./hamiltonian.js";
import { probesOf } from "./probes.js";
import { remembered } from "./remembered.js";

// The Courant condition keeps a run stable, but allows any step at all while nothing moves. Further limits keep it
// accurate too. They come from the formulas, at a few points, and shrink with the grid so that the order holds.

/** The share of its range by which a coefficient, or phi through a source, may change in a step of Courant number 1. */
export const resolutionOf = ({ axes, coarsening = 1 }: Problem): number =>
  Math.min(0.1 * coarsening, 4 / Math.max(...axes.map(({ cells }) => cells)));

/** The greatest of the finite values, or 0. */
export const largest = (values: readonly number[]): number => Math.max(0, ...values.filter(Number.isFinite));

/** Phi and its gradient at the probes at the start, and the range of each component of the gradient over them. */
export function initialSamples(problem: HamiltonJacobiProblem): {
  probes: number[][];
  starts: number[][];
  range: number[][];
} {
  const { axes } = problem;
  const probes = probesOf(problem);
  const start = initialWithGradientAt(problem);
  const starts = probes.map((point) => [...start(point)]);
  const slopes = axes.map((_, k) => starts.map((values) => values[k + 1]).filter(Number.isFinite));
  const range = slopes.map((values) => (values.length ? [Math.min(...values), Math.max(...values)] : [0, 0]));
  return { probes, starts, range };
}

/** Bounds over a box of gradients, from a position, phi, the time and the box's ends. */
interface Bounds {
  /** The speed over the spacing, summed over the axes. */
  readonly frequency: Evaluator;
  /** H's derivative by position, for each axis. */
  readonly forces: readonly Evaluator[];
  /** Whether those can change the frequency. */
  readonly mayGrow: boolean;
}

const boundsOf = remembered(
  ({ hamiltonian }: HamiltonJacobiProblem) => hamiltonian,
  (problem): Bounds => {
    const { axes } = problem;
    const h = hamiltonianOf(problem);
    const position = positionOf(problem);
    const box = axes.map((_, k) => ({ lower: variable(`from:${k}`), upper: variable(`to:${k}`) }));
    const ends = box.flatMap(({ lower, upper }) => [lower, upper]);
    const sides = h.gradient.map((p, k) => [p, box[k]] as const);
    const sizeOf = (expr: Expr): Evaluator =>
      evaluator([abs(expr)], [...position, symbols.phi(), symbols.time(), ...ends]);
    const frequency = add(
      ...axes.map(({ lower, upper, cells }, k) => div(h.speedBound(k, box), (upper - lower) / cells)),
    );
    const mayGrow = dependsOn(...ends)(frequency) && dependsOn(...position)(h.formula);
    const forces = mayGrow ? position.map((x) => magnitudeBound(differentiate(h.formula, x), sides)) : [];
    return { frequency: sizeOf(frequency), forces: forces.map(sizeOf), mayGrow };
  },
);

/** Gives a bound's greatest value over the probes, each at a time of its own, with the range of gradients widened. */
function greatestOver(
  problem: HamiltonJacobiProblem,
): (bound: Evaluator, margins?: readonly number[]) => number {
  const time = problem.time === Infinity ? 0 : problem.time;
  const { probes, starts, range } = initialSamples(problem);
  return (bound, margins = range.map(() => 0)) => {
    const ends = range.flatMap(([lower, upper], k) => [lower - margins[k], upper + margins[k]]);
    return largest(
      probes.map((point, i) => bound([...point, starts[i][0], (time * i) / probes.length, ...ends])[0]),
    );
  };
}

/** Estimates the frequency (speed / spacing, summed over axes) at the start. */
export const initialFrequency = (problem: HamiltonJacobiProblem): number =>
  greatestOver(problem)(boundsOf(problem).frequency);

/**
 * Estimates how much that grows as H's dependence on position steepens the solution, in the time that waves take to
 * cross a quarter of the grid.
 */
export function frequencyGrowth(problem: HamiltonJacobiProblem): number {
  const { frequency, forces, mayGrow } = boundsOf(problem);
  if (!mayGrow || problem.time === Infinity) return 0;
  const greatest = greatestOver(problem);
  const pulls = forces.map((force) => greatest(force));
  const after = (horizon: number): number =>
    greatest(
      frequency,
      pulls.map((pull) => pull * horizon),
    );
  const crossing = Math.max(...problem.axes.map(({ cells }) => cells)) / 4;
  let horizon = problem.time;
  let later = after(horizon);
  while (horizon * later > crossing) later = after((horizon *= 0.8));
  return later - after(0);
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
    (law.flux.flat().some(varies) || law.source.some((term) => numberOf(withPresentNumbers(term)) !== 0));
  return forced && time ? 1 / (resolutionOf(problem) * time) : 0;
}
