import { InputError, symbols, type ConservationProblem, type Law, type Precision } from "@hjkit/contracts";
import { describePoint } from "@hjkit/contracts/internal";
import { evaluator, type Expr } from "@hjkit/expr";
import { probesOf } from "@hjkit/problem/internal";
import { formulaLaw, jacobianOf } from "./formula-law.js";
import { eulerLaw } from "./gas.js";

/** A problem's law. Until it is taken `at` a place, its expressions use `symbols.position`. */
export function lawOf({ law, axes }: ConservationProblem, precision: Precision = "f64"): Law {
  if (law.kind === "vorticity")
    throw new InputError("this scheme has no stream function; use fd-hweno5 or split-weno5", {
      path: ["scheme"],
    });
  return law.kind === "euler" ? eulerLaw(law, axes.length, precision) : formulaLaw(law, precision);
}

/** The values of functions of the state, at t = 0 and at a few points spread through the domain. */
export function atStart(
  problem: ConservationProblem,
  law: Law,
  terms: (state: readonly Expr[]) => readonly Expr[],
): { point: number[]; values: number[] }[] {
  const inputs = [...problem.axes.map((_, axis) => symbols.position(axis)), symbols.time()];
  const evaluate = evaluator(terms(law.conserved(problem.initial)), inputs);
  return probesOf(problem).map((point) => ({ point, values: [...evaluate([...point, 0])] }));
}

/** Hermite's test: the eigenvalues are real if the Hankel matrix of their power sums has no negative pivot. */
function hasRealEigenvalues(matrix: readonly (readonly number[])[]): boolean {
  const n = matrix.length;
  const sums = [n];
  for (let power = matrix; sums.length < 2 * n - 1;) {
    sums.push(power.reduce((trace, row, i) => trace + row[i], 0));
    power = power.map((row) =>
      row.map((_, j) => row.reduce((sum, entry, k) => sum + entry * matrix[k][j], 0)),
    );
  }
  const scale = Math.max(...sums.slice(1).map((sum, k) => Math.abs(sum) ** (1 / (k + 1)))) || 1;
  let rest = matrix.map((_, i) => matrix.map((_, j) => sums[i + j] / scale ** (i + j)));
  while (rest.length) {
    const [[pivot, ...row], ...below] = rest;
    // A pivot of zero stands for repeated eigenvalues, and ends the sequence.
    if (!(pivot > 1e-9)) return !(pivot < -1e-7);
    rest = below.map(([first, ...others]) => others.map((entry, j) => entry - (first * row[j]) / pivot));
  }
  return true;
}

/** Refuses a user's system whose initial waves have complex speeds, since it has no stable solution. */
export function refuseIllPosed(problem: ConservationProblem, law: Law): void {
  if (problem.law.kind !== "formulas" || law.size === 1) return;
  problem.law.flux.forEach((flux, axis) => {
    const entries = formulaLaw({ flux: jacobianOf(flux), source: flux }, "f64");
    const rows = (state: readonly Expr[]): Expr[] => flux.flatMap((_, i) => entries.flux(i, state));
    for (const { point, values } of atStart(problem, law, rows)) {
      if (hasRealEigenvalues(flux.map((_, i) => values.slice(i * law.size, (i + 1) * law.size)))) continue;
      const place = describePoint(problem.axes, point);
      throw new InputError(
        `the system is not hyperbolic: the initial waves have no real speeds at ${place}`,
        {
          path: ["flux", problem.axes[axis].name],
        },
      );
    }
  });
}
