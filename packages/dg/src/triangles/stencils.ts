import {
  centroidOf,
  cornerAt,
  nextEdge,
  previousEdge,
  shiftAcross,
  type Point,
  type Triangulation,
} from "@hjkit/method/triangles";
import { chartOf, inChart } from "./reference.js";

/** A triangle near another, with its centroid and its corners in the other's reference coordinates. */
export interface Nearby {
  readonly triangle: number;
  readonly centre: Point;
  readonly corners: readonly Point[];
}

/** The two places beyond the further sides of the triangle in a place. */
export const childrenOf = (place: number): number[] => [3 + 2 * place, 4 + 2 * place];

/** The first `count` places of a tree: the three neighbours, then their children, and so on. A boundary leaves gaps. */
export function treeAround(mesh: Triangulation, t: number, count: number): (Nearby | undefined)[] {
  const chart = chartOf(mesh, t);
  const exits: ({ edge: number; shift: Point } | undefined)[] = [0, 1, 2].map((k) => ({
    edge: 3 * t + k,
    shift: [0, 0],
  }));
  return Array.from({ length: count }, (_, place) => {
    const exit = exits[place];
    const twin = exit ? mesh.twins[exit.edge] : -1;
    if (!exit || twin < 0) return void exits.push(undefined, undefined);
    const step = shiftAcross(mesh, exit.edge);
    const shift: Point = [exit.shift[0] + step[0], exit.shift[1] + step[1]];
    exits.push({ edge: nextEdge(twin), shift }, { edge: previousEdge(twin), shift });
    const seen = ([x, y]: Point): Point => inChart(chart, x + shift[0], y + shift[1]);
    const triangle = Math.floor(twin / 3);
    return {
      triangle,
      centre: seen(centroidOf(mesh, triangle)),
      corners: [0, 1, 2].map((k) => seen(cornerAt(mesh, 3 * triangle + k))),
    };
  });
}
