import {
  constant,
  InputError,
  load,
  mul,
  STATE,
  type Expr,
  type GuardedUnknowns,
  type NumericalHamiltonian,
} from "@hjkit/method";
import type { Formulation } from "./formulation.js";
import type { Space } from "./space.js";

/** A scheme for the gradient falls back on its own flux. Local speeds are monotone across a face, which is enough. */
export const isMonotoneAcrossFaces = (hamiltonian?: NumericalHamiltonian): boolean =>
  !hamiltonian || hamiltonian.monotone || hamiltonian.name === "fully-local-lf";

/** The modes on rectangles as the guard sees them, given their rates. */
export function guardedModes(
  space: Space,
  { name, degree, unknown }: Formulation,
  rates: readonly Expr[],
): GuardedUnknowns {
  if (!degree) throw new InputError(`${name} holds no slopes for a guard to watch`, { path: ["scheme"] });
  const values = space.basis.map((_, m) => load(STATE, [], m));
  const meansOf = (modes: readonly Expr[]): { mean: Expr; gradient: Expr[] } => ({
    mean: modes[0],
    gradient: space.gradientCoefficients(modes).map(([mean]) => mean),
  });
  return {
    ...meansOf(values),
    values,
    isCrude: degree === 1,
    linear(mean, gradient) {
      const modes = [mean, ...gradient.map((slope, axis) => mul(slope, space.elements.width(axis)))];
      return values.map((_, m) => modes[m] ?? constant(0));
    },
    ...(unknown === "gradient" && { conserved: meansOf(rates) }),
  };
}
