import type { FaceStates, NumericalFlux } from "@hjkit/contracts";
import { div, formula, sub, type Expr } from "@hjkit/expr";
import { dissipated } from "@hjkit/method/internal";
import { combine } from "@hjkit/method/laws";

/** The share `blend` of Richtmyer's flux, and the rest of the Lax-Friedrichs one. */
function blended(face: FaceStates, blend: Expr | number): Expr[] {
  const { law, axis, left, right, ratio } = face;
  const half = div(ratio, 2);
  const halfStep = combine(
    [0.5, 0.5, half, sub(0, half)],
    [left, right, law.flux(axis, left), law.flux(axis, right)],
  );
  return combine(
    [blend, sub(1, blend)],
    [law.flux(axis, halfStep), dissipated(law, axis, left, right, face.globalSpeed)],
  );
}

/**
 * The first-order centred flux. Its Lax-Friedrichs half takes the fastest wave, as in Qiu (2007): the speed
 * `width / step` of the original is unstable at the short steps of DG.
 */
export const forceFlux = (): NumericalFlux => ({
  kind: "flux",
  name: "force",
  description: "The mean of the Lax-Friedrichs and Richtmyer fluxes",
  sources: ["Toro 1997"],
  monotone: false,
  centred: 0.5,
  evaluate: (face) => blended(face, 0.5),
});

/** Moves from FORCE to Richtmyer's flux where the last component, the energy of a gas, is smooth. */
export const flicFlux = (): NumericalFlux => ({
  kind: "flux",
  name: "flic",
  description: "FORCE, limited towards the Richtmyer flux by minbee",
  sources: ["Toro 1997"],
  monotone: false,
  centred: 1,
  evaluate(face) {
    const jump = (offset: number): Expr =>
      sub(face.cell(offset).at(-1) as Expr, face.cell(offset - 1).at(-1) as Expr);
    const names = { before: jump(-1), own: jump(0), after: jump(1) };
    return blended(
      face,
      formula("(1 + if(own == 0, 0, clamp(min(before / own, after / own), 0, 1))) / 2", names),
    );
  },
});
