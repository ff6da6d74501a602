import { evaluator, InputError, neg, substitute, symbols, type HamiltonJacobiProblem } from "@hjkit/method";
import { sampleGradient, samplesOf } from "./samples.js";

/** Which ends of an axis are walls. */
export interface Walls {
  readonly lower: boolean;
  readonly upper: boolean;
}

/** The walls of each axis. @throws InputError where the mirror image of phi would solve another equation. */
export function wallsOf(name: string, problem: HamiltonJacobiProblem): Walls[] {
  return problem.axes.map(({ boundary, name: axisName }, axis) => {
    const [lower, upper] =
      boundary === "periodic" ? [false, false] : boundary.map(({ kind }) => kind === "wall");
    if ((lower || upper) && !isEven(problem, axis))
      throw new InputError(`${name} takes a wall only if H is even in phi_${axisName}`, {
        path: ["boundary"],
      });
    return { lower, upper };
  });
}

function isEven(problem: HamiltonJacobiProblem, axis: number): boolean {
  const { hamiltonian, axes } = problem;
  const x = axes.map((_, k) => symbols.position(k));
  const p = axes.map((_, k) => symbols.gradient(k));
  const mirrored = substitute(hamiltonian, [[p[axis], neg(p[axis])]]);
  const evaluate = evaluator([hamiltonian, mirrored], [...x, symbols.time(), symbols.phi(), ...p]);
  return !samplesOf(problem, 8192).some((sample, i) => {
    const [value, image] = evaluate([...sample, 1, ...sampleGradient(i, axes.length)]);
    return Math.abs(value - image) > 1e-12 * Math.abs(value);
  });
}
