// An efficient ADER discontinuous Galerkin scheme for directly solving Hamilton-Jacobi equation (preprint).
// The norms were found by matching the tables.
import { atGaussPoints } from "../reproduction/cell-measures.js";
import { countsCells, endTime, overLargestSpeed } from "../reproduction/conventions.js";
import type { Convention, Requirement, Series } from "../reproduction/series.js";

interface Setup {
  readonly n: readonly number[];
  readonly quickRows: number;
  /** The largest speed along an axis. Default: 1. */
  readonly speed?: number;
  /** By degree, from 1. */
  readonly cfl?: readonly number[];
  readonly conventions?: readonly Convention[];
  readonly region?: Parameters<typeof atGaussPoints>[0]["region"];
}

function table(label: string, problem: string, setup: Setup) {
  const { n, quickRows, speed = 1, cfl = [0.15, 0.1, 0.05], conventions = [], region } = setup;
  return (
    degree: number,
    printed: Series["printed"],
    requires: Requirement = { kind: "reproduced" },
  ): Series => ({
    source: "Duan, Tang",
    table: label,
    problem,
    n,
    quickRows,
    printed,
    requires,
    scheme: { name: `ader-dg-p${degree}`, speeds: "centre" },
    conventions: [countsCells, ...conventions, overLargestSpeed(cfl[degree - 1], speed)],
    measure: atGaussPoints({ points: degree + 1, averaged: false, region }),
  });
}

const N = [10, 20, 40, 80, 160, 320];
const FROM_20 = { n: N.map((n) => 2 * n), quickRows: 4 };
const ROTATION = { n: N.slice(0, 5), quickRows: 2, cfl: [0.15, 0.05, 0.05] };

const table1 = table("5.1", "advection-sine-speed", FROM_20);
const table2 = table("5.2", "advection-sign-speed", {
  ...FROM_20,
  quickRows: 6,
  cfl: [0.1, 0.1, 0.03],
  region: {
    says: "the cells with centres in [0, 1], [2, 3.4] or [6, 2 pi]",
    holds: ([x]) => x <= 1 || (x >= 2 && x <= 3.4) || x >= 6,
  },
});
const table3 = table("5.3", "burgers-1d", { n: N, quickRows: 6, speed: 1 + Math.PI });
const table4 = table("5.4", "cos-1d", { n: N, quickRows: 6 });
const table5 = table("5.5", "rotation-gaussian", ROTATION);
const table6 = table("5.6", "rotation-cone", { ...ROTATION, conventions: [endTime("2*pi")] });
const table7 = table("5.7", "burgers-2d", { n: N, quickRows: 3, speed: 1 + Math.PI });
const table8 = table("5.8", "cos-2d", { n: N, quickRows: 3 });

const DOUBLED =
  "The printed figures seem to come from a scheme with the face terms of the slope's equation doubled. That matches Table 5.1 to 1%, and l1 in Tables 5.3 and 5.4 to 10%. We keep the scheme as the paper writes it.";
const REGION =
  "Ours are smaller in l1 and l2. The printed norms cannot share one set of points, since l2 squared exceeds l1 times linf for degrees 1 and 3, so the paper's region is likely not the one that it states.";
const PEAK = "l1 and l2 agree to about 15%. Our largest error is smaller, for no cause that we have found.";
const close = (cause: string): Requirement => ({ kind: "close", cause });

export const duanTang: readonly Series[] = [
  table1(
    1,
    {
      l1: [1.884e-2, 5.096e-3, 1.392e-3, 3.458e-4, 8.612e-5, 2.162e-5],
      l2: [1.322e-2, 3.62e-3, 9.576e-4, 2.437e-4, 6.157e-5, 1.536e-5],
      linf: [1.966e-2, 5.318e-3, 1.524e-3, 3.891e-4, 9.859e-5, 2.5e-5],
    },
    close(DOUBLED),
  ),
  table1(2, {
    l1: [1.46e-3, 2.022e-4, 2.781e-5, 3.778e-6, 5.063e-7, 6.658e-8],
    l2: [1.06e-3, 1.391e-4, 2.033e-5, 2.868e-6, 3.927e-7, 5.23e-8],
    linf: [1.761e-3, 1.976e-4, 3.556e-5, 5.535e-6, 7.534e-7, 9.928e-8],
  }),
  table1(3, {
    l1: [1.278e-4, 1.034e-5, 7.851e-7, 5.41e-8, 3.557e-9, 2.278e-10],
    l2: [7.609e-5, 8.493e-6, 6.436e-7, 4.45e-8, 2.939e-9, 1.89e-10],
    linf: [9.354e-5, 2.101e-5, 1.307e-6, 7.63e-8, 4.779e-9, 3.141e-10],
  }),
  table2(
    1,
    {
      l1: [1.276e-2, 3.023e-3, 5.679e-4, 1.355e-4, 3.074e-5, 7.532e-6],
      l2: [9.156e-3, 2.206e-3, 3.92e-4, 9.269e-5, 2.111e-5, 5.127e-6],
      linf: [5.403e-3, 1.515e-3, 4.227e-4, 5.17e-5, 1.341e-5, 2.425e-6],
    },
    close(REGION),
  ),
  table2(
    2,
    {
      l1: [4.731e-4, 5.057e-5, 5.476e-6, 6.129e-7, 7.668e-8, 9.629e-9],
      l2: [3.419e-4, 3.845e-5, 4.185e-6, 4.92e-7, 6.144e-8, 7.703e-9],
      linf: [3.417e-4, 4.548e-5, 5.279e-6, 6.623e-7, 8.205e-8, 1.04e-8],
    },
    { kind: "differs", order: 3, cause: REGION },
  ),
  table2(
    3,
    {
      l1: [2.887e-5, 2.017e-6, 5.897e-8, 1.268e-9, 6.367e-11, 3.97e-12],
      l2: [3.168e-5, 2.891e-6, 9.858e-8, 1.298e-9, 5.215e-11, 3.25e-12],
      linf: [5.832e-5, 5.459e-6, 4.19e-7, 3.669e-9, 3.469e-11, 2.209e-12],
    },
    close(REGION),
  ),
  table3(
    1,
    {
      l1: [1.567e-2, 4.323e-3, 9.42e-4, 2.25e-4, 5.566e-5, 1.406e-5],
      l2: [1.307e-2, 4.242e-3, 8.865e-4, 2.007e-4, 4.85e-5, 1.227e-5],
      linf: [2.185e-2, 8.331e-3, 1.986e-3, 5.241e-4, 1.534e-4, 4.123e-5],
    },
    close(DOUBLED),
  ),
  table3(
    2,
    {
      l1: [1.244e-3, 1.452e-4, 2.013e-5, 2.675e-6, 3.469e-7, 4.456e-8],
      l2: [1.139e-3, 1.426e-4, 2.034e-5, 2.796e-6, 3.719e-7, 4.843e-8],
      linf: [2.522e-3, 3.85e-4, 5.262e-5, 7.144e-6, 1.298e-6, 1.924e-7],
    },
    close(PEAK),
  ),
  table3(
    3,
    {
      l1: [1.272e-4, 8.445e-6, 5.76e-7, 3.793e-8, 2.438e-9, 1.544e-10],
      l2: [1.32e-4, 9.644e-6, 7.291e-7, 4.937e-8, 3.231e-9, 2.078e-10],
      linf: [2.718e-4, 3.74e-5, 3.211e-6, 2.347e-7, 1.549e-8, 9.509e-10],
    },
    close(PEAK),
  ),
  table4(
    1,
    {
      l1: [1.177e-2, 3.199e-3, 6.459e-4, 1.38e-4, 2.918e-5, 7.261e-6],
      l2: [1.082e-2, 3.776e-3, 7.522e-4, 1.449e-4, 3.011e-5, 6.978e-6],
      linf: [2.009e-2, 8.995e-3, 2.063e-3, 4.803e-4, 1.138e-4, 2.174e-5],
    },
    { kind: "differs", order: 2, cause: DOUBLED },
  ),
  table4(2, {
    l1: [1.526e-3, 2.359e-4, 2.807e-5, 3.728e-6, 4.891e-7, 6.098e-8],
    l2: [1.345e-3, 2.141e-4, 2.968e-5, 4.135e-6, 5.532e-7, 7.138e-8],
    linf: [2.355e-3, 4.445e-4, 7.981e-5, 1.283e-5, 1.704e-6, 2.32e-7],
  }),
  table4(3, {
    l1: [3.227e-4, 1.551e-5, 1.247e-6, 8.771e-8, 5.831e-9, 3.817e-10],
    l2: [3.63e-4, 1.756e-5, 1.436e-6, 1.076e-7, 7.396e-9, 4.96e-10],
    linf: [1.099e-3, 5.326e-5, 4.616e-6, 4.173e-7, 4.216e-8, 3.411e-9],
  }),
  table5(1, {
    l1: [2.646e-2, 1.296e-2, 4.872e-3, 1.066e-3, 1.877e-4],
    l2: [6.631e-2, 4.472e-2, 2.085e-2, 5.349e-3, 9.966e-4],
    linf: [5.453e-1, 4.73e-1, 2.831e-1, 9.463e-2, 1.988e-2],
  }),
  table5(2, {
    l1: [1.828e-2, 5.772e-3, 6.26e-4, 4.72e-5, 4.744e-6],
    l2: [4.743e-2, 2.097e-2, 3.03e-3, 2.383e-4, 2.338e-5],
    linf: [4.47e-1, 2.832e-1, 5.288e-2, 4.951e-3, 4.19e-4],
  }),
  table5(3, {
    l1: [1.222e-2, 1.706e-3, 7.418e-5, 3.501e-6, 1.958e-7],
    l2: [3.508e-2, 6.505e-3, 3.53e-4, 1.682e-5, 9.3e-7],
    linf: [3.618e-1, 7.337e-2, 6.29e-3, 5.178e-4, 2.627e-5],
  }),
  table6(1, {
    l1: [2.623e-2, 1.198e-2, 3.973e-3, 1.512e-3, 5.87e-4],
    l2: [3.354e-2, 1.63e-2, 6.029e-3, 2.705e-3, 1.268e-3],
    linf: [1.176e-1, 5.408e-2, 2.052e-2, 1.225e-2, 7.223e-3],
  }),
  table6(2, {
    l1: [1.082e-2, 2.883e-3, 1.149e-3, 3.794e-4, 1.243e-4],
    l2: [1.336e-2, 4.216e-3, 1.964e-3, 8.123e-4, 3.462e-4],
    linf: [3.939e-2, 1.953e-2, 9.025e-3, 5.138e-3, 2.919e-3],
  }),
  table6(3, {
    l1: [4.822e-3, 1.656e-3, 5.182e-4, 1.643e-4, 5.113e-5],
    l2: [5.797e-3, 2.525e-3, 9.705e-4, 3.982e-4, 1.639e-4],
    linf: [2.688e-2, 1.103e-2, 5.527e-3, 3.026e-3, 1.721e-3],
  }),
  // Below n = 80 our linf is 0.8 times the printed.
  {
    ...table7(1, {
      l1: [3.599e-1, 8.84e-2, 2.2e-2, 5.467e-3, 1.361e-3, 3.391e-4],
      l2: [1.121e-1, 2.855e-2, 7.174e-3, 1.808e-3, 4.579e-4, 1.16e-4],
      linf: [9.131e-2, 2.609e-2, 6.557e-3, 1.8e-3, 4.963e-4, 1.326e-4],
    }),
    quickRows: 5,
  },
  table7(2, {
    l1: [5.484e-2, 7.248e-3, 8.996e-4, 1.157e-4, 1.474e-5, 1.869e-6],
    l2: [1.97e-2, 2.729e-3, 3.568e-4, 4.662e-5, 6.024e-6, 7.714e-7],
    linf: [2.837e-2, 3.011e-3, 4.757e-4, 6.699e-5, 9.528e-6, 1.296e-6],
  }),
  table7(3, {
    l1: [9.484e-3, 5.677e-4, 3.588e-5, 2.25e-6, 1.42e-7, 9.022e-9],
    l2: [5.118e-3, 2.893e-4, 1.932e-5, 1.258e-6, 8.186e-8, 5.299e-9],
    linf: [1.798e-2, 8.581e-4, 6.199e-5, 4.992e-6, 3.548e-7, 2.391e-8],
  }),
  table8(
    1,
    {
      l1: [3.371e-1, 8.548e-2, 2.144e-2, 5.343e-3, 1.335e-3, 3.326e-4],
      l2: [1.011e-1, 2.649e-2, 6.61e-3, 1.648e-3, 4.156e-4, 1.03e-4],
      linf: [8.475e-2, 2.185e-2, 6.102e-3, 1.63e-3, 4.33e-4, 1.127e-4],
    },
    close(PEAK),
  ),
  table8(2, {
    l1: [1.051e-1, 1.456e-2, 1.74e-3, 2.102e-4, 2.629e-5, 3.303e-6],
    l2: [3.503e-2, 4.819e-3, 5.946e-4, 7.574e-5, 9.764e-6, 1.258e-6],
    linf: [2.916e-2, 4.849e-3, 6.406e-4, 9.473e-5, 1.618e-5, 2.377e-6],
  }),
  // Below n = 160 our linf is 0.6 to 0.83 times the printed, so a quick run cannot stop short.
  {
    ...table8(3, {
      l1: [1.732e-2, 1.703e-3, 1.004e-4, 6.144e-6, 3.785e-7, 2.378e-8],
      l2: [7.142e-3, 8.431e-4, 5.677e-5, 3.687e-6, 2.4e-7, 1.541e-8],
      linf: [9.557e-3, 1.887e-3, 2.464e-4, 2.008e-5, 1.323e-6, 8.863e-8],
    }),
    quickRows: 6,
  },
];
