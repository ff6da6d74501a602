// Unequal-stencil WENO schemes for Hamilton-Jacobi equations on triangular meshes.
import { meanAndMaximum } from "../reproduction/measures.js";
import type { Series } from "../reproduction/series.js";
import { bySmallestTriangle, splitMeshes } from "../reproduction/triangle-conventions.js";
import { TEN } from "./coarse-triangles.js";

/** The paper's four sets of linear weights. It prints the second as five times 0.2475, which do not sum to 1. */
const WEIGHTS = [
  [0.96, 0.01, 0.01, 0.01, 0.01],
  [0.2, 0.2, 0.2, 0.2, 0.2],
  [0.01, 0.2475, 0.2475, 0.2475, 0.2475],
  [0.01, 0.01, 0.01, 0.01, 0.96],
];

const { meshes, ...rows } = splitMeshes(TEN, 10, [137, 505, 1937, 7585, 30017]);

const series = (table: "1" | "2", order: number, set: number, printed: Series["printed"]): Series => ({
  source: "Zhu, Qiu 2020",
  table,
  ...rows,
  quickRows: 2,
  printed,
  measure: meanAndMaximum,
  problem: table === "1" ? "cos-2d" : "burgers-2d",
  scheme: { name: `tri-weno${order}`, weights: WEIGHTS[set - 1], bound: "component" },
  conventions: [meshes, bySmallestTriangle(order, table === "1" ? 1 : 1 + Math.PI)],
  requires: {
    kind: "close",
    factors: { l1: 1.3 },
    cause:
      "The paper's mesh is not available. Its figures fit local speeds, which are used here, though it states global ones.",
  },
});

export const zhuQiu2020: readonly Series[] = [
  series("1", 3, 1, {
    l1: [2.31e-3, 4.13e-4, 6.4e-5, 8.32e-6, 1.03e-6],
    linf: [7.1e-3, 2.15e-3, 4.98e-4, 9.12e-5, 1.2e-5],
  }),
  series("1", 3, 2, {
    l1: [4.14e-3, 4.79e-4, 6.41e-5, 8.32e-6, 1.03e-6],
    linf: [1.4e-2, 3.17e-3, 4.98e-4, 9.12e-5, 1.2e-5],
  }),
  series("1", 3, 3, {
    l1: [4.43e-3, 4.94e-4, 6.43e-5, 8.32e-6, 1.03e-6],
    linf: [1.48e-2, 3.45e-3, 4.98e-4, 9.12e-5, 1.2e-5],
  }),
  series("1", 3, 4, {
    l1: [3.76e-3, 4.72e-4, 6.44e-5, 8.32e-6, 1.03e-6],
    linf: [9.81e-3, 2.25e-3, 4.98e-4, 9.12e-5, 1.2e-5],
  }),
  series("1", 4, 1, {
    l1: [1.84e-3, 2.38e-4, 2.0e-5, 1.11e-6, 4.61e-8],
    linf: [8.57e-3, 1.14e-3, 1.7e-4, 1.77e-5, 9.89e-7],
  }),
  series("1", 4, 2, {
    l1: [3.49e-3, 3.06e-4, 2.1e-5, 1.12e-6, 4.61e-8],
    linf: [1.33e-2, 3.03e-3, 1.71e-4, 1.77e-5, 9.89e-7],
  }),
  series("1", 4, 3, {
    l1: [3.77e-3, 3.21e-4, 2.13e-5, 1.12e-6, 4.61e-8],
    linf: [1.43e-2, 3.31e-3, 1.71e-4, 1.77e-5, 9.89e-7],
  }),
  series("1", 4, 4, {
    l1: [2.66e-3, 2.96e-4, 2.11e-5, 1.11e-6, 4.61e-8],
    linf: [8.42e-3, 1.31e-3, 1.71e-4, 1.77e-5, 9.89e-7],
  }),
  series("2", 3, 1, {
    l1: [1.0e-2, 1.15e-3, 1.43e-4, 1.75e-5, 2.17e-6],
    linf: [3.11e-2, 4.21e-3, 5.76e-4, 7.2e-5, 8.98e-6],
  }),
  series("2", 3, 2, {
    l1: [1.72e-2, 1.31e-3, 1.4e-4, 1.75e-5, 2.17e-6],
    linf: [6.92e-2, 5.47e-3, 5.76e-4, 7.2e-5, 8.98e-6],
  }),
  series("2", 3, 3, {
    l1: [1.8e-2, 1.39e-3, 1.39e-4, 1.75e-5, 2.17e-6],
    linf: [7.12e-2, 6.01e-3, 5.77e-4, 7.2e-5, 8.98e-6],
  }),
  series("2", 3, 4, {
    l1: [1.46e-2, 1.24e-3, 1.42e-4, 1.75e-5, 2.17e-6],
    linf: [6.11e-2, 5.32e-3, 5.76e-4, 7.2e-5, 8.98e-6],
  }),
  series("2", 4, 1, {
    l1: [5.14e-3, 2.36e-4, 1.05e-5, 4.0e-7, 1.49e-8],
    linf: [3.19e-2, 3.92e-3, 4.01e-4, 3.1e-5, 2.07e-6],
  }),
  series("2", 4, 2, {
    l1: [1.34e-2, 6.21e-4, 1.41e-5, 4.09e-7, 1.48e-8],
    linf: [6.67e-2, 4.14e-3, 4.07e-4, 3.1e-5, 2.07e-6],
  }),
  series("2", 4, 3, {
    l1: [1.43e-2, 7.29e-4, 1.53e-5, 4.15e-7, 1.48e-8],
    linf: [6.84e-2, 4.75e-3, 4.08e-4, 3.1e-5, 2.07e-6],
  }),
  series("2", 4, 4, {
    l1: [9.85e-3, 4.62e-4, 1.43e-5, 4.16e-7, 1.49e-8],
    linf: [5.43e-2, 4.1e-3, 4.07e-4, 3.1e-5, 2.07e-6],
  }),
];
