import type { Scheme, Solution } from "@hjkit/contracts";
import { nodeAt } from "@hjkit/mesh";
import { neighboursOf } from "@hjkit/mesh/internal";
import { defineProblem, type ProblemDefinition } from "@hjkit/problem";
import { lifted } from "./dimensions.js";

/** The cells across the strip on which a problem of one axis is posed. */
const STRIP = 3;

/** A scheme as the kit sees it on one kind of mesh. */
export const onlyOn = (scheme: Scheme, mesh: Scheme["meshes"][number]): Scheme =>
  mesh === "grid" ? { ...scheme, meshes: [mesh] } : { ...scheme, meshes: [mesh], dimensions: [2] };

export const isOnTriangles = ({ meshes }: Scheme): boolean => meshes[0] === "triangles";

/** Poses problems on irregular triangles. One of a single axis gets a periodic strip, of triangles as tall as wide. */
export function poseOnTriangles(scheme: Scheme): (problem: ProblemDefinition) => ProblemDefinition {
  // Runs in a row that share this mapping share the mesh too.
  const mesh = { triangles: "irregular" } as const;
  return (problem) => {
    if (Object.keys(problem.domain).length > 1) return { ...problem, mesh };
    const [{ lower, upper, cells }] = defineProblem(problem).axes;
    return { ...lifted(problem, scheme, { cells: STRIP, length: (STRIP * (upper - lower)) / cells }), mesh };
  };
}

/** The slope's variation on triangles: how far each value is from the plane that best fits its neighbours, summed. */
export function bendingOf(solution: Solution, values: ArrayLike<number>): number {
  const { mesh, points } = solution.triangles as NonNullable<Solution["triangles"]>;
  const periods = mesh.axes.map(({ lower, upper }) => upper - lower);
  const mean = (list: readonly number[]): number => list.reduce((sum, x) => sum + x) / list.length;
  return neighboursOf(mesh, points).reduce((sum, around, i) => {
    const own = nodeAt(solution, i);
    const columns = periods.map((period, k) =>
      around.map((j) => nodeAt(solution, j)[k] - own[k]).map((d) => d - period * Math.round(d / period)),
    );
    columns.push(around.map((j) => values[j] - values[i]));
    const [x, y, v] = columns.map(mean);
    const covariance = (a: number, b: number): number =>
      mean(columns[a].map((d, j) => d * columns[b][j])) - mean(columns[a]) * mean(columns[b]);
    const xx = covariance(0, 0);
    const xy = covariance(0, 1);
    const yy = covariance(1, 1);
    const xv = covariance(0, 2);
    const yv = covariance(1, 2);
    const spread = xx * yy - xy * xy;
    // Neighbours that lie nearly on a line fix no plane.
    if (spread < 1e-3 * xx * yy) return sum;
    return sum + Math.abs(v - (x * (yy * xv - xy * yv) + y * (xx * yv - xy * xv)) / spread);
  }, 0);
}
