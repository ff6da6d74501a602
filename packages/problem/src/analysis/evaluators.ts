import { symbols, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { differentiate, evaluator, type Expr, type Variable } from "@hjkit/expr";
import { hamiltonianOf } from "./hamiltonian.js";
import { remembered } from "./remembered.js";

// A problem's formulas as functions of numbers.

export type Evaluator = ReturnType<typeof evaluator>;
type OfProblem = (problem: HamiltonJacobiProblem) => Evaluator;

export const positionOf = ({ axes }: Pick<HamiltonJacobiProblem, "axes">): Variable[] =>
  axes.map((_, k) => symbols.position(k));

const ofInitial = (outputs: (problem: HamiltonJacobiProblem) => Expr[]): OfProblem =>
  remembered(
    ({ initial }) => initial,
    (problem) => evaluator(outputs(problem), positionOf(problem)),
  );

/** The initial phi at a point. */
export const initialAt = ofInitial(({ initial }) => [initial]);

/** The same, and then its gradient. */
export const initialWithGradientAt = ofInitial((problem) => [
  problem.initial,
  ...positionOf(problem).map((x) => differentiate(problem.initial, x)),
]);

const ofH = (outputs: (h: ReturnType<typeof hamiltonianOf>, position: Variable[]) => Expr[]): OfProblem =>
  remembered(
    ({ hamiltonian }) => hamiltonian,
    (problem) => {
      const h = hamiltonianOf(problem);
      const position = positionOf(problem);
      return evaluator(outputs(h, position), [...position, symbols.time(), symbols.phi(), ...h.gradient]);
    },
  );

/** The first-order part of H, from a position, the time, phi and a gradient. The next two take the same. */
export const hamiltonianAt = ofH(({ formula }) => [formula]);

/** Its derivatives by the gradient. */
export const speedsAt = ofH((h) => h.gradient.map((_, k) => h.speedAt(k, h.gradient)));

/** Its derivatives by position. */
export const forcesAt = ofH(({ formula }, position) => position.map((x) => differentiate(formula, x)));
