import type { Point } from "./triangulation.js";

/** The angle between two rays from a node, counterclockwise. The rays are unit vectors. */
export interface Wedge {
  readonly from: Point;
  readonly to: Point;
  readonly angle: number;
}

/** The wedges around a node in turn. On the boundary they do not close. */
export interface Fan {
  readonly wedges: readonly Wedge[];
  readonly closed: boolean;
}

/** The sector from one direction to another. */
export function wedgeBetween(u: Point, v: Point): Wedge {
  const a = Math.sqrt(u[0] ** 2 + u[1] ** 2);
  const b = Math.sqrt(v[0] ** 2 + v[1] ** 2);
  const angle = Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]);
  return { from: [u[0] / a, u[1] / a], to: [v[0] / b, v[1] / b], angle };
}

/**
 * For each wedge, its share of the whole angle and a vector d. The sum of d times a wedge's gradient is the mean
 * outward slope on a small circle, doubled: zero for a plane, and positive at the bottom of a bowl (Abgrall 1996).
 * An open fan is taken with its mirror images.
 */
export function circleWeights({ wedges, closed }: Fan): [share: number, x: number, y: number][] {
  const total = wedges.reduce((sum, { angle }) => sum + angle, 0);
  const tangents = wedges.map(({ angle }) => Math.tan(angle / 2));
  const { length } = wedges;
  return wedges.map(({ from, to, angle }, l) => {
    const before = tangents[l] + tangents[l ? l - 1 : closed ? length - 1 : l];
    const after = tangents[l] + tangents[l + 1 < length ? l + 1 : closed ? 0 : l];
    return [
      angle / total,
      (before * from[0] + after * to[0]) / total,
      (before * from[1] + after * to[1]) / total,
    ];
  });
}
