import { max, min, type Expr, type Interval } from "@hjkit/method";
import {
  componentStride,
  edgeVector,
  previousEdge,
  TRIANGLE_BLOCK,
  wedgeBetween,
  type Fan,
  type Point,
  type Star,
  type Tables,
  type Triangulation,
  type Vector,
} from "@hjkit/method/triangles";

/** The work field of the gradients: p at a triangle's three corners, and then q. */
export const GRADIENTS = "gradients";

export function fanOf(mesh: Triangulation, corners: readonly number[]): Fan {
  const wedges = corners.map((corner) => {
    const back = edgeVector(mesh, previousEdge(corner));
    return wedgeBetween(edgeVector(mesh, corner), [-back[0], -back[1]]);
  });
  return { wedges, closed: mesh.twins[corners[0]] >= 0 };
}

/** The gradient of the plane that is 1 at a corner and 0 at the other two. */
export function pullOf(mesh: Triangulation, corner: number): Point {
  const u = edgeVector(mesh, corner);
  const v = edgeVector(mesh, previousEdge(corner));
  const twice = u[1] * v[0] - u[0] * v[1];
  return [(u[1] + v[1]) / twice, -(u[0] + v[0]) / twice];
}

export const boxOver = (gradients: readonly Vector[]): Interval[] =>
  [0, 1].map((k) => ({
    lower: min(...gradients.map((g) => g[k])),
    upper: max(...gradients.map((g) => g[k])),
  }));

/** The stars of some nodes, each given by its corners in turn. */
export function starOf(
  tables: Tables,
  rings: readonly (readonly number[])[],
  global: readonly Interval[],
): Star {
  const { mesh, table } = tables;
  const size = rings.reduce((most, { length }) => Math.max(most, length), 0);
  const stride = componentStride(Math.ceil(mesh.triangleCount / TRIANGLE_BLOCK) * TRIANGLE_BLOCK);
  const sectors = table({
    name: "sectors",
    numbers: 0,
    places: size,
    fill(node, _, places) {
      for (let l = 0; l < size; l++) {
        const corner = rings[node][Math.min(l, rings[node].length - 1)];
        places[l] = (corner % 3) * stride + Math.floor(corner / 3);
      }
    },
  });
  const gradients = Array.from({ length: size }, (_, l): Vector => [
    sectors.value(l, 0, GRADIENTS),
    sectors.value(l, 3, GRADIENTS),
  ]);
  return {
    gradients,
    local: boxOver(gradients),
    global,
    perSector(name, numbersOf, repeats): Expr[][] {
      const [{ length }] = numbersOf(fanOf(mesh, rings[0]));
      const { numbers } = table({
        name,
        numbers: size * length,
        places: 0,
        fill(node, into) {
          const own = numbersOf(fanOf(mesh, rings[node]));
          for (let l = 0; l < (repeats ? size : own.length); l++)
            into.set(own[Math.min(l, own.length - 1)], l * length);
        },
      });
      return gradients.map((_, l) => numbers.slice(l * length, (l + 1) * length));
    },
    perNode: (name, numberOf) =>
      table({
        name,
        numbers: 1,
        places: 0,
        fill: (node, into) =>
          void (into[0] = numberOf(
            fanOf(mesh, rings[node]),
            rings[node].map((corner) => pullOf(mesh, corner)),
          )),
      }).numbers[0],
  };
}
