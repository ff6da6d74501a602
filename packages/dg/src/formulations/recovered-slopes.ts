import { constant, dot, gaussRule, mul, STATE, type Expr } from "@hjkit/method";
import { exponents, legendre } from "../legendre.js";
import { inverse, numberOf } from "../linear.js";
import type { Rectangles } from "../rectangles/elements.js";
import type { FacePoint } from "../setting.js";

/**
 * For two cells of these widths that meet at 0: the slope, at the first centre, at 0 and at the second centre, of
 * the polynomial of degree 2k + 1 that has both cells' Legendre coefficients. Each is a row of weights on those.
 */
function slopeWeights(degree: number, left: number, right: number): number[][] {
  const { points, weights } = gaussRule(2 * degree + 2);
  const unit = (left + right) / 2;
  const powers = Array.from({ length: 2 * degree + 2 }, (_, n) => n);
  const moments = [
    [-left / 2, left],
    [right / 2, right],
  ].flatMap(([centre, width]) =>
    powers.slice(0, degree + 1).map((m) => {
      const basis = points.map(([xi]) => numberOf(legendre(m, constant(xi))));
      const mean = (f: (xi: number, i: number) => number): number =>
        points.reduce((sum, [xi], i) => sum + weights[i] * basis[i] * f(xi, i), 0);
      return powers.map((n) => mean((xi) => ((centre + xi * width) / unit) ** n) / mean((_, i) => basis[i]));
    }),
  );
  const monomials = inverse(moments);
  return [-left / 2, 0, right / 2].map((x) =>
    powers.map((j) =>
      powers.reduce((sum, n) => sum + (n ? (n * (x / unit) ** (n - 1) * monomials[n][j]) / unit : 0), 0),
    ),
  );
}

/** The outward slope of the polynomial recovered across a face, at three points of the line between the centres. */
export function slopeRecovery(rectangles: Rectangles, degree: number): (point: FacePoint) => Expr[] {
  const known = new Map<string, number[][]>();
  function weightsFor(left: number, right: number): number[][] {
    if (!known.has(`${left} ${right}`)) known.set(`${left} ${right}`, slopeWeights(degree, left, right));
    return known.get(`${left} ${right}`) as number[][];
  }
  const modes = exponents(degree, rectangles.axes.length);

  return ({ face, at }) => {
    const index = rectangles.faces.indexOf(face);
    const axis = index >> 1;
    const upper = index & 1;
    const { uniform, spacing } = rectangles.centres.axes[axis];
    // Along the normal through the point, each cell's solution is a polynomial in one variable.
    const coefficients = (
      upper ? [rectangles.cell, face.neighbour] : [face.neighbour, rectangles.cell]
    ).flatMap((cell) =>
      Array.from({ length: degree + 1 }, (_, along) => {
        const used = modes.flatMap((degrees, m) => (degrees[axis] === along ? [m] : []));
        const across = (m: number): Expr =>
          modes[m].length > 1
            ? at(legendre(modes[m][1 - axis], rectangles.reference[1 - axis]))
            : constant(1);
        return dot(
          used.map(across),
          used.map((m) => cell.read(STATE, m)),
        );
      }),
    );
    return [0, 1, 2].map((sample) => {
      const stretched = (i: number): number[] =>
        weightsFor(rectangles.widthOf(axis, i + upper - 1), rectangles.widthOf(axis, i + upper))[sample];
      const weight = (j: number): Expr =>
        uniform
          ? constant(weightsFor(spacing, spacing)[sample][j])
          : rectangles.table(`recovery ${upper} ${sample} ${j}`, axis, (i) => stretched(i)[j]);
      return mul(
        upper ? 1 : -1,
        dot(
          coefficients.map((_, j) => weight(j)),
          coefficients,
        ),
      );
    });
  };
}
