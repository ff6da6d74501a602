import type { Side } from "@hjkit/method";
import { edgeVector, previousEdge, type Point, type TriangleDomain } from "@hjkit/method/triangles";
import type { Freedom } from "./second-order.js";

/** Where the boundary turns inwards by more than this, in radians, both sides' conditions hold at the node. */
export const CORNER = Math.PI / 4.5;

/** A boundary node. Its lists have an entry for each of its two boundary edges. */
export interface RimNode {
  /** Positions in the list of conditions. */
  readonly conditions: readonly number[];
  /** The condition that gives its value, or -1. Of two, the later. */
  readonly pinned: number;
  readonly normals: readonly Point[];
  /** What to add to a gradient to raise its slope along each normal by 1. */
  readonly duals: readonly Point[];
  readonly freedom: Freedom;
}

const givesSlope = ({ kind }: Side): boolean => kind === "slope" || kind === "wall";

/** The boundary nodes with these corners. */
export function rimOf(
  { mesh, conditions }: TriangleDomain,
  rings: readonly (readonly number[])[],
): RimNode[] {
  const conditionOf = new Map(conditions.flatMap(({ edges }, i) => edges.map((edge) => [edge, i])));
  return rings.map((ring) => {
    const edges = [previousEdge(ring[ring.length - 1]), ring[0]];
    const own = edges.map((edge) => conditionOf.get(edge) as number);
    const pinned = Math.max(...own.map((i) => (conditions[i].side.kind === "value" ? i : -1)));
    const held = own.map((i) => givesSlope(conditions[i].side));
    const [u, v] = edges.map((edge) => edgeVector(mesh, edge));
    const a = Math.hypot(...u);
    const b = Math.hypot(...v);
    const sine = (u[0] * v[1] - u[1] * v[0]) / (a * b);
    const tangents: Point[] = [
      [u[0] / a, u[1] / a],
      [v[0] / b, v[1] / b],
    ];
    const turn = Math.atan2(sine, (u[0] * v[0] + u[1] * v[1]) / (a * b));
    if (turn > CORNER) {
      const [s, t] = tangents;
      const slopes = tangents.filter((_, k) => !held[1 - k]);
      return {
        conditions: own,
        pinned,
        normals: tangents.map(([x, y]): Point => [y, -x]),
        duals: [
          [-t[0] / sine, -t[1] / sine],
          [s[0] / sine, s[1] / sine],
        ],
        freedom: { slopes, bendsAlong: slopes.length ? [0, 0] : undefined },
      };
    }
    // The tangent of the circle through three nodes. At a sharp notch it is the bisector's.
    const [p, q] = turn < -CORNER ? [1, 1] : [b, a];
    const [x, y] = [0, 1].map((k) => p * tangents[0][k] + q * tangents[1][k]);
    const tangent: Point = [x / Math.hypot(x, y), y / Math.hypot(x, y)];
    const normal: Point = [tangent[1], -tangent[0]];
    // Where a given slope meets an open side, the slope holds.
    const shares = held[0] === held[1] ? [0.5, 0.5] : held.map(Number);
    return {
      conditions: own,
      pinned,
      normals: [normal, normal],
      duals: shares.map((share): Point => [share * normal[0], share * normal[1]]),
      freedom: held.includes(true)
        ? { slopes: [tangent] }
        : { slopes: [tangent, normal], bendsAlong: tangent },
    };
  });
}
