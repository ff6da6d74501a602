import { symbols, type Hamiltonian, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { secondDerivativesIn } from "@hjkit/contracts/internal";
import { bounds, differentiate, substitute, type Variable } from "@hjkit/expr";
import { magnitudeBound } from "@hjkit/expr/internal";
import { remembered } from "./remembered.js";
import { speedsForBounds } from "./sampled-speeds.js";

function derive(problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): Hamiltonian {
  const { hamiltonian, axes } = problem;
  const formula = substitute(
    hamiltonian,
    secondDerivativesIn(problem).map(([a, b]) => [symbols.second(a, b), 0]),
  );
  const gradient = axes.map((_, axis) => symbols.gradient(axis));
  const speeds = gradient.map((p) => differentiate(formula, p));
  const bounded = speedsForBounds(formula, gradient);
  const paired = <T>(values: readonly T[]): [Variable, T][] => gradient.map((p, axis) => [p, values[axis]]);
  return {
    formula,
    gradient,
    at: (values) => substitute(formula, paired(values)),
    speedAt: (axis, values) => substitute(speeds[axis], paired(values)),
    speedRange: (axis, box) => bounds(bounded[axis].speed, [...paired(box), ...bounded[axis].box]),
    speedBound: (axis, box) => magnitudeBound(bounded[axis].speed, [...paired(box), ...bounded[axis].box]),
  };
}

const derived = remembered(({ hamiltonian }) => hamiltonian, derive);

/** Derives the speeds and their bounds from the first-order part of a problem's H: its second derivatives are zero. */
export function hamiltonianOf(problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): Hamiltonian {
  return derived(problem);
}
