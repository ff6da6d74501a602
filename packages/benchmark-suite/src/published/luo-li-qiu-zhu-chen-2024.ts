// A fifth-order one-stage ADER scheme with simple Hermite WENO reconstruction.
// The norms, the domain of Tables 6.1 and 6.2, and the steps of the viscous tables were found by matching them.
import { countsCells, courant, endTime, setting, stepRule } from "../reproduction/conventions.js";
import { againstHalfTheCells, atUpperEnds, ofConservedMeans } from "../reproduction/law-measures.js";
import type { Convention, Series } from "../reproduction/series.js";

const shortSteps = (speeds: number): Convention =>
  stepRule(`dt = 0.6 h^(5/3) / ${speeds}, the sum over the axes of the largest speeds`, (h) => ({
    dt: (0.6 * h ** (5 / 3)) / speeds,
  }));

const common = {
  source: "Luo, Li, Qiu, Zhu, Chen 2024",
  conventions: [countsCells, courant(0.9)],
  measure: ofConservedMeans,
  n: [10, 20, 40, 80, 160],
  quickRows: 5,
  requires: { kind: "reproduced" },
} as const;
const finer = { ...common, n: [...common.n, 320] };

const burgers = { ...finer, table: "5.1", problem: "burgers-cl-1d", measure: atUpperEnds, quickRows: 6 };
const wave = {
  ...common,
  table: "5.2",
  problem: "euler-density-wave-1d",
  conventions: [...common.conventions, endTime(10)],
  quickRows: 3,
};
const planeWave = { ...common, table: "5.3", problem: "euler-density-wave-2d", quickRows: 3 };
const vortex = { ...finer, table: "5.4", problem: "isentropic-vortex", quickRows: 3 };

const STEP_NOT_GIVEN = {
  kind: "close",
  cause: "The step is not given, and moves the error severalfold.",
} as const;

const dampedSine = (table: string, epsilon: number): Omit<Series, "scheme" | "printed"> => ({
  ...finer,
  table,
  problem: "convection-diffusion-sine-1d",
  requires: STEP_NOT_GIVEN,
  conventions: [
    countsCells,
    setting(
      `epsilon = ${epsilon}, and sin x on (0, 2 pi): the printed solution with sin(pi x) does not solve the equation`,
      () => ({ parameters: { epsilon } }),
    ),
    stepRule("dt = min(0.1 h, 0.16 h^2 / epsilon)", (h) => ({
      dt: Math.min(0.1 * h, (0.16 * h ** 2) / epsilon),
    })),
  ],
});

/** Leaves out the rows that would take a core more than some minutes. */
const upTo = (finest: number, series: Series): Series => {
  const rows = series.n.indexOf(finest) + 1;
  const columns = Object.entries(series.printed).map(([norm, figures]) => [norm, figures.slice(0, rows)]);
  return { ...series, n: series.n.slice(0, rows), printed: Object.fromEntries(columns) };
};

export const luoLiQiuZhuChen2024: readonly Series[] = [
  {
    ...burgers,
    scheme: "ader-shweno",
    printed: {
      l1: [7.32e-3, 7.184e-4, 1.729e-5, 6.061e-7, 1.977e-8, 6.198e-10],
      l2: [1.267e-2, 1.324e-3, 5.042e-5, 1.738e-6, 5.616e-8, 1.768e-9],
      linf: [3.002e-2, 4.208e-3, 2.637e-4, 9.512e-6, 3.085e-7, 9.941e-9],
    },
  },
  {
    ...burgers,
    scheme: "rk-hweno+lf",
    conventions: [countsCells, shortSteps(1.5)],
    errata: [{ n: 10, column: "l2", read: 3.232e-2, reason: "the printed order is 3.525" }],
    printed: {
      l1: [1.3887e-2, 1.204e-3, 6.052e-5, 2.294e-6, 8.357e-8, 2.427e-9],
      l2: [2.234e-2, 2.808e-3, 1.63e-4, 5.974e-6, 2.031e-7, 6.086e-9],
      linf: [9.947e-2, 1.079e-2, 8.033e-4, 3.29e-5, 1.044e-6, 3.175e-8],
    },
  },
  {
    ...burgers,
    scheme: "ader-sweno",
    printed: {
      l1: [1.701e-2, 1.459e-3, 6.18e-5, 2.332e-6, 7.602e-8, 2.392e-9],
      l2: [2.859e-2, 2.958e-3, 1.61e-4, 6.338e-6, 2.107e-7, 6.687e-9],
      linf: [7.0e-2, 1.039e-2, 7.983e-4, 3.369e-5, 1.176e-6, 3.773e-8],
    },
  },
  {
    ...wave,
    scheme: "ader-shweno",
    printed: {
      l1: [1.328e-3, 4.031e-5, 1.274e-6, 3.983e-8, 1.244e-9],
      l2: [1.556e-3, 4.545e-5, 1.417e-6, 4.423e-8, 1.382e-9],
      linf: [2.263e-3, 6.976e-5, 2.032e-6, 6.271e-8, 1.954e-9],
    },
  },
  {
    ...wave,
    scheme: "rk-hweno+lf",
    conventions: [countsCells, shortSteps(2.32), endTime(10)],
    printed: {
      l1: [1.276e-2, 5.794e-4, 1.73e-5, 5.346e-7, 1.648e-8],
      l2: [1.375e-2, 6.335e-4, 1.974e-5, 6.041e-7, 1.862e-8],
      linf: [1.66e-2, 9.258e-4, 3.218e-5, 1.01e-6, 3.008e-8],
    },
  },
  {
    ...wave,
    scheme: "ader-sweno",
    quickRows: 4,
    errata: [
      { n: 10, column: "linf", read: 1.123e-2, reason: "it is below l1" },
      { n: 80, column: "l1", read: 1.51e-7, reason: "the printed orders say so" },
    ],
    printed: {
      l1: [6.422e-3, 1.478e-4, 4.819e-6, 1.519e-7, 4.718e-9],
      l2: [7.546e-3, 1.734e-4, 5.362e-6, 1.677e-7, 5.24e-9],
      linf: [1.123e-3, 3.008e-4, 7.882e-6, 2.394e-7, 7.419e-9],
    },
  },
  {
    ...planeWave,
    scheme: "ader-shweno",
    printed: {
      l1: [8.405e-4, 8.659e-6, 2.584e-7, 7.873e-9, 2.427e-10],
      l2: [1.101e-3, 9.391e-6, 2.833e-7, 8.692e-9, 2.689e-10],
      linf: [1.887e-3, 1.558e-5, 4.08e-7, 1.232e-8, 3.82e-10],
    },
  },
  upTo(80, {
    ...planeWave,
    scheme: "rk-hweno+lf",
    requires: {
      kind: "close",
      cause:
        "The scheme is not given in 2D. Perhaps it takes one speed for all fields, which dissipates more.",
    },
    conventions: [countsCells, shortSteps(4.64)],
    printed: {
      l1: [9.86e-3, 3.836e-4, 1.106e-5, 3.344e-7, 1.024e-8],
      l2: [1.036e-2, 4.078e-4, 1.231e-5, 3.735e-7, 1.143e-8],
      linf: [1.34e-2, 5.734e-4, 1.983e-5, 6.213e-7, 1.82e-8],
    },
  }),
  upTo(160, {
    ...vortex,
    scheme: "ader-shweno",
    requires: {
      kind: "close",
      cause: "The paper does not say which variables it reconstructs, which matters on coarse rows.",
    },
    printed: {
      l1: [1.87e-2, 2.834e-3, 1.113e-4, 4.073e-6, 1.329e-7, 4.693e-9],
      l2: [4.286e-2, 5.972e-3, 2.879e-4, 1.16e-5, 3.835e-7, 1.219e-8],
      linf: [3.447e-1, 5.292e-2, 1.883e-3, 7.588e-5, 2.506e-6, 7.822e-8],
    },
  }),
  upTo(80, {
    ...vortex,
    scheme: "rk-hweno+lf",
    requires: {
      kind: "close",
      cause: "The scheme is not given in 2D. On coarse rows it falls at first order, in print and here.",
    },
    conventions: [countsCells, shortSteps(5.9)],
    printed: {
      l1: [2.609e-2, 1.442e-2, 7.669e-3, 4.481e-3, 2.074e-4, 1.123e-6],
      l2: [5.638e-2, 3.372e-2, 1.666e-2, 1.057e-2, 4.901e-4, 1.719e-6],
      linf: [4.389e-1, 2.506e-1, 1.348e-1, 8.709e-2, 8.295e-3, 1.171e-5],
    },
  }),
  {
    ...dampedSine("6.1", 0.01),
    scheme: "ader-shweno",
    printed: {
      l1: [2.826e-3, 1.713e-4, 3.825e-7, 9.392e-9, 2.984e-10, 9.49e-12],
      l2: [3.99e-3, 2.632e-4, 4.449e-7, 1.051e-8, 3.316e-10, 1.054e-11],
      linf: [6.515e-3, 6.277e-4, 9.758e-7, 1.477e-8, 4.688e-10, 1.491e-11],
    },
  },
  {
    ...dampedSine("6.2", 1),
    scheme: "ader-shweno",
    printed: {
      l1: [3.006e-3, 1.977e-5, 2.867e-7, 1.929e-8, 1.297e-9, 8.404e-11],
      l2: [4.339e-3, 2.287e-5, 3.195e-7, 2.143e-8, 1.441e-9, 9.335e-11],
      linf: [7.043e-3, 3.983e-5, 4.563e-7, 3.036e-8, 2.038e-9, 1.32e-10],
    },
  },
  {
    ...common,
    scheme: "ader-shweno",
    table: "6.3",
    problem: "ns-density-wave-1d",
    n: [20, 40, 80, 160, 320],
    quickRows: 3,
    measure: againstHalfTheCells,
    conventions: [
      countsCells,
      courant(0.1),
      setting("prandtl = 1.4 * 2/3, since the paper's heat flux lacks the factor gamma", () => ({
        prandtl: "1.4 * 2/3",
      })),
    ],
    requires: STEP_NOT_GIVEN,
    errata: [
      { n: 20, column: "l2", read: 5.949e-4, reason: "it is above linf, and the printed order is 5.406" },
    ],
    printed: {
      l1: [4.251e-4, 1.243e-5, 4.007e-7, 1.253e-8, 3.916e-10],
      l2: [5.949e-3, 1.403e-5, 4.412e-7, 1.382e-8, 4.32e-10],
      linf: [9.998e-4, 2.409e-5, 6.344e-7, 1.93e-8, 6.023e-10],
    },
  },
];
