// Local-structure-preserving discontinuous Galerkin methods with Lax-Wendroff type time discretizations for
// Hamilton-Jacobi equations. The paper states neither its norms nor its path.
import { atGaussPoints } from "../reproduction/cell-measures.js";
import { countsCells, overLargestSpeed } from "../reproduction/conventions.js";
import type { Requirement, Series } from "../reproduction/series.js";
import { byInscribedCircle, ofSizeOneOverN } from "../reproduction/triangle-conventions.js";
import { atSevenPoints } from "../reproduction/triangle-measures.js";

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

const schemeOf = (degree: number, limited: boolean, constant: "path" | "mean"): Series["scheme"] =>
  limited
    ? { name: `lw-dg-p${degree}+weno-limiter`, constant, bound: 0.01 }
    : { name: `lw-dg-p${degree}`, constant };

function table(label: string, problem: string, speed: number, quickRows: number) {
  return (degree: number, limited: boolean, printed: Series["printed"]): Series => ({
    source: "Guo, Li, Qiu 2011",
    table: label,
    problem,
    printed,
    scheme: schemeOf(degree, limited, "path"),
    conventions: [countsCells, overLargestSpeed(degree === 2 ? 0.12 : 0.05, speed, "as in its timings")],
    measure: atGaussPoints({ points: 6, averaged: true }),
    n: [10, 20, 40, 80, 160],
    quickRows,
    requires: REQUIRES[degree],
  });
}

const OWN_MEANS =
  "The paper finds the constants along a path that it does not give, on meshes that cannot be had. Here each triangle advances its own mean by the paper's (2.11) instead, since our paths add more error than is printed.";
const LIMITER_PEAKS = "l1 is below the print, but the limiter, whose stencils are ours, leaves larger peaks.";

const peaksDiffer = (order: number): Requirement => ({
  kind: "differs",
  order,
  cause: `${OWN_MEANS} ${LIMITER_PEAKS}`,
});

function onTriangles(label: string, problem: string, speed: number) {
  return (
    degree: number,
    limited: boolean,
    printed: Series["printed"],
    requires: Requirement = { kind: "close", cause: OWN_MEANS },
  ): Series => ({
    ...table(label, problem, speed, 3)(degree, limited, printed),
    scheme: schemeOf(degree, limited, "mean"),
    conventions: [ofSizeOneOverN, byInscribedCircle(degree === 2 ? 0.12 : 0.05, speed)],
    measure: atSevenPoints,
    n: [2, 4, 8, 16, 32],
    requires,
  });
}

const table1 = table("1", "burgers-2d", 1 + Math.PI, 3);
const table3 = table("3", "cos-2d", 1, 4);
const table2 = onTriangles("2", "burgers-2d", 1 + Math.PI);
const table4 = onTriangles("4", "cos-2d", 1);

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
  // The largest error wavers from mesh to mesh, with orders from 0.85 to 1.7, so a quick run cannot stop short.
  {
    ...table2(
      2,
      true,
      {
        l1: [3.95e-2, 1.04e-2, 2.16e-3, 4e-4, 8.2e-5],
        linf: [1.72e-1, 4.27e-2, 1.13e-2, 1.75e-3, 3.77e-4],
      },
      peaksDiffer(2),
    ),
    quickRows: 5,
  },
  table2(2, false, {
    l1: [7.31e-3, 1.45e-3, 2.8e-4, 5.71e-5, 1.35e-5],
    linf: [4.29e-2, 9.69e-3, 1.67e-3, 3.72e-4, 9.05e-5],
  }),
  table2(
    3,
    true,
    {
      l1: [6.36e-3, 3.48e-4, 2.4e-5, 1.74e-6, 1.28e-7],
      linf: [3.94e-2, 3.28e-3, 1.78e-4, 1.92e-5, 2.23e-6],
    },
    peaksDiffer(3),
  ),
  table2(3, false, {
    l1: [6.31e-4, 6.54e-5, 6.57e-6, 8.14e-7, 9.53e-8],
    linf: [4.56e-3, 7.07e-4, 6.65e-5, 7.36e-6, 7.6e-7],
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
  table4(2, true, {
    l1: [3.04e-2, 6.81e-3, 1.46e-3, 3.06e-4, 7.03e-5],
    linf: [1.03e-1, 2.44e-2, 5.3e-3, 1.44e-3, 2.84e-4],
  }),
  table4(2, false, {
    l1: [8.45e-3, 1.45e-3, 2.5e-4, 4.44e-5, 1.2e-5],
    linf: [3.15e-2, 7.38e-3, 1.49e-3, 3.67e-4, 8.16e-5],
  }),
  table4(
    3,
    true,
    {
      l1: [6.29e-3, 3.08e-4, 2.04e-5, 2e-6, 2.31e-7],
      linf: [3.97e-2, 4.21e-3, 2.36e-4, 1.31e-5, 2.35e-6],
    },
    peaksDiffer(3),
  ),
  table4(3, false, {
    l1: [8.54e-4, 1.01e-4, 1.41e-5, 2.05e-6, 2.55e-7],
    linf: [8.18e-3, 1.56e-3, 1.6e-4, 1.27e-5, 1.54e-6],
  }),
];
