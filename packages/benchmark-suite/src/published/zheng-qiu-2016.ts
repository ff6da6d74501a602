// Directly solving the Hamilton-Jacobi equations by Hermite WENO schemes. The norms were found by matching the tables.
import { atUpperCorners } from "../reproduction/cell-measures.js";
import { countsCells, endTime, fromZero, stepRule } from "../reproduction/conventions.js";
import type { Convention, Requirement, Series } from "../reproduction/series.js";

interface Setup {
  /** The sum over the axes of the largest speed. Default: 1. */
  readonly speed?: number;
  readonly modified?: boolean;
  readonly also?: readonly Convention[];
  /** The boxes in which errors count, each as an interval on every axis. */
  readonly within?: readonly (readonly (readonly [number, number])[])[];
  readonly odd?: boolean;
  readonly quickRows?: number;
  readonly requires?: Requirement;
}

function table(label: string, problem: string, setup: Setup, printed: Series["printed"]): Series {
  const {
    speed = 1,
    modified,
    also = [],
    within,
    odd,
    quickRows = 4,
    requires = { kind: "reproduced" },
  } = setup;
  const says = `dt = 0.8 h^(5/3) / ${Number(speed.toFixed(3))}, the sum of the largest speeds, which the paper leaves out in 1D`;
  return {
    source: "Zheng, Qiu 2016",
    table: label,
    problem,
    printed,
    requires,
    quickRows,
    scheme: modified ? "modified-hweno5" : "hweno5",
    conventions: [countsCells, ...also, stepRule(says, (h) => ({ dt: (0.8 * h ** (5 / 3)) / speed }))],
    measure: atUpperCorners(within),
    n: printed.l1.map((_, row) => 10 * 2 ** row + Number(Boolean(odd))),
  };
}

const BURGERS = Math.PI + 1;
const NEAR_KINK: Requirement = {
  kind: "close",
  cause:
    "The paper does not say at which points of its smooth region it measures, and the errors are largest at the region's ends.",
};

const KINKED_COSINE: Setup = {
  also: [endTime("1.5/pi^2")],
  within: [[[-0.7, 0]], [[0.4, 1]]],
  requires: {
    kind: "differs",
    order: 5,
    cause:
      "Our errors are far smaller than the printed ones, whose printed orders are not those of their ratios. The paper's reference solution may be the cause.",
  },
};

const QUARTIC: Setup = {
  quickRows: 5,
  speed: 3,
  modified: true,
  within: [[[-1, -0.58]], [[0.58, 1]]],
  requires: {
    kind: "differs",
    order: 5,
    cause:
      "The solution is a straight line there, so the error is only the tail of the kinks' ripples, which depends on details of the modification that the paper does not give.",
  },
};

const COSINE_2D: Setup = { speed: 2, quickRows: 3 };
const COSINE_2D_MODIFIED = {
  l1: [8.73e-3, 1.37e-4, 6.5e-6, 1.82e-7, 3.9e-9, 7.21e-11],
  linf: [4.1e-2, 8.11e-4, 6.65e-5, 5.36e-6, 1.98e-7, 6.0e-9],
};
const COSINE_2D_PLAIN = {
  l1: [2.31e-3, 5.96e-5, 2.87e-6, 6.37e-8, 1.17e-9, 2.17e-11],
  linf: [1.53e-2, 5.69e-4, 6.15e-5, 2.04e-6, 3.53e-8, 4.99e-10],
};

const COPIED: Setup = {
  ...COSINE_2D,
  also: [endTime("1.5/pi^2")],
  within: [
    [
      [0, 0.4],
      [-0.4, 0],
    ],
  ],
  requires: {
    kind: "misprint",
    order: 5,
    cause:
      "Table 13 repeats Table 11 digit for digit, whose errors are those of t = 0.5/pi^2 on the whole domain.",
  },
};

export const zhengQiu2016: readonly Series[] = [
  table(
    "1",
    "advection-sine",
    { also: [fromZero] },
    {
      l1: [8.47e-4, 2.66e-5, 8.22e-7, 2.57e-8, 8.04e-10, 2.52e-11],
      linf: [1.92e-3, 6.01e-5, 1.89e-6, 5.79e-8, 1.63e-9, 4.08e-11],
    },
  ),
  table(
    "2",
    "advection-sine-speed",
    {},
    {
      l1: [1.24e-2, 1.12e-4, 5.09e-6, 1.32e-7, 3.49e-9, 9.17e-11],
      linf: [5.76e-2, 4.85e-4, 5.91e-5, 1.22e-6, 2.38e-8, 4.0e-10],
    },
  ),
  table(
    "3",
    "burgers-1d",
    { speed: BURGERS },
    {
      l1: [5.62e-4, 2.27e-5, 2.98e-7, 4.38e-9, 7.58e-11, 1.88e-12],
      linf: [3.64e-3, 2.97e-4, 3.04e-6, 5.38e-8, 8.22e-10, 8.54e-12],
    },
  ),
  table(
    "4",
    "cos-1d",
    {
      modified: true,
      requires: {
        kind: "close",
        cause:
          "The paper does not say where in a Runge-Kutta stage it modifies, nor from which state it finds the troubled cells.",
      },
    },
    {
      l1: [2.96e-3, 9.77e-5, 2.71e-6, 8.67e-8, 2.69e-9, 5.52e-11],
      linf: [6.71e-3, 3.65e-4, 3.0e-5, 1.21e-6, 9.58e-8, 2.84e-9],
    },
  ),
  table(
    "4",
    "cos-1d",
    {},
    {
      l1: [1.08e-3, 3.05e-5, 1.4e-6, 3.09e-8, 5.13e-10, 8.5e-12],
      linf: [7.48e-3, 2.34e-4, 3.14e-5, 1.06e-6, 1.61e-8, 2.22e-10],
    },
  ),
  table(
    "5",
    "advection-sign-speed",
    { within: [[[0, 1]], [[2, 3.4]], [[6, 2 * Math.PI]]], requires: NEAR_KINK },
    {
      l1: [2.69e-3, 1.68e-4, 1.79e-5, 5.75e-7, 6.64e-9, 3.65e-11],
      linf: [3.66e-3, 3.51e-4, 8.44e-5, 4.92e-6, 2.45e-7, 5.84e-10],
    },
  ),
  table(
    "6",
    "burgers-1d",
    {
      speed: BURGERS,
      also: [endTime("3.5/pi^2")],
      within: [[[-1, -0.95]], [[-0.35, 1]]],
      requires: NEAR_KINK,
    },
    {
      l1: [9.38e-5, 1.35e-6, 2.74e-8, 6.61e-10, 1.97e-11, 6.12e-13],
      linf: [2.19e-4, 6.18e-6, 1.58e-7, 1.43e-9, 4.37e-11, 1.36e-12],
    },
  ),
  table(
    "7",
    "cos-1d",
    {
      ...KINKED_COSINE,
      modified: true,
      requires: {
        kind: "close",
        cause:
          "Our errors are far smaller here too. The order of the largest wavers about 5, as the printed one does in Table 4.",
      },
    },
    {
      l1: [5.67e-3, 3.82e-4, 4.12e-5, 1.75e-6, 4.35e-8, 1.02e-9],
      linf: [2.02e-2, 1.36e-3, 4.1e-4, 2.63e-5, 7.29e-7, 1.06e-8],
    },
  ),
  table("7", "cos-1d", KINKED_COSINE, {
    l1: [4.34e-3, 4.73e-4, 3.86e-5, 1.75e-6, 4.35e-8, 1.02e-9],
    linf: [9.54e-3, 1.41e-3, 3.2e-4, 2.57e-5, 7.29e-7, 1.06e-8],
  }),
  table("8, even", "quartic-riemann", QUARTIC, {
    l1: [9.43e-2, 1.1e-2, 2.6e-4, 1.46e-6, 2.71e-9, 3.06e-11],
    linf: [2.8e-1, 9.17e-2, 4.39e-3, 4.53e-5, 1.44e-7, 1.9e-9],
  }),
  table(
    "8, odd",
    "quartic-riemann",
    { ...QUARTIC, odd: true },
    {
      l1: [1.74e-2, 3.3e-3, 6.04e-5, 4.71e-7, 1.77e-9, 4.66e-11],
      linf: [5.73e-2, 2.88e-2, 8.64e-4, 1.19e-5, 5.67e-8, 8.86e-10],
    },
  ),
  table(
    "9",
    "advection-sine-2d",
    { speed: 2, quickRows: 3 },
    {
      l1: [3.44e-3, 1.07e-4, 3.32e-6, 1.04e-7, 3.23e-9, 1.01e-10],
      linf: [5.82e-3, 1.83e-4, 5.82e-6, 1.82e-7, 5.48e-9, 1.6e-10],
    },
  ),
  table(
    "10",
    "burgers-2d",
    { speed: 2 * BURGERS, quickRows: 3 },
    {
      l1: [9.14e-4, 3.21e-5, 6.47e-7, 1.21e-8, 2.55e-10, 6.86e-12],
      linf: [3.36e-3, 3.87e-4, 6.37e-6, 1.2e-7, 1.82e-9, 3.3e-11],
    },
  ),
  table("11", "cos-2d", { ...COSINE_2D, modified: true }, COSINE_2D_MODIFIED),
  table("11", "cos-2d", COSINE_2D, COSINE_2D_PLAIN),
  table(
    "12",
    "burgers-2d",
    {
      speed: 2 * BURGERS,
      quickRows: 5,
      also: [endTime("1.5/pi^2")],
      within: [
        [
          [0, 1.2],
          [-0.4, 0.8],
        ],
      ],
      requires: NEAR_KINK,
    },
    {
      l1: [1.02e-4, 3.64e-6, 1.34e-7, 4.62e-9, 1.54e-10, 6.63e-12],
      linf: [1.93e-4, 2.18e-5, 1.06e-6, 4.57e-8, 1.66e-9, 5.62e-11],
    },
  ),
  table("13", "cos-2d", { ...COPIED, modified: true }, COSINE_2D_MODIFIED),
  table("13", "cos-2d", { ...COPIED, quickRows: 4 }, COSINE_2D_PLAIN),
];
