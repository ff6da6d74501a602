import { requireOption, withDefaults, type Law, type NumericalFlux, type State } from "@hjkit/core";
import { formula, max, mul, type Expr } from "@hjkit/expr";

/** The mean of the two fluxes, with the dissipation of a wave of this speed. */
export function dissipated(law: Law, axis: number, left: State, right: State, speed: Expr): Expr[] {
  const [a, b] = [law.flux(axis, left), law.flux(axis, right)];
  return a.map((_, c) =>
    formula("(a + b - speed * (v - u)) / 2", { a: a[c], b: b[c], u: left[c], v: right[c], speed }),
  );
}

const localSpeed = (law: Law, axis: number, left: State, right: State): Expr =>
  max(...new Set(law.speedBounds(axis, left, right)));

/** The local Lax-Friedrichs flux. With the cells' own states it keeps them physical up to Courant number 1. */
export const rusanov = (law: Law, axis: number, left: State, right: State): Expr[] =>
  dissipated(law, axis, left, right, localSpeed(law, axis, left, right));

/** The options of `laxFriedrichsFlux`. */
export interface LaxFriedrichsFluxOptions {
  /** Whose fastest wave sets the dissipation: the whole grid's (the default), or the face's. */
  readonly speeds?: "global" | "local";
  /** A factor on that speed, at least 1 (the default). */
  readonly margin?: number;
}

/** The Lax-Friedrichs flux, `lf` or `llf`. */
export function laxFriedrichsFlux(options: LaxFriedrichsFluxOptions = {}): NumericalFlux {
  const splitting = withDefaults<Required<LaxFriedrichsFluxOptions>>("laxFriedrichsFlux", options, {
    speeds: "global",
    margin: 1,
  });
  const { speeds, margin } = splitting;
  requireOption(
    "laxFriedrichsFlux",
    "speeds",
    speeds,
    speeds === "global" || speeds === "local",
    "global or local",
  );
  const name = speeds === "global" ? "lf" : "llf";
  requireOption(name, "margin", margin, margin >= 1 && margin <= 1.5, "from 1 to 1.5");
  return {
    kind: "flux",
    name,
    description: `Lax-Friedrichs, with the fastest wave ${speeds === "global" ? "on the grid" : "at the face"}`,
    monotone: true,
    splitting,
    options: { margin },
    tune: (changes) => laxFriedrichsFlux({ ...options, ...changes }),
    evaluate(face) {
      const { law, axis, left, right } = face;
      const speed = speeds === "global" ? face.globalSpeed : localSpeed(law, axis, left, right);
      return dissipated(law, axis, left, right, mul(margin, speed));
    },
  };
}
