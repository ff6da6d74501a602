// Semi-discrete central-upwind schemes with reduced dissipation for Hamilton-Jacobi equations.
// Every table is taken after kinks have formed, so its errors depend on where a kink falls between the nodes.
// The paper does not define its norms or give its step, node count or theta: all were found by matching it.
import { countsNodes, endTime, fromZero, stepRule } from "../reproduction/conventions.js";
import { relativeToSum } from "../reproduction/measures.js";
import type { Requirement, Series } from "../reproduction/series.js";

const BURGERS = { name: "burgers", time: "2.5/pi^2", speed: 1 + Math.PI, bound: "1 + pi" };
const COSINE = { name: "cos", time: "2/pi^2", speed: 1, bound: "1" };

function table(label: string, wave: typeof BURGERS, dimensions: 1 | 2, share: number) {
  // The finest fifth-order rows of Table 3 move by 30% with the step, even if only the last one is shortened.
  const step = stepRule(
    `equal steps of at most ${share} h / (${wave.bound}), fitted to the table`,
    (h, time) => ({ dt: time / Math.ceil((time * wave.speed) / (share * h)) }),
  );
  return (parts: string, printed: Series["printed"], more: Partial<Series> = {}): Series => ({
    source: "Bryson, Kurganov, Levy, Petrova 2005",
    table: label,
    problem: `${wave.name}-${dimensions}d`,
    scheme: `${parts}+ssprk44`,
    conventions: [countsNodes, fromZero, endTime(wave.time), step],
    measure: relativeToSum,
    n: dimensions === 1 ? [100, 200, 400, 800] : [50, 100, 200],
    fineness: (n) => n - 1,
    quickRows: dimensions === 1 ? 4 : 2,
    printed,
    requires: { kind: "reproduced" },
    ...more,
  });
}

const table1 = table("1", BURGERS, 1, 0.4);
const table2 = table("2", COSINE, 1, 0.4);
const table3 = table("3", BURGERS, 2, 0.4);
const table4 = table("4", COSINE, 2, 0.2);

const LARGER_L1: Requirement = {
  kind: "close",
  cause:
    "From n = 200 on, l1 seems to skip the kinks: without the nodes within 0.02 of them it is matched to 1%.",
};
const IMPOSSIBLE_L1: Requirement = {
  kind: "misprint",
  columns: ["l1"],
  cause: "From n = 200 on, the printed l1 is below linf, and a sum cannot be less than its largest term.",
  order: 5,
  smooth: [endTime("0.5/pi^2"), stepRule("dt = h^(5/4)", (h) => ({ dt: h ** 1.25 }))],
};

export const brysonKurganovLevyPetrova2005: readonly Series[] = [
  table1("minmod+knp", {
    l1: [3.43e-4, 4.57e-5, 2.15e-5, 2.87e-6],
    linf: [1.76e-4, 7.0e-6, 1.18e-5, 4.38e-7],
  }),
  table1("minmod+bklp", {
    l1: [2.94e-4, 4.1e-5, 1.85e-5, 2.55e-6],
    linf: [1.29e-4, 1.96e-6, 8.85e-6, 1.47e-7],
  }),
  table1("weno5-bl+knp", {
    l1: [1.5e-4, 2.33e-6, 9.39e-6, 1.13e-7],
    linf: [1.46e-4, 1.56e-6, 9.33e-6, 7.54e-8],
  }),
  table1("weno5-bl+bklp", {
    l1: [1.13e-4, 9.95e-7, 7.08e-6, 3.94e-8],
    linf: [1.1e-4, 3.42e-7, 7.02e-6, 1.41e-8],
  }),
  table2(
    "minmod+knp",
    { l1: [5.59e-4, 9.52e-5, 2.4e-5, 6.02e-6], linf: [1.75e-4, 4.47e-6, 2.06e-6, 6.3e-7] },
    { requires: LARGER_L1 },
  ),
  table2(
    "minmod+bklp",
    { l1: [4.97e-4, 9.52e-5, 2.4e-5, 6.02e-6], linf: [1.22e-4, 4.11e-6, 1.57e-6, 3.09e-7] },
    { requires: LARGER_L1 },
  ),
  table2(
    "weno5-bl+knp",
    { l1: [1.48e-4, 8.49e-8, 7.89e-9, 6.63e-10], linf: [1.25e-4, 1.35e-7, 8.21e-7, 2.25e-7] },
    { requires: IMPOSSIBLE_L1 },
  ),
  table2(
    "weno5-bl+bklp",
    { l1: [9.91e-5, 5.82e-8, 6.6e-9, 5.13e-10], linf: [8.17e-5, 8.88e-8, 5.48e-7, 7.77e-8] },
    { requires: IMPOSSIBLE_L1 },
  ),
  table3("minmod+knp", { l1: [7.31e-4, 3.27e-4, 4.37e-5], linf: [2.13e-6, 1.58e-6, 2.34e-8] }),
  table3("minmod+bklp", { l1: [7.26e-4, 2.99e-4, 4.12e-5], linf: [2.23e-6, 1.3e-6, 9.87e-9] }),
  table3("weno5-bl+knp", { l1: [6.01e-5, 1.4e-4, 1.98e-6], linf: [3.79e-7, 1.33e-6, 5.97e-9] }),
  table3(
    "weno5-bl+bklp",
    { l1: [4.39e-4, 1.19e-4, 1.23e-6], linf: [1.6e-7, 1.11e-6, 2.58e-9] },
    {
      errata: [
        {
          n: 50,
          column: "l1",
          read: 4.39e-5,
          reason: "as printed it is seven times that of KNP, which it beats in every other row.",
        },
      ],
    },
  ),
  table4("minmod+knp", { l1: [1.84e-3, 5.86e-4, 1.14e-4], linf: [5.11e-6, 1.5e-6, 2.15e-8] }),
  table4("minmod+bklp", { l1: [1.75e-3, 5.48e-4, 1.13e-4], linf: [3.66e-6, 1.21e-6, 2.04e-8] }),
  table4("weno5-bl+knp", { l1: [1.79e-4, 1.14e-4, 4.42e-7], linf: [6.81e-7, 1.02e-6, 5.65e-10] }),
  table4("weno5-bl+bklp", { l1: [1.44e-4, 8.97e-5, 4.32e-7], linf: [6.8e-7, 7.82e-7, 4.18e-10] }),
];
