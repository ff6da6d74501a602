import {
  add,
  constant,
  div,
  dot,
  formula,
  gaussRule,
  load,
  mul,
  select,
  sub,
  type Expr,
  type Scale,
} from "@hjkit/method";
import { across, type Found, type Tables, type Triangulation, type Vector } from "@hjkit/method/triangles";
import type { Conditions } from "./boundary.js";
import { armOf, centroidFrom, innerExcess, vectorOf, type Cell } from "./cell.js";
import type { Hessian } from "./hessian.js";
import {
  changeWeights,
  CUBIC,
  CUBIC_TERMS,
  fittedCubic,
  momentsOf,
  productsOf,
  weightsBetweenMeans,
} from "./rim-cubic.js";

// The rim is where the boundary cuts off the stencils of a reconstruction, which is left with planes. These
// gradients take its place there, and are exact for a quadratic, or next to a slope for a cubic. Where waves enter
// through a slope, no value holds phi, so it has only the order of the gradient that H is given.

/** The triangles with a side on the boundary. Fourth order has wider stencils, and loses their neighbours too. */
function isRim(mesh: Triangulation, order: number, t: number): boolean {
  return mesh.twins
    .subarray(3 * t, 3 * t + 3)
    .some((twin) => twin < 0 || (order > 3 && isRim(mesh, order - 1, Math.floor(twin / 3))));
}

/**
 * The derivatives that continue the means on the rim, for the field `CUBIC`: a cubic's next to slopes, as far as it
 * is trusted, and otherwise the Hessian. Next to a value the Hessian gives third order, and a cubic would ring.
 */
export function rimDerivatives(
  cells: Tables,
  order: number,
  cell: Cell,
  { nearSlopesAlone }: Conditions,
  hessian: Hessian,
  scale: Scale,
): Expr[] {
  const quadratic = Array.from({ length: CUBIC_TERMS }, (_, m) => hessian[m] ?? constant(0));
  if (!nearSlopesAlone) return quadratic;
  const rim = { name: `hermite rim ${order}`, has: (t: number) => isRim(cells.mesh, order, t) };
  const { derivatives, trust } = fittedCubic(cells, cell, rim, scale);
  return quadratic.map((lower, m) => add(lower, mul(nearSlopesAlone, trust, sub(derivatives[m], lower))));
}

/** The weights on a cubic's derivatives from a triangle's mean gradient to that at an offset from its centroid. */
function weightsToPoint(mesh: Triangulation, t: number, offset: readonly number[]): number[][] {
  const moments = momentsOf(mesh, t);
  return changeWeights(
    offset,
    productsOf(offset).map((product, m) => product - moments[m]),
  );
}

/** The weights that give a cubic's rise to the next centroid, less the rise that the two mean gradients imply. */
function weightsOfExcess(mesh: Triangulation, t: number, next: Found): number[] {
  const { x, y } = next;
  const toCentroid = weightsToPoint(mesh, t, [0, 0]);
  const toNext = weightsBetweenMeans(mesh, t, next);
  const rises = [x ** 2 / 2, x * y, y ** 2 / 2, x ** 3 / 6, (x ** 2 * y) / 2, (x * y ** 2) / 2, y ** 3 / 6];
  return rises.map(
    (rise, m) => rise + x * (toCentroid[0][m] - toNext[0][m] / 2) + y * (toCentroid[1][m] - toNext[1][m] / 2),
  );
}

/** Applies a table's rows of weights, which follow its flag for the rim, to a cubic's derivatives. */
const rowsApplied =
  (numbers: readonly Expr[], derivative: (m: number) => Expr) =>
  (row: number): Expr =>
    dot(
      numbers.slice(1 + row * CUBIC_TERMS, 1 + (row + 1) * CUBIC_TERMS),
      Array.from({ length: CUBIC_TERMS }, (_, m) => derivative(m)),
    );

/** The gradients at the points on the sides. On the rim they continue the mean by the fitted derivatives. */
export function withRimTraces(
  { mesh, table }: Tables,
  order: number,
  gradients: readonly Vector[],
): Vector[] {
  const { numbers, value } = table({
    name: `hermite rim ${order}`,
    numbers: 1 + 12 * CUBIC_TERMS,
    places: 1,
    fill(t, into, places) {
      places[0] = t;
      if (!isRim(mesh, order, t)) return;
      const arms = [0, 1, 2].flatMap((k) => gaussRule(2).points.map(([s]) => armOf(mesh, 3 * t + k, s)));
      into.set([1, ...arms.flatMap((arm) => weightsToPoint(mesh, t, arm).flat())]);
    },
  });
  const change = rowsApplied(numbers, (m) => value(0, m, CUBIC));
  return gradients.map((gradient, i) =>
    vectorOf((axis) => select(numbers[0], add(value(0, 1 + axis), change(2 * i + axis)), gradient[axis])),
  );
}

/**
 * The sectors' gradients. On the rim each is the cubic's at the centroid, changed along its two normals by the excess
 * towards the next triangle that the cubic does not explain, or by the jump that a boundary condition makes.
 */
export function withRimSectors(
  { mesh, table }: Tables,
  order: number,
  cell: Cell,
  jumps: readonly Vector[],
  sectors: readonly Vector[],
): Vector[] {
  const { sides, means } = cell;
  const { numbers } = table({
    name: `hermite rim ${order}`,
    numbers: 1 + 5 * CUBIC_TERMS,
    places: 0,
    fill(t, into) {
      if (!isRim(mesh, order, t)) return;
      into.set([1, ...weightsToPoint(mesh, t, [0, 0]).flat()]);
      for (let k = 0; k < 3; k++) {
        const visit = across(mesh, 3 * t + k);
        if (visit)
          into.set(weightsOfExcess(mesh, t, centroidFrom(mesh, t, visit)), 1 + (2 + k) * CUBIC_TERMS);
      }
    },
  });
  const ofCubic = rowsApplied(numbers, (m) => load(CUBIC, [], m));
  const excesses = sides.map((side, k) =>
    select(
      side.isOuter,
      dot(jumps[k], side.unit),
      sub(innerExcess(cell, side), div(ofCubic(2 + k), side.depth)),
    ),
  );
  return sectors.map((sector, k) => {
    const [a, b] = sides[k].unit;
    const [c, d] = sides[(k + 1) % 3].unit;
    const known = { a, b, c, d, e: excesses[k], f: excesses[(k + 1) % 3] };
    const changes = ["(e*d - f*b) / (a*d - b*c)", "(f*a - e*c) / (a*d - b*c)"];
    return vectorOf((axis) =>
      select(numbers[0], add(means[axis], ofCubic(axis), formula(changes[axis], known)), sector[axis]),
    );
  });
}
