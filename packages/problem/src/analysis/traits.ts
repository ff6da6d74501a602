import {
  InputError,
  reuseOf,
  symbols,
  type ConservationProblem,
  type HamiltonJacobiProblem,
} from "@hjkit/contracts";
import { secondDerivativesIn } from "@hjkit/contracts/internal";
import {
  abs,
  add,
  bounds,
  constant,
  dependsOn,
  differentiate,
  div,
  formula,
  lt,
  max,
  mul,
  pow,
  select,
  sub,
  substitute,
  variablesOf,
  type Expr,
} from "@hjkit/expr";
import { isConvexOrConcave, polynomialIn, postorder, withPresentNumbers } from "@hjkit/expr/internal";
import { resolutionOf } from "./forecast.js";
import { hamiltonianOf } from "./hamiltonian.js";
import { remembered } from "./remembered.js";

// What any method needs to know about a flux, or about H besides its first-order part. Position, time and phi stay symbols.

function isShownConvexOrConcave(problem: HamiltonJacobiProblem, formula: Expr): boolean {
  const { gradient } = hamiltonianOf(problem);
  const box = [...problem.axes, { lower: 0, upper: Math.min(problem.time, 1e30) }].map(
    ({ lower, upper }, k) => {
      const symbol = k < gradient.length ? symbols.position(k) : symbols.time();
      return [symbol, { lower: constant(lower), upper: constant(upper) }] as const;
    },
  );
  return isConvexOrConcave(formula, gradient, box);
}

/** Whether the form of H shows that for any numbers and at any time. */
const isAlwaysConvexOrConcave = remembered(
  ({ hamiltonian }: HamiltonJacobiProblem) => hamiltonian,
  (problem) => {
    const { formula, gradient } = hamiltonianOf(problem);
    return isConvexOrConcave(formula, gradient);
  },
);

/** Whether H is shown to be convex or concave in the gradient, at each place and time of the problem. */
export function isConvexOrConcaveProblem(problem: HamiltonJacobiProblem): boolean {
  return (
    isAlwaysConvexOrConcave(problem) ||
    reuseOf(problem).assume((now) =>
      isShownConvexOrConcave(now, withPresentNumbers(hamiltonianOf(now).formula)),
    )
  );
}

/** Whether a scalar law's flux may have an inflection in some direction. */
export function mayHaveInflection(problem: ConservationProblem): boolean {
  return reuseOf(problem).assume(({ law, unknowns }) => {
    if (law.kind !== "formulas" || unknowns.length > 1) return false;
    const u = symbols.unknown(0);
    const degreeOf = (flux: Expr): number => (polynomialIn(u)(flux)?.length ?? Infinity) - 1;
    const curved = [...new Set(law.flux.flat().map(withPresentNumbers))].filter((flux) => degreeOf(flux) > 1);
    if (curved.every((flux) => degreeOf(flux) === 2)) return false;
    return curved.length > 1 || !isConvexOrConcave(curved[0], [u]);
  });
}

/** The radicands in H that involve the gradient and can vanish. There H has the tip of a cone, and no Taylor series. */
export function conesOf({ hamiltonian, axes }: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): Expr[] {
  const usesGradient = dependsOn(...axes.map((_, axis) => symbols.gradient(axis)));
  const anywhere = { lower: constant(-1e6), upper: constant(1e6) };
  return postorder([hamiltonian]).flatMap(({ op, args }) => {
    const isRoot =
      op === "sqrt" || (op === "pow" && !(args[1].op === "constant" && Number.isInteger(args[1].value)));
    if (!isRoot || !usesGradient(args[0])) return [];
    const { lower } = bounds(
      args[0],
      variablesOf(args[0]).map((v) => [v, anywhere]),
    );
    return lower.op === "constant" && lower.value > 1e-30 ? [] : [args[0]];
  });
}

/** Refuses an H whose Taylor series can give any number at all, as it does near the tip of a cone. */
export function refuseCones(problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): void {
  if (!conesOf(problem).length) return;
  const cause =
    "Lax-Wendroff stepping needs the higher derivatives of H, and a root or norm of the gradient has none where it vanishes";
  throw new InputError(`${cause}; use a Runge-Kutta stepper`, { path: ["scheme"] });
}

/** What H's dependence on phi adds to the Courant number of a unit step, so that steps resolve growth and decay. */
export function sourceFrequency(problem: HamiltonJacobiProblem, gradient: readonly Expr[]): Expr {
  const source = hamiltonianOf({
    ...problem,
    hamiltonian: differentiate(problem.hamiltonian, symbols.phi()),
  });
  return div(abs(source.at(gradient)), problem.time === Infinity ? 1 : resolutionOf(problem));
}

/**
 * What second derivatives add to H, and to the Courant number of a unit step; the latter is infinite for diffusion
 * backwards in time. `radius(a, b)` bounds the eigenvalues of the discrete second derivative.
 */
export function secondOrderPart(
  problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">,
  gradient: readonly Expr[],
  second: (a: number, b: number) => Expr,
  radius: (a: number, b: number) => Expr,
): { value: Expr; frequency: Expr } {
  const pairs = secondDerivativesIn(problem);
  // At a peak the level sets have no normal. Any direction is admissible; with none, the peak would never move.
  const flat = lt(add(...gradient.map((p) => pow(p, 2))), 1e-30);
  const values = [
    ...gradient.map((p, axis) => [symbols.gradient(axis), axis ? p : select(flat, 1e-15, p)] as const),
    ...pairs.map(([a, b]) => [symbols.second(a, b), second(a, b)] as const),
  ];
  const slopes = pairs.map(([a, b]) =>
    substitute(differentiate(problem.hamiltonian, symbols.second(a, b)), values),
  );
  const decay = add(...pairs.map(([a, b], i) => mul(radius(a, b), abs(slopes[i]))));
  const backwards = max(0, ...slopes.filter((_, i) => pairs[i][0] === pairs[i][1]));
  return {
    value: substitute(sub(problem.hamiltonian, hamiltonianOf(problem).formula), values),
    // A wave of frequency f decays at a rate of at most 2f under upwinding, so this matches the Courant number.
    frequency: formula("if(backwards > 1e-12, inf, decay / 2)", { backwards, decay, inf: Infinity }),
  };
}
