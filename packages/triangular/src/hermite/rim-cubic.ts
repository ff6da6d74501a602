import { add, dot, formula, mul, pow, sub, type Expr, type Scale } from "@hjkit/method";
import {
  areaOf,
  centroidOf,
  cornerAt,
  LeastSquares,
  type Found,
  type Tables,
  type Triangulation,
} from "@hjkit/method/triangles";
import type { Cell } from "./cell.js";
import { trianglesAround } from "./hessian.js";

/** The work field of a cubic's second derivatives at the centroid, and then of its third by xxx, xxy, xyy and yyy. */
export const CUBIC = "cubic";
export const CUBIC_TERMS = 7;

const FEWEST = 10;
const MOST = 14;
/** The fit is half trusted when it misses this share of the squared differences. */
const HALF_TRUSTED = 0.02;
/**
 * Misses below this share of a typical slope are no sign of a kink. Where the curvature vanishes the differences do
 * too; a fit that was dropped there would leave a ripple, which would keep it from being trusted again.
 */
const NEGLIGIBLE = 0.03;

/** The means of xx, xy and yy over a triangle, with x and y taken from its centroid. */
export function momentsOf(mesh: Triangulation, t: number): number[] {
  const [cx, cy] = centroidOf(mesh, t);
  const moments = [0, 0, 0];
  for (let k = 0; k < 3; k++) {
    const [x, y] = cornerAt(mesh, 3 * t + k);
    productsOf([x - cx, y - cy]).forEach((product, m) => (moments[m] += product / 12));
  }
  return moments;
}

export const productsOf = ([x, y]: readonly number[]): number[] => [x * x, x * y, y * y];

/**
 * For each axis, the weights on a cubic's derivatives that give the change in its gradient between two places.
 * @param products by how much their means of xx, xy and yy differ.
 */
export function changeWeights([x, y]: readonly number[], [xx, xy, yy]: readonly number[]): number[][] {
  return [
    [x, y, 0, xx / 2, xy, yy / 2, 0],
    [0, x, y, 0, xx / 2, xy, yy / 2],
  ];
}

/** Those weights from the mean over a triangle to the mean over another. */
export function weightsBetweenMeans(mesh: Triangulation, t: number, { node, x, y }: Found): number[][] {
  const own = momentsOf(mesh, t);
  const other = momentsOf(mesh, node);
  return changeWeights(
    [x, y],
    productsOf([x, y]).map((product, m) => product + other[m] - own[m]),
  );
}

/**
 * The derivatives of a cubic that is fitted to the means around each wanted triangle. `trust` is near 1 if it fits
 * them, and near 0 at a kink.
 */
export function fittedCubic(
  { mesh, table }: Tables,
  { means }: Cell,
  wanted: { readonly name: string; has(t: number): boolean },
  { slope }: Scale,
): { derivatives: Expr[]; trust: Expr } {
  const data = 2 * MOST;
  const solver = new LeastSquares(data, CUBIC_TERMS);
  const { numbers, value } = table({
    name: `${wanted.name} cubic`,
    numbers: 1 + 2 * data * CUBIC_TERMS,
    places: MOST,
    fill(t, into, places) {
      places.fill(t);
      if (!wanted.has(t)) return;
      const around = trianglesAround(mesh, t, FEWEST, MOST);
      const rows = around.flatMap((other) => weightsBetweenMeans(mesh, t, other));
      const nearness = around.flatMap(({ x, y }) => Array<number>(2).fill(areaOf(mesh, t) / (x * x + y * y)));
      rows.forEach((row, i) =>
        row.forEach((term, m) => (solver.matrix[i * CUBIC_TERMS + m] = nearness[i] * term)),
      );
      // With no data to spare, a fit could not tell a kink.
      if (around.length < FEWEST || !solver.invert(rows.length, CUBIC_TERMS)) return;
      places.set(around.map(({ node }) => node));
      into.set([1, ...rows.flat()]);
      for (let m = 0; m < CUBIC_TERMS; m++)
        into.set(
          nearness.map((weight, i) => weight * solver.inverse[m * rows.length + i]),
          1 + data * (CUBIC_TERMS + m),
        );
    },
  });
  const isFitted = numbers[0];
  const rows = numbers.slice(1, 1 + data * CUBIC_TERMS);
  const inverse = numbers.slice(1 + data * CUBIC_TERMS);
  const differences = Array.from({ length: MOST }, (_, j) =>
    means.map((mean, axis) => sub(value(j, 1 + axis), mean)),
  ).flat();
  const derivatives = Array.from({ length: CUBIC_TERMS }, (_, m) =>
    dot(inverse.slice(m * data, (m + 1) * data), differences),
  );
  const misses = differences.map((difference, i) =>
    sub(difference, dot(rows.slice(i * CUBIC_TERMS, (i + 1) * CUBIC_TERMS), derivatives)),
  );
  const trust = formula("isFitted / (1 + (missed / (half * total + floor))^2)", {
    isFitted,
    missed: add(...misses.map((miss) => pow(miss, 2))),
    total: add(...differences.map((difference) => pow(difference, 2))),
    half: HALF_TRUSTED,
    floor: pow(mul(NEGLIGIBLE, slope), 2),
  });
  return { derivatives, trust };
}
