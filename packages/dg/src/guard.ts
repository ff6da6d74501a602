import {
  add,
  constant,
  formula,
  InputError,
  load,
  mul,
  STATE,
  type Expr,
  type GuardedUnknowns,
  type NumericalHamiltonian,
} from "@hjkit/method";
import type { Context, Formulation } from "./formulation.js";
import type { Flux } from "./formulations/gradient-form.js";
import type { Setting } from "./setting.js";

/** A scheme for the gradient falls back on its own flux. Local speeds are monotone across a face, which is enough. */
export const isMonotoneAcrossFaces = (hamiltonian?: NumericalHamiltonian): boolean =>
  !hamiltonian || hamiltonian.monotone || hamiltonian.name === "fully-local-lf";

/**
 * The rate of the mean of a linear phi whose values at the faces follow the fluxes there. The mean of H within the cell
 * lacks their dissipation, so that at a standing kink it would dig an ever deeper dent.
 */
function meanRateByFaces(setting: Setting, flux: Flux, own: Expr): Expr {
  const { faces, reference } = setting.space.elements;
  const fluxes = faces.map((face) => flux.through(setting.pointOn(face, face.rule(1).points[0]))[0]);
  return formula("(1 - dimensions) * own - sum / 2", {
    dimensions: reference.length,
    own,
    sum: add(...fluxes),
  });
}

/** The modes on rectangles as the guard sees them, given their rates. */
export function guardedModes(
  context: Context,
  formulation: Formulation,
  rates: readonly Expr[],
): GuardedUnknowns {
  const { setting } = context;
  const { space } = setting;
  const { name, degree } = formulation;
  const flux = formulation.flux?.(context);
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
    ...(flux && { conserved: { ...meansOf(rates), mean: meanRateByFaces(setting, flux, rates[0]) } }),
  };
}
