import type { FaceStates, NumericalFlux } from "@hjkit/contracts";
import { le, lt, select, type Expr } from "@hjkit/expr";
import { exactGasState } from "./exact-riemann.js";
import { requireGas } from "./hll.js";
import { monotonePath } from "./scalar-path.js";

/** For a scalar, where the flux is least on a rising jump and greatest on a falling one. */
function scalarState(face: FaceStates): Expr[] {
  const { law, axis, left, right } = face;
  const rises = le(left[0], right[0]);
  const flux = (u: Expr): Expr => law.flux(axis, [u])[0];
  const [best] = monotonePath(face)
    .map((u) => [u, flux(u)])
    .reduce(([u, f], [v, g]) => {
      const better = select(rises, lt(g, f), lt(f, g));
      return [select(better, v, u), select(better, g, f)];
    });
  return [best];
}

function exactFlux(name: string, own: Partial<NumericalFlux>): NumericalFlux {
  const state = (face: FaceStates): Expr[] =>
    face.law.size === 1
      ? scalarState(face)
      : exactGasState(
          requireGas(face.law, name, "scalar laws and gas dynamics"),
          face.axis,
          face.left,
          face.right,
        );
  return {
    kind: "flux",
    name,
    monotone: true,
    state,
    evaluate: (face) => face.law.flux(face.axis, state(face)),
    ...own,
  };
}

/** The flux of the exact solution of the Riemann problem, for a scalar law or a gas. */
export const godunovFlux = (): NumericalFlux =>
  exactFlux("godunov", {
    description: "The exact Riemann solver, for a scalar law or a gas",
    sources: ["Godunov 1959"],
  });

/** The generalised Riemann solver: the exact state at the face, expanded in time from upwinded derivatives. */
export const generalisedRiemannFlux = (): NumericalFlux =>
  exactFlux("grp", {
    description: "The generalised Riemann solver, for one-step DG",
    sources: ["Titarev, Toro 2002"],
    generalised: true,
  });
