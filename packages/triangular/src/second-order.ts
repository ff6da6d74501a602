import {
  add,
  dot,
  secondDerivativesIn,
  secondOrderPart,
  sub,
  type Expr,
  type HamiltonJacobiProblem,
} from "@hjkit/method";
import type { Point, Tables } from "@hjkit/method/triangles";
import { applyRows, NEIGHBOURS, NodeFitter, offsetsAround } from "./node-fits.js";

/** Near neighbours count for much more, which makes the fit damp the shortest waves as a compact stencil does. */
const DECAY = 4;

/** What a fit may choose at a node: the slopes along some directions, and second derivatives. */
export interface Freedom {
  readonly slopes: readonly Point[];
  /** If set, only the second derivative along this direction; none if it is zero. */
  readonly bendsAlong?: Point;
}

const FREE: Freedom = {
  slopes: [
    [1, 0],
    [0, 1],
  ],
};

/**
 * The terms of H with second derivatives, which come from a quadratic fitted around each node. Slopes that the
 * fit is not free to choose are those of `gradient`.
 */
export function secondOrderTerms(
  problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">,
  { mesh, table }: Tables,
  rings: readonly (readonly number[])[],
  { phi, gradient }: { phi: Expr; gradient: readonly Expr[] },
  freedoms?: (node: number) => Freedom,
): { value: Expr; frequency: Expr } {
  if (!secondDerivativesIn(problem).length) return { value: add(), frequency: add() };
  const fitter = new NodeFitter();
  const fits = table({
    name: "second derivatives",
    numbers: 3 * (NEIGHBOURS + 3),
    places: NEIGHBOURS,
    fill(node, numbers, places) {
      const { slopes, bendsAlong: t } = freedoms?.(node) ?? FREE;
      const termsAt = (x: number, y: number): number[] => [
        ...(t ? [(t[0] * x + t[1] * y) ** 2 / 2] : [(x * x) / 2, x * y, (y * y) / 2]),
        ...slopes.map(([a, b]) => a * x + b * y),
      ];
      const offsets = offsetsAround(mesh, rings[node]);
      const rows = t && !t[0] && !t[1] ? undefined : fitter.fit(offsets, termsAt, DECAY);
      places.set(offsets.map(({ node }) => node));
      for (let m = 0; rows && m < 3; m++) {
        const row = t ? rows[0].map((weight) => weight * t[m >> 1] * t[(m + 1) >> 1]) : rows[m];
        const sum = (term: (weight: number, j: number) => number): number =>
          row.reduce((total, weight, j) => total + term(weight, j), 0);
        const imposed = freedoms ? [sum((w, j) => w * offsets[j].x), sum((w, j) => w * offsets[j].y)] : [];
        numbers.set(row, m * NEIGHBOURS);
        numbers.set([sum(Math.abs) + Math.abs(sum((w) => w)), ...imposed], 3 * (NEIGHBOURS + m));
      }
    },
  });
  const extras = (m: number): Expr[] => fits.numbers.slice(3 * (NEIGHBOURS + m), 3 * (NEIGHBOURS + m + 1));
  const second = applyRows(fits, 3, phi).map((value, m) => sub(value, dot(extras(m).slice(1), gradient)));
  return secondOrderPart(
    problem,
    gradient,
    (a, b) => second[a + b],
    (a, b) => extras(a + b)[0],
  );
}
