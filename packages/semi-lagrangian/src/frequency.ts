import { add, differentiate, evaluator, formula, hamiltonianOf, load, max, positionAt } from "@hjkit/method";
import { STATE, stepSize, substitute, symbols } from "@hjkit/method";
import type { Expr, Grid, HamiltonJacobiProblem, Interval } from "@hjkit/method";
import { positionOf } from "./nodes.js";
import { samplesOf } from "./samples.js";

/** The most by which neighbouring characteristics may part, or phi grow, in one step, as an exponent. */
const GREATEST_STRAIN = 0.5;

/** The Courant number of a unit step, raised where H changes too fast with position or phi for such long steps. */
export function frequencyOf(
  problem: HamiltonJacobiProblem,
  grid: Grid,
  box: readonly Interval[],
  courant: number,
): Expr {
  const H = hamiltonianOf(problem);
  const crossings = grid.axes.map(({ spacing: h }, axis) =>
    formula("speed / h", { speed: H.speedBound(axis, box), h }),
  );
  const middle = box.map(({ lower, upper }) => formula("(lower + upper) / 2", { lower, upper }));
  const jacobian = grid.axes.map((_, i) => {
    const velocity = differentiate(problem.hamiltonian, symbols.gradient(i));
    return grid.axes.map((_, j) => differentiate(velocity, symbols.position(j)));
  });
  // Unlike the entries themselves, these products do not depend on the units of the axes.
  const shears = jacobian.flatMap((row, i) =>
    row.map((entry, j) => formula("sqrt(abs(entry * opposite))", { entry, opposite: jacobian[j][i] })),
  );
  const shear = substitute(
    max(...shears),
    middle.map((p, axis) => [symbols.gradient(axis), p] as const),
  );
  // At a cusp of the speed, as sqrt(x) has at 0, the shear is infinite, and is left to the neighbours to measure.
  const frequency = formula("max(transport, courant/limit * max(if(shear < 1e30, shear, 0), abs(Hphi)))", {
    transport: add(...crossings),
    Hphi: differentiate(problem.hamiltonian, symbols.phi()),
    limit: GREATEST_STRAIN,
    shear,
    courant,
  });
  const times = formula("t + share*dt", { t: symbols.time(), share: [0, 0.5, 1], dt: stepSize() });
  const node = positionAt(positionOf(grid));
  const during = times.map((t) =>
    substitute(frequency, [...node, [symbols.phi(), load(STATE)], [symbols.time(), t]]),
  );
  return max(...new Set(during));
}

/** The Courant number of a unit step, as far as samples of the initial data show it. */
export function initialFrequency(problem: HamiltonJacobiProblem, grid: Grid): number {
  const H = hamiltonianOf(problem);
  const x = grid.axes.map((_, axis) => symbols.position(axis));
  const gradient = x.map((coordinate) => differentiate(problem.initial, coordinate));
  const speeds = x.map((_, axis) =>
    substitute(H.speedAt(axis, gradient), [[symbols.phi(), problem.initial]]),
  );
  const evaluate = evaluator(speeds, [...x, symbols.time()]);
  const greatest = x.map(() => 0);
  for (const sample of samplesOf(problem, 2048))
    evaluate(sample).forEach((speed, axis) => {
      if (Number.isFinite(speed)) greatest[axis] = Math.max(greatest[axis], Math.abs(speed));
    });
  return greatest.reduce((sum, speed, axis) => sum + speed / grid.axes[axis].spacing, 0);
}
