// Local-structure-preserving discontinuous Galerkin methods with Lax-Wendroff type time discretizations for
// Hamilton-Jacobi equations. The paper states neither its norms nor its path.
import { atGaussPoints } from "../reproduction/cell-measures.js";
import { countsCells, overLargestSpeed } from "../reproduction/conventions.js";
import type { Requirement, Series } from "../reproduction/series.js";

const REQUIRES: Readonly<Record<number, Requirement>> = {
  2: {
    kind: "close",
    cause:
      "Most of the error comes from the path along which the constants are found, and the paper does not give its path. Each cell's own mean gives smaller errors than those printed.",
  },
  3: {
    kind: "differs",
    order: 3,
    cause:
      "Ours are smaller. The printed l1 is within 5% of that of Hu and Shu's P3, whose flux and stepper differ, so the error likely comes from the way that both recover the constants.",
  },
};

function table(label: string, problem: string, speed: number, quickRows: number) {
  return (degree: number, limited: boolean, printed: Series["printed"]): Series => ({
    ...{ source: "Guo, Li, Qiu 2011", table: label, problem, printed },
    scheme: limited
      ? { name: `lw-dg-p${degree}+weno-limiter`, constant: "path", bound: 0.01 }
      : { name: `lw-dg-p${degree}`, constant: "path" },
    conventions: [countsCells, overLargestSpeed(degree === 2 ? 0.12 : 0.05, speed, "as in its timings")],
    measure: atGaussPoints({ points: 6, averaged: true }),
    n: [10, 20, 40, 80, 160],
    quickRows,
    requires: REQUIRES[degree],
  });
}

const table1 = table("1", "burgers-2d", 1 + Math.PI, 3);
const table3 = table("3", "cos-2d", 1, 4);

export const guoLiQiu2011: readonly Series[] = [
  table1(2, true, {
    l1: [2.46e-2, 4.73e-3, 8.84e-4, 1.68e-4, 3.82e-5],
    linf: [9.12e-2, 2.18e-2, 5.26e-3, 1.09e-3, 1.67e-4],
  }),
  table1(2, false, {
    l1: [1.3e-2, 2.74e-3, 6.24e-4, 1.5e-4, 3.63e-5],
    linf: [5.99e-2, 1.44e-2, 2.64e-3, 5.17e-4, 1.2e-4],
  }),
  table1(3, true, {
    l1: [1.01e-2, 3.65e-4, 7.24e-5, 1.18e-5, 1.71e-6],
    linf: [3.64e-2, 1.29e-3, 2.15e-4, 3.47e-5, 4.76e-6],
  }),
  table1(3, false, {
    l1: [3.13e-3, 3.62e-4, 6.98e-5, 1.17e-5, 1.7e-6],
    linf: [9.39e-3, 1.17e-3, 2.11e-4, 3.41e-5, 4.76e-6],
  }),
  table3(2, true, {
    l1: [1.33e-2, 2.42e-3, 5.57e-4, 1.32e-4, 3.2e-5],
    linf: [6.34e-2, 9.57e-3, 2.14e-3, 4.66e-4, 1.18e-4],
  }),
  table3(2, false, {
    l1: [1.05e-2, 2.17e-3, 5.26e-4, 1.29e-4, 3.19e-5],
    linf: [4.74e-2, 9.55e-3, 2.14e-3, 4.61e-4, 1.16e-4],
  }),
  table3(3, true, {
    l1: [1.73e-2, 9.54e-4, 2.09e-4, 2.75e-5, 4.3e-6],
    linf: [4.79e-2, 2.26e-3, 4.21e-4, 5.65e-5, 8.42e-6],
  }),
  table3(3, false, {
    l1: [1.47e-2, 1.49e-3, 2.24e-4, 2.82e-5, 4.34e-6],
    linf: [2.25e-2, 3.12e-3, 4.43e-4, 5.73e-5, 8.49e-6],
  }),
];
