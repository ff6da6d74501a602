import { add, dot, formula, gaussRule, mul, select } from "@hjkit/method";
import type { Tables, Triangulation, Vector } from "@hjkit/method/triangles";
import { armOf, innerExcess, vectorOf, type Cell } from "./cell.js";
import { changeOver, HESSIAN } from "./hessian.js";

// The rim is where the boundary cuts off the stencils of a reconstruction, which is left with planes. These
// gradients take its place there, and are exact for a quadratic.

/** The triangles with a side on the boundary. Fourth order has wider stencils, and loses their neighbours too. */
function isRim(mesh: Triangulation, order: number, t: number): boolean {
  return mesh.twins
    .subarray(3 * t, 3 * t + 3)
    .some((twin) => twin < 0 || (order > 3 && isRim(mesh, order - 1, Math.floor(twin / 3))));
}

/** The gradients at the points on the sides. On the rim they continue the mean by the Hessian, as far as it is trusted. */
export function withRimTraces(
  { mesh, table }: Tables,
  order: number,
  gradients: readonly Vector[],
): Vector[] {
  const { numbers, value } = table({
    name: `hermite rim ${order}`,
    numbers: 13,
    places: 1,
    fill(t, into, places) {
      places[0] = t;
      if (!isRim(mesh, order, t)) return;
      into.set([
        1,
        ...[0, 1, 2].flatMap((k) => gaussRule(2).points.flatMap(([s]) => armOf(mesh, 3 * t + k, s))),
      ]);
    },
  });
  const hessian = [0, 1, 2].map((m) => mul(value(0, 3, HESSIAN), value(0, m, HESSIAN)));
  return gradients.map((gradient, i) => {
    const change = changeOver(hessian, numbers.slice(1 + 2 * i, 3 + 2 * i));
    return vectorOf((axis) => select(numbers[0], add(value(0, 1 + axis), change[axis]), gradient[axis]));
  });
}

/**
 * The sectors' gradients. On the rim each is the mean, changed along its two normals by the excess towards the next
 * triangle, or by the jump that a boundary condition makes.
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
    numbers: 1,
    places: 0,
    fill: (t, into) => into.set([Number(isRim(mesh, order, t))]),
  });
  const excesses = sides.map((side, k) =>
    select(side.isOuter, dot(jumps[k], side.unit), innerExcess(cell, side)),
  );
  return sectors.map((sector, k) => {
    const [a, b] = sides[k].unit;
    const [c, d] = sides[(k + 1) % 3].unit;
    const known = { a, b, c, d, e: excesses[k], f: excesses[(k + 1) % 3] };
    const changes = ["(e*d - f*b) / (a*d - b*c)", "(f*a - e*c) / (a*d - b*c)"];
    return vectorOf((axis) =>
      select(numbers[0], add(means[axis], formula(changes[axis], known)), sector[axis]),
    );
  });
}
