import type { TriangleDomain } from "@hjkit/contracts";
import { areaOf } from "@hjkit/mesh";
import { edgeVector } from "@hjkit/mesh/internal";
import { defineProblem } from "@hjkit/problem";
import Delaunator from "delaunator";
import { setting } from "./conventions.js";
import type { Convention, Series } from "./series.js";

/**
 * The meshes of a table on [-2, 2]^2: a coarse one with these inner nodes and so many edges along each side, split in
 * four from row to row. Gives the keys of a series that depend on them.
 */
export function splitMeshes(
  inner: readonly number[],
  perSide: number,
  n: readonly number[],
): Pick<Series, "n" | "fineness"> & { meshes: Convention } {
  const says = `an irregular mesh with the paper's counts and ${perSide} edges a side, in place of its own, is split in four from row to row`;
  const meshes = setting(says, (_, label) => {
    const along = Array.from({ length: perSide }, (_, i) => (4 * i) / perSide - 2);
    const points = [
      ...along.flatMap((s): [number, number][] => [
        [s, -2],
        [2, s],
        [-s, 2],
        [-2, -s],
      ]),
      ...inner.flatMap((x, i): [number, number][] => (i % 2 ? [] : [[x / 1000, inner[i + 1] / 1000]])),
    ];
    const corners = Delaunator.from(points).triangles;
    const triangles = Array.from(
      { length: corners.length / 3 },
      (_, t) => [corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]] as const,
    );
    return { cells: undefined, mesh: { points, triangles, refine: n.indexOf(label) } };
  });
  return { n, fineness: (label) => 2 ** n.indexOf(label), meshes };
}

/** A fixed step from a power of the smallest triangle's size, and the largest speed along an axis. */
export const bySmallestTriangle = (thirds: number, speed: number): Convention => ({
  says: `dt = 0.6 (the least sqrt(area))^(${thirds}/3) / ${Number(speed.toFixed(3))}, the largest speed; the paper omits the factor and the speed`,
  apply(trial) {
    const { mesh } = defineProblem(trial.definition).triangles as TriangleDomain;
    let least = Infinity;
    for (let t = 0; t < mesh.triangleCount; t++) least = Math.min(least, areaOf(mesh, t));
    return { ...trial, step: { dt: (0.6 * least ** (thirds / 6)) / speed } };
  },
});

/** For a table on [-2, 2]^2 whose rows give only the mesh size. */
export const ofSizeOneOverN = setting(
  "n is 1 / h, and irregular triangles with 4 n edges a side stand in for the paper's",
  (_, n) => ({ mesh: "triangles", cells: 4 * n }),
);

/** A fixed step from the smallest inscribed circle, and the largest speed along an axis. */
export const byInscribedCircle = (cfl: number, speed: number): Convention => ({
  says: `dt = ${cfl} (the least inscribed diameter) / ${Number(speed.toFixed(3))}, the largest speed; the paper gives this rule only for rectangles`,
  apply(trial) {
    const { mesh } = defineProblem(trial.definition).triangles as TriangleDomain;
    let least = Infinity;
    for (let t = 0; t < mesh.triangleCount; t++) {
      const perimeter = [0, 1, 2].reduce((sum, k) => sum + Math.hypot(...edgeVector(mesh, 3 * t + k)), 0);
      least = Math.min(least, (4 * areaOf(mesh, t)) / perimeter);
    }
    return { ...trial, step: { dt: (cfl * least) / speed } };
  },
});
