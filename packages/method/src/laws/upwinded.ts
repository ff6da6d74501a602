import { symbols, type Law, type State } from "@hjkit/contracts";
import { formula, max, min, mul, taylorSeries, type Expr } from "@hjkit/expr";
import { combine } from "./states.js";

/**
 * Solves the linear Riemann problems about a state, such as those for the derivatives at a face: each field is taken
 * from its upwind side, and one at rest from both. Without eigenvectors the result is HLL's mean state.
 */
export function upwinded(law: Law, axis: number, state: State): (left: State, right: State) => Expr[] {
  const waves = law.characteristics?.(axis, state);
  if (waves) {
    // The switch is gradual over speeds that are zero up to rounding, so that symmetric flows stay symmetric.
    const { lower, upper } = law.waves(axis, state);
    const still = formula("1e-7 * (upper - lower) + 1e-30", { lower, upper });
    const shares = waves.speeds.map((speed) =>
      formula("clamp(speed * (1 / still), -1, 1) / 2", { speed, still }),
    );
    return (left, right) => {
      const jumps = waves.toFields(combine([1, -1], [left, right]));
      return combine(
        [0.5, 0.5, 1],
        [left, right, waves.fromFields(jumps.map((jump, k) => mul(shares[k], jump)))],
      );
    };
  }
  const range = law.waves(axis, state);
  const names = { slow: min(range.lower, 0), fast: max(range.upper, 0) };
  const timesJacobian = (change: State): Expr[] => {
    const unknowns = state.map((_, c) => symbols.unknown(c));
    const series = unknowns.map((u, c) => [u, [state[c], change[c]]] as const);
    return law.flux(axis, unknowns).map((flux) => taylorSeries(flux, series, 1)[1]);
  };
  return (left, right) =>
    timesJacobian(combine([1, -1], [left, right])).map((push, c) =>
      formula("if(fast == 0, b, if(slow == 0, a, (fast * b - slow * a + push) / (fast - slow)))", {
        ...names,
        a: left[c],
        b: right[c],
        push,
      }),
    );
}
