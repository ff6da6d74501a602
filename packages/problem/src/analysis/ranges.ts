import { symbols, type HamiltonJacobiProblem, type Problem } from "@hjkit/contracts";
import { extremesOf, inShares, isOpen, sidesOf } from "@hjkit/contracts/internal";
import { bounds, constant, dependsOn, hull, type Expr } from "@hjkit/expr";
import { withPresentNumbers } from "@hjkit/expr/internal";
import { hamiltonianOf } from "./hamiltonian.js";
import { inflowsOf } from "./inflow.js";

/** Encloses a formula over the domain and the run's time. An end that is not known is not finite. */
export function rangeOver({ axes, time }: Problem, formula: Expr): [least: number, most: number] {
  const box = [
    ...axes.map(
      ({ lower, upper }, k) => [symbols.position(k), hull(constant(lower), constant(upper))] as const,
    ),
    [symbols.time(), hull(constant(0), constant(time === Infinity ? 0 : time))] as const,
  ];
  const { lower, upper } = bounds(withPresentNumbers(formula), box);
  return [
    lower.op === "constant" ? lower.value : -Infinity,
    upper.op === "constant" ? upper.value : Infinity,
  ];
}

/** Encloses the initial values. */
export function initialRange(problem: HamiltonJacobiProblem): [least: number, most: number] {
  const { initial, initialValues } = problem;
  if (!initialValues) return rangeOver(problem, initial);
  const shares = inShares(initialValues, (from, to) => extremesOf(initialValues, from, to));
  return [Math.min(...shares.map(([least]) => least)), Math.max(...shares.map(([, most]) => most))];
}

/**
 * The values that the comparison principle allows at the end: a constant above the data, moved at the rate of H for
 * a flat phi, stays above the solution, and likewise below. Nothing is known where H depends on phi, or where a
 * slope is given or may come in from outside.
 */
export function allowedRange(problem: HamiltonJacobiProblem): [least: number, most: number] | undefined {
  const { hamiltonian, axes, time } = problem;
  const sides = sidesOf(problem);
  const varies = dependsOn(...axes.map((_, k) => symbols.position(k)))(hamiltonian);
  if (time === Infinity || problem.reachability || dependsOn(symbols.phi())(hamiltonian)) return undefined;
  if (sides.some(({ kind }) => kind === "slope")) return undefined;
  if (sides.some(isOpen) && (varies || inflowsOf(problem).length)) return undefined;
  const [slowest, fastest] = rangeOver(problem, hamiltonianOf(problem).at(axes.map(() => constant(0))));
  const given = sides.flatMap((side) => (side.kind === "value" ? rangeOver(problem, side.formula) : []));
  const data = [...initialRange(problem), ...given];
  // A boundary's value may be given at any time, and so may not have moved at all.
  const rates = given.length ? [slowest, fastest, 0] : [slowest, fastest];
  return [Math.min(...data) - time * Math.max(...rates), Math.max(...data) - time * Math.min(...rates)];
}
