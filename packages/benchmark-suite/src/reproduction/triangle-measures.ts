// Measures for solutions that are a polynomial in each triangle.
import { InputError } from "@hjkit/contracts";
import { areaOf, triangleRule } from "@hjkit/mesh";
import { cornerAt } from "@hjkit/mesh/internal";
import type { Measure } from "./series.js";

export const atSevenPoints: Measure = {
  says: "the norms take 7 Gauss points in each triangle, with the integral divided by the domain's size",
  columns(solution, exact) {
    if (!solution.triangles) throw new InputError("this measure needs a solution on triangles");
    const { mesh } = solution.triangles;
    const { points, weights } = triangleRule(3);
    let size = 0;
    let sum = 0;
    let linf = 0;
    for (let t = 0; t < mesh.triangleCount; t++) {
      const [a, b, c] = [0, 1, 2].map((k) => cornerAt(mesh, 3 * t + k));
      size += areaOf(mesh, t);
      points.forEach(([u, v], q) => {
        const point = a.map((x, k) => x + u * (b[k] - x) + v * (c[k] - x));
        const error = Math.abs(solution.at(point) - exact(point, solution.time));
        sum += areaOf(mesh, t) * weights[q] * error;
        linf = Math.max(linf, error);
      });
    }
    return { l1: sum / size, linf };
  },
};

const CIRCLES = 20;
const SAMPLES = 10_000;

/** By how much phi fails to return to its value when the gradient is integrated around the origin. */
export const aroundCircles = (inner: number, outer: number): Measure => ({
  says: `l1 is the mean and linf the maximum of |the gradient's integral| around ${CIRCLES} evenly spaced circles`,
  columns(solution) {
    const gaps = Array.from({ length: CIRCLES }, (_, circle) => {
      const radius = inner + ((circle + 0.5) / CIRCLES) * (outer - inner);
      let sum = 0;
      for (let i = 0; i < SAMPLES; i++) {
        const [x, y] = [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * i) / SAMPLES));
        const [p, q] = solution.gradient([x, y]);
        sum += x * q - y * p;
      }
      return Math.abs((2 * Math.PI * sum) / SAMPLES);
    });
    return { l1: gaps.reduce((sum, gap) => sum + gap) / CIRCLES, linf: Math.max(...gaps) };
  },
});
