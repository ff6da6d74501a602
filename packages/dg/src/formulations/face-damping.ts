import {
  formula,
  hamiltonianOf,
  max,
  type Expr,
  type Hamiltonian,
  type HamiltonJacobiProblem,
  sidesOf,
} from "@hjkit/method";
import type { Elements } from "../elements.js";
import { Rectangles } from "../rectangles/elements.js";
import { isLinear, type Trace } from "../setting.js";

// The gradient's conservation law carries no curl along, so a jump in the slope along a face stays where it is and
// feeds other modes. By Fourier analysis on squares, the worst of them grows by 2% (P2) and 9% (P3) for each cell
// that a wave crosses, if each component is damped at its own speed as printed. At the greater speed it is 0.9% and
// 0.01%, and with the curl carried along nothing grows.

/**
 * Carrying the curl is not conservative, and could move the kinks of an H that is not linear. It also needs the slope
 * along a side where waves enter, which a given normal slope leaves open.
 */
function carriesCurl(problem: HamiltonJacobiProblem): boolean {
  return (
    isLinear(hamiltonianOf(problem)) &&
    !sidesOf(problem).some(({ kind }) => kind === "slope" || kind === "wall")
  );
}

/**
 * The gradient's flux through a face, in the face's frame, with both components damped at the greater speed. For a
 * problem that allows it, it also carries the curl along, as Powell's term does the divergence of a magnetic field.
 * @param across the numerical Hamiltonian across the face, which is damped at the first of the speeds already.
 */
export function dampedFlux(
  problem: HamiltonJacobiProblem,
  h: Hamiltonian,
  { inner, outer }: { readonly inner: Trace; readonly outer: Trace },
  across: Expr,
  speeds: readonly Expr[],
): Expr[] {
  if (speeds.length === 1) return [across];
  const [jump, slip] = inner.slopes.map((a, k) => formula("(a - b) / 2", { a, b: outer.slopes[k] }));
  const [out, along] = carriesCurl(problem) ? [0, 1].map((k) => h.speedAt(k, inner.slopes)) : [0, 0];
  const names = { across, jump, slip, out, along, own: speeds[0], fastest: max(...speeds) };
  return ["across + (fastest - own) * jump + along * slip", "(fastest - out) * slip"].map((text) =>
    formula(text, names),
  );
}

/** P3's worst mode grows by 0.9% a cell on cells this long, and by 8% on cells twice as long. */
const LONGEST_CELL = 2;

/** A reason to doubt a scheme for the gradient on these cells, if there is one. */
export function doubtsOnLongCells(
  problem: HamiltonJacobiProblem,
  elements: Elements,
  degree: number,
): string[] {
  if (degree < 3 || !(elements instanceof Rectangles) || problem.axes.length < 2) return [];
  const [x, y] = problem.axes.map(({ cells }, axis) => {
    const widths = Float64Array.from({ length: cells }, (_, i) => elements.widthOf(axis, i)).sort();
    return { least: widths[0], most: widths[cells - 1] };
  });
  const ratio = Math.max(x.most / y.least, y.most / x.least);
  if (ratio <= LONGEST_CELL * (1 + 1e-9) || carriesCurl(problem)) return [];
  return [
    `some cells are ${ratio.toPrecision(2)} times as long as wide, and on those DG of degree 3 for the gradient ` +
      "can grow unstable; use squarer cells, or cheng-wang-p3",
  ];
}
