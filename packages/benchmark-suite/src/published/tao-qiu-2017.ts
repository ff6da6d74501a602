// Dimension-by-dimension moment-based central Hermite WENO schemes for directly solving Hamilton-Jacobi equations.
import { ofCellMeans } from "../reproduction/cell-measures.js";
import { countsCells, courant } from "../reproduction/conventions.js";
import type { Series } from "../reproduction/series.js";

/** The coarse rows for the cosine take so few steps that our even count of half steps moves them by up to 40%. */
const QUICK_ROWS: Readonly<Record<string, number>> = { "cos-1d": 6, "burgers-2d": 3, "cos-2d": 5 };

function table(label: string, problem: string, time: "lw3" | "rk4", printed: Series["printed"]): Series {
  return {
    source: "Tao, Qiu 2017",
    table: label,
    problem,
    printed,
    scheme: `central-hweno5-${time}`,
    conventions: [countsCells, courant(0.1, "0.05 for each of the two staggered halves of a step")],
    measure: ofCellMeans,
    n: printed.l1.map((_, row) => 10 * 2 ** row),
    quickRows: QUICK_ROWS[problem] ?? 4,
    requires: { kind: "reproduced" },
  };
}

export const taoQiu2017: readonly Series[] = [
  table("1", "advection-sine", "lw3", {
    l1: [6.78e-2, 3.11e-3, 9.47e-5, 3.03e-6, 9.74e-8, 3.16e-9, 1.13e-10],
    linf: [9.49e-2, 4.92e-3, 1.78e-4, 5.83e-6, 1.84e-7, 5.89e-9, 1.95e-10],
  }),
  table("1", "advection-sine", "rk4", {
    l1: [6.94e-2, 3.16e-3, 9.69e-5, 3.06e-6, 9.64e-8, 3.01e-9, 9.38e-11],
    linf: [9.68e-2, 4.96e-3, 1.81e-4, 5.88e-6, 1.82e-7, 5.65e-9, 1.64e-10],
  }),
  table("2", "burgers-1d", "lw3", {
    l1: [1.35e-2, 6.7e-4, 3.04e-5, 1.18e-6, 3.88e-8, 1.22e-9, 3.71e-11],
    linf: [2.37e-2, 2.31e-3, 1.7e-4, 1.03e-5, 4.17e-7, 1.41e-8, 3.89e-10],
  }),
  table("2", "burgers-1d", "rk4", {
    l1: [1.35e-2, 6.72e-4, 3.05e-5, 1.18e-6, 3.85e-8, 1.23e-9, 3.77e-11],
    linf: [2.37e-2, 2.32e-3, 1.71e-4, 1.03e-5, 4.17e-7, 1.42e-8, 3.91e-10],
  }),
  table("3", "cos-1d", "lw3", {
    l1: [2.92e-3, 3.05e-4, 2.09e-5, 1.46e-6, 7.67e-8, 2.61e-9, 5.52e-11],
    linf: [7.24e-3, 9.26e-4, 1.26e-4, 1.37e-5, 2.0e-6, 8.92e-8, 1.19e-9],
  }),
  table("3", "cos-1d", "rk4", {
    l1: [2.92e-3, 3.1e-4, 2.1e-5, 1.45e-6, 7.61e-8, 2.61e-9, 5.52e-11],
    linf: [7.3e-3, 9.44e-4, 1.3e-4, 1.37e-5, 2.03e-6, 8.94e-8, 1.19e-9],
  }),
  table("4", "burgers-2d", "lw3", {
    l1: [2.21e-2, 1.26e-3, 6.11e-5, 2.37e-6, 7.74e-8, 2.42e-9, 7.09e-11],
    linf: [5.44e-2, 3.71e-3, 2.98e-4, 1.79e-5, 7.95e-7, 2.65e-8, 6.8e-10],
  }),
  table("4", "burgers-2d", "rk4", {
    l1: [2.21e-2, 1.27e-3, 6.13e-5, 2.37e-6, 7.71e-8, 2.42e-9, 7.15e-11],
    linf: [5.45e-2, 3.72e-3, 2.98e-4, 1.79e-5, 7.97e-7, 2.65e-8, 6.81e-10],
  }),
  table("5", "cos-2d", "lw3", {
    l1: [6.76e-3, 4.37e-4, 3.69e-5, 2.43e-6, 1.44e-7, 4.3e-9, 9.41e-11],
    linf: [1.36e-2, 1.52e-3, 2.11e-4, 1.99e-5, 2.68e-6, 1.11e-7, 2.32e-9],
  }),
  table("5", "cos-2d", "rk4", {
    l1: [6.78e-3, 4.42e-4, 3.7e-5, 2.42e-6, 1.44e-7, 4.29e-9, 9.42e-11],
    linf: [1.37e-2, 1.55e-3, 2.15e-4, 2.04e-5, 2.71e-6, 1.11e-7, 2.33e-9],
  }),
];
