import {
  requireOption,
  withDefaults,
  type HermiteTriangleReconstruction,
  type TriangleView,
  type Vector,
} from "@hjkit/contracts";
import {
  abs,
  add,
  constant,
  div,
  dot,
  formula,
  hull,
  mul,
  pow,
  sub,
  type Expr,
  type Operand,
} from "@hjkit/expr";
import type { Point } from "@hjkit/mesh";
import { unitsOf } from "../scale.js";
import { Patch, termsAt, type Operator } from "./hermite-patch.js";
import { DATA, sectorFamily, sideFamily, type Family } from "./hermite-stencils.js";
import { hermitePieces, sideValues } from "./hermite-values.js";
import { hermiteWeights } from "./hermite-weights.js";
import { trustIn } from "./linear-weights.js";

/** The options of `triangleHweno`. */
export interface TriangleHwenoOptions {
  /** 3 (default) or 4. */
  readonly order?: number;
  /** Default: 0.01, with the data scaled to unit size. The paper's 1e-5 costs an order on all but very fine meshes. */
  readonly epsilon?: number;
  /**
   * What the scheme's speed bounds: the velocity's `length` (default), or its larger `component`, as the paper has it.
   * That is less diffusive, and not monotone.
   */
  readonly bound?: "length" | "component";
}

/** A small stencil is discarded if the weights of its linear and quadratic terms are larger than this in all. */
const MOST_GAIN = 40;
/** Those terms are all that a kernel needs of it. */
const KEPT = 5;
/**
 * Where kinks cross, every stencil is rough. So a slope on a side stays within the range of the means around, widened
 * by this share, which leaves room for a smooth extreme.
 */
const SLACK = 0.1;
/** Phi is drawn to its neighbours once it is further from what their means imply than this share of both ranges. */
const LEEWAY = 0.03;

/** A family's row of the table: each small polynomial, and then for each point its place, and by axis its weights and remainder. */
function rowOf(patch: Patch, { small, big }: Family, points: readonly Point[], order: number): number[] {
  const fits = small.map((stencil) => {
    const fit =
      stencil.every((datum) => patch.has(datum)) && patch.fit(stencil, { 2: 1, 5: 2 }[stencil.length] ?? 3);
    const squares =
      fit &&
      fit.rows
        .slice(0, KEPT)
        .reduce((sum, row) => row.reduce((own, weight) => own + weight * weight, sum), 0);
    return fit && (squares as number) <= MOST_GAIN ** 2 ? fit : undefined;
  });
  const isInside = [3, 6, 9].every((datum) => patch.has(datum));
  const usable = fits.slice(0, -1).filter((fit): fit is Operator => isInside && fit !== undefined);
  const row: number[] = [];
  small.forEach((stencil, l) => {
    const fit = fits[l];
    for (let m = 0; m < KEPT; m++) for (let j = 0; j < stencil.length; j++) row.push(fit?.rows[m]?.[j] ?? 0);
  });
  // Around a node with four triangles two cells are one, and a quartic on the rest is unstable.
  const places = new Set(
    big.map((datum) => patch.centres[Math.floor(datum / 3)].map((x) => Math.round(1e6 * x)).join()),
  );
  const degree = 3 * places.size > big.length ? order : 3;
  const whole = patch.fitLoosely(big, degree);
  for (const point of points) {
    row.push(...point);
    for (const axis of [0, 1]) {
      const { weights, remainder } = usable.length
        ? hermiteWeights(patch, usable, whole, termsAt(point, axis), degree)
        : { weights: [], remainder: [] };
      row.push(
        ...fits.slice(0, -1).map((fit) => weights[usable.indexOf(fit as Operator)] ?? 0),
        Number(!usable.length),
      );
      for (const datum of big) row.push(datum < 3 ? 0 : (remainder[datum] ?? 0));
    }
  }
  return row;
}

/**
 * The WENO mean by the sizes of the linear weights, moved towards the big polynomial as far as the stencils agree.
 * Splitting the negative weights instead magnifies the stencils' differences tenfold, and blows up at a kink.
 * @param remainder what the big polynomial has beyond the linear mean.
 */
function blend(
  weights: readonly Expr[],
  trusts: readonly Expr[],
  values: readonly Expr[],
  remainder: Expr,
): Expr {
  const sizes = weights.map((weight) => abs(weight));
  const shares = sizes.map((size, l) => mul(size, trusts[l]));
  const trust = add(...shares);
  // The harmonic over the arithmetic mean of the trusts is near 1 on smooth data, and near 0 at a kink.
  const doubt = dot(
    sizes,
    trusts.map((own) => div(1, own)),
  );
  return formula("big + (1 - total^2 / (trust * doubt))^2 * (weighted / trust - big)", {
    trust,
    doubt,
    total: add(...sizes),
    weighted: dot(shares, values),
    big: add(dot(weights, values), remainder),
  });
}

function reconstruct({ mesh, table }: TriangleView, order: number, epsilon: Operand): Vector[][] {
  const families = [...[0, 1, 2].map((sector) => sectorFamily(order, sector)), sideFamily(order)];
  const pointsOf = (f: number): number => (f < 3 ? 1 : 6);
  const lengths = families.map(
    ({ small, big }, f) => KEPT * small.flat().length + pointsOf(f) * 2 * (1 + small.length + big.length),
  );
  const patch = new Patch(mesh);
  const { numbers, value } = table({
    name: `hermite ${order}`,
    places: DATA / 3,
    numbers: lengths.reduce((sum, length) => sum + length, 1 + (2 * DATA) / 3),
    fill(triangle, into, places) {
      patch.moveTo(triangle);
      places.set(patch.cells.map((cell) => cell ?? triangle));
      const rows = families.map((family, f) =>
        rowOf(patch, family, f < 3 ? [[0, 0]] : patch.sidePoints(), order),
      );
      into.set([patch.size].concat(...patch.centres, ...rows));
    },
  });
  let cursor = 0;
  const take = (count: number): Expr[] => numbers.slice(cursor, (cursor += count));
  const [size] = take(1);
  const means = [value(0, 1), value(0, 2)];
  const centres = Array.from({ length: DATA / 3 }, () => take(2));
  // The data are taken less the triangle's own plane and in units of slope, so that a plane gives exact zeros.
  const data = Array.from({ length: DATA / 3 }, (_, cell) => [
    sub(mul(sub(value(cell), value(0)), div(1, size)), dot(centres[cell], means)),
    ...means.map((mean, axis) => sub(value(cell, 1 + axis), mean)),
  ]).flat();
  const reaches = [1, 2].map((part) => hull(...data.filter((_, datum) => datum % 3 === part)));
  const spread = mul(LEEWAY, add(...reaches.map(({ lower, upper }) => sub(upper, lower))));
  const gaps = [1, 2, 3].map((cell) =>
    sub(data[3 * cell], mul(0.5, dot(centres[cell], data.slice(3 * cell + 1)))),
  );
  const spike = formula("gap - clamp(gap, -spread, spread)", { gap: mul(1 / 3, add(...gaps)), spread });
  return families.map(({ small, big }, f) => {
    const polynomials = small.map((stencil) =>
      Array.from({ length: KEPT }, () =>
        dot(
          take(stencil.length),
          stencil.map((datum) => (datum < 3 ? constant(0) : data[datum])),
        ),
      ),
    );
    const trusts = [2, 4].map((pure) =>
      polynomials.map((c) => trustIn(formula("4*pure^2 + mixed^2", { pure: c[pure], mixed: c[3] }), epsilon)),
    );
    return Array.from({ length: pointsOf(f) }, (): Vector => {
      const point = take(2);
      const [p, q] = means.map((mean, axis) => {
        const values = polynomials.map((c) =>
          add(c[axis], mul(mul(2, point[axis]), c[2 + 2 * axis]), mul(point[1 - axis], c[3])),
        );
        const weights = take(small.length);
        const remainder = dot(
          take(big.length),
          big.map((datum) => data[datum]),
        );
        const change = blend(weights, trusts[axis], values, remainder);
        // A sector points away from the neighbour that does not bound it.
        if (f < 3) return add(mean, sub(change, mul(spike, centres[1 + ((f + 2) % 3)][axis])));
        const bounded = "clamp(change, lower - slack * (upper - lower), upper + slack * (upper - lower))";
        return add(mean, formula(bounded, { change, slack: SLACK, ...reaches[axis] }));
      });
      return [p, q];
    });
  });
}

/** Hermite WENO on triangles: from phi at the centroids and the means of its gradient, within two cells of each. */
export function triangleHweno(options: TriangleHwenoOptions = {}): HermiteTriangleReconstruction {
  const { order, epsilon, bound } = withDefaults<Required<TriangleHwenoOptions>>("triangleHweno", options, {
    order: 3,
    epsilon: 0.01,
    bound: "length",
  });
  requireOption("triangleHweno", "order", order, order === 3 || order === 4, "3 or 4");
  requireOption("triangleHweno", "epsilon", epsilon, epsilon > 0, "positive");
  requireOption(
    "triangleHweno",
    "bound",
    bound,
    bound === "length" || bound === "component",
    "length or component",
  );
  return {
    kind: "hermite triangle reconstruction",
    name: `tri-hermite${order}`,
    description: "Hermite WENO on triangles",
    sources: ["Zhu, Qiu 2013"],
    order,
    options: { epsilon, bound },
    tune: (changes) => triangleHweno({ ...options, ...changes }),
    gradients(triangle) {
      const all = reconstruct(
        triangle,
        order,
        mul(epsilon, pow(unitsOf(options.epsilon, triangle).slope, 2)),
      );
      return { sectors: all.slice(0, 3).flat(), sides: all[3] };
    },
    values: (triangle) => sideValues(triangle, order),
    pieces: (mesh, state) => hermitePieces(mesh, state, order),
  };
}
