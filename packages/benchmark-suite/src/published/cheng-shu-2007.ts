// A discontinuous Galerkin finite element method for directly solving the Hamilton-Jacobi equations.
// The norms were found by matching the tables.
import { atGaussPoints } from "../reproduction/cell-measures.js";
import { countsCells, overLargestSpeed } from "../reproduction/conventions.js";
import type { Requirement, Series } from "../reproduction/series.js";

/** By degree. */
const CFL = [0.9, 0.3, 0.1, 0.05];

interface Setup {
  /** Default: 2. */
  readonly degree?: number;
  /** The coarsest row. Each of the others has twice the cells of the one before. Default: 40. */
  readonly from?: number;
  /** The largest speed along an axis. Default: 1. */
  readonly speed?: number;
  readonly requires?: Requirement;
}

function table(label: string, problem: string, setup: Setup, printed: Series["printed"]): Series {
  const { degree = 2, from = 40, speed = 1, requires = { kind: "reproduced" } } = setup;
  return {
    source: "Cheng, Shu 2007",
    table: label,
    problem,
    printed,
    requires,
    scheme: degree ? `cheng-shu-p${degree}` : { name: "cheng-shu-p1", degree },
    conventions: [countsCells, overLargestSpeed(CFL[degree], speed)],
    measure: atGaussPoints({ points: 6, averaged: true }),
    n: printed.l1.map((_, row) => from * 2 ** row),
    quickRows: from < 40 ? 2 : 3,
  };
}

export const chengShu2007: readonly Series[] = [
  table(
    "4.1",
    "advection-sine-speed",
    { degree: 0 },
    {
      l1: [4.9e-2, 2.5e-2, 1.3e-2, 6.5e-3, 3.3e-3],
      l2: [6.2e-2, 3.2e-2, 1.7e-2, 8.4e-3, 4.2e-3],
      linf: [2.9e-1, 1.6e-1, 8.3e-2, 4.2e-2, 2.1e-2],
    },
  ),
  table(
    "4.2",
    "advection-sine-speed",
    { degree: 1 },
    {
      l1: [1.2e-3, 3.1e-4, 7.8e-5, 2e-5, 5e-6],
      l2: [2.5e-3, 6.8e-4, 1.8e-4, 4.6e-5, 1.2e-5],
      linf: [1.5e-2, 4.3e-3, 1.1e-3, 2.9e-4, 7.4e-5],
    },
  ),
  table(
    "4.3",
    "advection-sine-speed",
    { degree: 2 },
    {
      l1: [4.8e-5, 6e-6, 7.5e-7, 9.4e-8, 1.2e-8],
      l2: [1e-4, 1.4e-5, 1.8e-6, 2.4e-7, 3.1e-8],
      linf: [5.2e-4, 8.8e-5, 1.4e-5, 2e-6, 2.7e-7],
    },
  ),
  table(
    "4.4",
    "advection-sine-speed",
    { degree: 3 },
    {
      l1: [2.1e-6, 1.4e-7, 8.7e-9, 5.5e-10, 3.5e-11],
      l2: [5.1e-6, 3.5e-7, 2.3e-8, 1.5e-9, 9.4e-11],
      linf: [2.9e-5, 2.2e-6, 1.6e-7, 1e-8, 6.8e-10],
    },
  ),
  table(
    "4.5",
    "rotation-cone",
    { from: 20 },
    {
      l1: [4.1e-4, 1.4e-4, 4.7e-5, 1.5e-5],
      l2: [1.3e-3, 5.5e-4, 2.4e-4, 1e-4],
      linf: [1.1e-2, 6.5e-3, 3.6e-3, 2.1e-3],
    },
  ),
  table(
    "4.6",
    "rotation-gaussian",
    { from: 20 },
    {
      l1: [1.4e-3, 1.5e-4, 1.1e-5, 1.1e-6],
      l2: [1e-2, 1.5e-3, 1.1e-4, 1.2e-5],
      linf: [2.8e-1, 5.3e-2, 5.8e-3, 9e-4],
    },
  ),
  table(
    "4.7",
    "advection-sign-speed",
    {
      requires: {
        kind: "close",
        cause:
          "The paper does not give the flux of the corrected cells, which sets the error in the fan. With ours, l1 agrees and linf is half.",
      },
    },
    {
      l1: [6.4e-4, 1.6e-4, 4.1e-5, 1e-5, 2.6e-6],
      l2: [1.5e-3, 4e-4, 1e-4, 2.5e-5, 6.4e-6],
      linf: [4.1e-3, 1e-3, 2.6e-4, 6.4e-5, 1.6e-5],
    },
  ),
  table(
    "4.8",
    "burgers-sine",
    {},
    {
      l1: [1.3e-5, 1.7e-6, 2.2e-7, 2.7e-8, 3.4e-9],
      l2: [2.2e-5, 2.9e-6, 3.7e-7, 4.7e-8, 5.9e-9],
      linf: [8.4e-5, 1.2e-5, 1.5e-6, 2e-7, 2.5e-8],
    },
  ),
  table(
    "4.9",
    "burgers-2d-2pi",
    {
      from: 10,
      speed: 3,
      requires: {
        kind: "close",
        cause:
          "The rows up to n = 40 agree. At n = 80 the printed order drops to 2.55 in linf, and ours stays near 3. The paper does not say whether it corrects any cells here.",
      },
    },
    {
      l1: [3e-3, 3.8e-4, 4.8e-5, 6.6e-6],
      l2: [4.3e-3, 5.8e-4, 7.7e-5, 1.1e-5],
      linf: [3.5e-2, 5.6e-3, 8e-4, 1.4e-4],
    },
  ),
  table(
    "4.10",
    "eikonal-sine",
    {},
    {
      l1: [8.7e-4, 2.3e-4, 6.4e-5, 1.8e-5],
      l2: [1.5e-3, 4.1e-4, 1.1e-4, 3.1e-5],
      linf: [2.8e-3, 7.6e-4, 2.1e-4, 5.9e-5],
    },
  ),
];
