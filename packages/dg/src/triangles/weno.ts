import { add, div, dot, evaluator, load, min, mul, pow, select, sub, type Expr } from "@hjkit/method";
import { LeastSquares } from "@hjkit/method/triangles";
import { Space } from "../space.js";
import type { Triangles } from "./elements.js";
import { childrenOf, treeAround, type Nearby } from "./stencils.js";

/** A stencil is dropped if errors in the means can grow by more than this in its polynomial. */
const MOST_GAIN = 4;

/** The candidates' places in the tree: around the triangle, towards each corner, and beyond each side. */
function stencilsOf(degree: number): number[][] {
  const sides = [0, 1, 2];
  const family = (place: number): number[] => [place, ...childrenOf(place)];
  if (degree === 1)
    return sides.flatMap((k) => [[k, (k + 1) % 3], ...childrenOf(k).map((child) => [k, child])]);
  return [
    sides.flatMap(family),
    ...sides.flatMap((k) => [[k, (k + 1) % 3].flatMap(family), [k, ...childrenOf(k).flatMap(family)]]),
  ];
}

/**
 * Rebuilds a component of the field `means` as a polynomial of degree 1 or 2. Each candidate keeps the triangle's own
 * mean and fits those of a stencil by least squares; the linear weights are equal (Guo, Li and Qiu 2011).
 */
export function triangleWeno(
  triangles: Triangles,
  degree: number,
  means: string,
): (component: number) => Expr[] {
  const { basis, masses } = new Space(triangles, degree);
  const stencils = stencilsOf(degree);
  const size = basis.length - 1;
  const count = 1 + Math.max(...stencils.flat());
  const starts = stencils.map((_, s) => s + size * stencils.slice(0, s).flat().length);
  const evaluate = evaluator(basis.slice(1), triangles.reference);
  /** The middles of the sides average a quadratic exactly. */
  function meansOver({ corners }: Nearby): number[] {
    const sums = Array<number>(size).fill(0);
    corners.forEach(([x, y], k) => {
      const values = evaluate([(x + corners[(k + 1) % 3][0]) / 2, (y + corners[(k + 1) % 3][1]) / 2]);
      for (let m = 0; m < size; m++) sums[m] += values[m] / 3;
    });
    return sums;
  }
  const fit = new LeastSquares(count, size);
  const { numbers, value } = triangles.tables.table({
    name: `element weno ${degree}`,
    numbers: stencils.length + size * stencils.flat().length,
    places: count,
    fill(t, into, places) {
      const tree = treeAround(triangles.domain.mesh, t, count);
      places.set(tree.map((near) => near?.triangle ?? t));
      const rows = tree.map((near) => (near ? meansOver(near) : Array<number>(size).fill(0)));
      stencils.forEach((stencil, s) => {
        stencil.forEach((place, i) => fit.matrix.set(rows[place], i * size));
        if (!fit.invert(stencil.length, size)) return;
        const weights = fit.inverse.subarray(0, size * stencil.length);
        const gain = weights.reduce(
          (sum, w, i) => sum + masses[1 + Math.floor(i / stencil.length)] * w * w,
          0,
        );
        if (gain > MOST_GAIN ** 2) return;
        into[starts[s]] = 1;
        into.set(weights, starts[s] + 1);
      });
    },
  });

  return (component) => {
    const mean = load(means, [], component);
    const candidates = stencils.map((stencil, s) => {
      const steps = stencil.map((place) => sub(value(place, component, means), mean));
      const first = (m: number): number => starts[s] + 1 + m * stencil.length;
      return basis.slice(1).map((_, m) => dot(numbers.slice(first(m), first(m + 1)), steps));
    });
    // On an interval these multiples of the variances make the indicator of Jiang and Shu.
    const scales = masses.slice(1).map((mass, m) => mass * (m < 2 ? 12 : 780));
    const roughness = candidates.map((modes, s) =>
      select(
        numbers[starts[s]],
        add(
          1e-6,
          dot(
            scales,
            modes.map((mode) => pow(mode, 2)),
          ),
        ),
        1e30,
      ),
    );
    const shares = roughness.map((own) => pow(div(min(...roughness), own), 2));
    const scale = div(1, add(...shares));
    return [
      mean,
      ...scales.map((_, m) =>
        mul(
          scale,
          dot(
            shares,
            candidates.map((modes) => modes[m]),
          ),
        ),
      ),
    ];
  };
}
