import { add, dot, formula, mul, pow, sub, type Expr } from "@hjkit/method";
import {
  across,
  nextLayer,
  type Found,
  type Tables,
  type Triangulation,
  type Vector,
} from "@hjkit/method/triangles";
import { NodeFitter } from "../node-fits.js";
import { centroidFrom, vectorOf, type Cell } from "./cell.js";

/** The work field of each triangle's fitted second derivatives. */
export const HESSIAN = "hessian";

/** The second derivatives by xx, xy and yy. */
export type Hessian = readonly Expr[];

const FEWEST = 5;
const MOST = 9;
/** The fit is half trusted when it misses this share of the squared differences. */
const HALF_TRUSTED = 0.1;

/** The change in the gradient over an offset. */
export const changeOver = (hessian: Hessian, offset: readonly Expr[]): Vector =>
  vectorOf((axis) => dot(hessian.slice(axis, axis + 2), offset));

/** The triangles within two steps of one, or within more steps if those are too few. */
export function trianglesAround(mesh: Triangulation, t: number, fewest: number, most: number): Found[] {
  const found: Found[] = [];
  let layer = [0, 1, 2].flatMap((k) => across(mesh, 3 * t + k) ?? []);
  for (let steps = 0; steps < 2 || (steps < fewest - 1 && found.length < fewest); steps++) {
    for (const next of layer.map((visit) => centroidFrom(mesh, t, visit))) {
      const isSame = ({ x, y }: Found): boolean =>
        Math.hypot(x - next.x, y - next.y) < 1e-6 * Math.hypot(x, y);
      if (!found.some(isSame)) found.push(next);
    }
    layer = nextLayer(mesh, layer);
  }
  return found.slice(0, most);
}

/** The slopes of planes fitted to the means around a triangle. `trust` is near 1 if they fit, and near 0 at a kink. */
export function fittedHessian({ mesh, table }: Tables, { means }: Cell): { hessian: Hessian; trust: Expr } {
  const fitter = new NodeFitter();
  const { numbers, value } = table({
    name: "hermite hessian",
    numbers: 4 * MOST,
    places: MOST,
    fill(t, into, places) {
      const around = trianglesAround(mesh, t, FEWEST, MOST);
      places.fill(t).set(around.map(({ node }) => node));
      fitter.fit(around, (x, y) => [x, y], 2)?.forEach((row, axis) => into.set(row, axis * MOST));
      around.forEach(({ x, y }, j) => into.set([x, y], 2 * (MOST + j)));
    },
  });
  const differences = means.map((mean, axis) =>
    Array.from({ length: MOST }, (_, j) => sub(value(j, 1 + axis), mean)),
  );
  const slope = (of: number, by: number): Expr =>
    dot(numbers.slice(by * MOST, (by + 1) * MOST), differences[of]);
  const hessian = [slope(0, 0), mul(0.5, add(slope(0, 1), slope(1, 0))), slope(1, 1)];
  const misses = differences.map((own, axis) =>
    own.map((difference, j) =>
      sub(difference, changeOver(hessian, numbers.slice(2 * (MOST + j), 2 * (MOST + j + 1)))[axis]),
    ),
  );
  const [missed, total] = [misses, differences].map((all) => add(...all.flat().map((x) => pow(x, 2))));
  const trust = formula("1 / (1 + (missed / (half * total + 1e-30))^2)", {
    missed,
    total,
    half: HALF_TRUSTED,
  });
  return { hessian, trust };
}
