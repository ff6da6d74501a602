// Hermite WENO schemes for Hamilton-Jacobi equations on unstructured meshes.
import { meanAndMaximum } from "../reproduction/measures.js";
import type { Series } from "../reproduction/series.js";
import { splitMeshes } from "../reproduction/triangle-conventions.js";
import { TEN } from "./coarse-triangles.js";

const { meshes, ...rows } = splitMeshes(TEN, 10, [232, 928, 3712, 14848, 59392]);

const DEPARTURES = "The paper's mesh is not available, and its linear weights are unstable as printed.";

type Setup = Pick<Series, "scheme" | "quickRows" | "requires">;

const THIRD_ORDER: Setup = {
  scheme: { name: "tri-hweno3", epsilon: 1e-5, bound: "component" },
  quickRows: 3,
  requires: { kind: "close", cause: DEPARTURES },
};

const FOURTH_ORDER: Setup = {
  scheme: { name: "tri-hweno4", epsilon: 0.01 },
  // Three rows are too coarse to be judged by their order: that of the printed linf is 2.1 there in Table 3.1.
  quickRows: 4,
  requires: {
    kind: "differs",
    order: 4,
    cause: `${DEPARTURES} The speeds here bound the velocity's length. Epsilon is 0.01, since the printed 1e-5 costs an order.`,
  },
};

const series = (table: "3.1" | "3.2", order: number, printed: Series["printed"]): Series => ({
  source: "Zhu, Qiu 2013",
  table,
  ...rows,
  ...(order === 3 ? THIRD_ORDER : FOURTH_ORDER),
  printed,
  conventions: [meshes],
  problem: table === "3.1" ? "cos-2d" : "burgers-2d",
  measure: { ...meanAndMaximum, says: "l1 is the mean and linf the maximum of |error| over the centroids" },
});

export const zhuQiu2013: readonly Series[] = [
  series("3.1", 3, {
    l1: [3.42e-3, 8.88e-4, 1.72e-4, 2.27e-5, 1.79e-6],
    linf: [1.28e-2, 5.99e-3, 1.22e-3, 2.22e-4, 1.83e-5],
  }),
  series("3.1", 4, {
    l1: [2.89e-3, 5.16e-4, 3.8e-5, 1.37e-6, 7.59e-8],
    linf: [1.99e-2, 3.79e-3, 8.65e-4, 4.32e-5, 2.35e-6],
  }),
  series("3.2", 3, {
    l1: [1.19e-2, 3.31e-3, 7.44e-4, 8.78e-5, 6.63e-6],
    linf: [4.19e-2, 1.33e-2, 4.36e-3, 8.62e-4, 6.18e-5],
  }),
  series("3.2", 4, {
    l1: [1.32e-2, 1.89e-3, 1.8e-4, 8.68e-6, 5.0e-7],
    linf: [8.88e-2, 1.3e-2, 1.1e-3, 7.06e-5, 4.45e-6],
  }),
];
