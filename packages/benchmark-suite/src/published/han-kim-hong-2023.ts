// A convergent adaptive WENO scheme. The paper says only "Lax-Friedrichs"; which kind was found by matching.
import type { SchemeDefinition } from "@hjkit/problem";
import { smoothnessIndicators } from "@hjkit/reconstruction";
import { countsCells, courant, endTime } from "../reproduction/conventions.js";
import { meanAndMaximumWithBothEnds } from "../reproduction/measures.js";
import type { Convention, Requirement, Series } from "../reproduction/series.js";

const SOURCE = "Han, Kim, Hong 2023";
const ZQ = { name: "weno-zq+lf+ssprk3", weights: [0.998, 0.001, 0.001] };
/** Formula (2.13) is printed with a maximum, but only a minimum gives Table 1. */
const wenoK = (nu: number): SchemeDefinition => ({
  name: "weno-k+lf+ssprk3",
  weights: [nu, 0.001, 0.001],
  tau: "min",
});

function table(label: string, problem: string, step: Convention, n: readonly number[], quickRows: number) {
  return (
    scheme: SchemeDefinition,
    printed: Series["printed"],
    requires: Requirement = { kind: "reproduced" },
  ): Series => ({
    source: SOURCE,
    table: label,
    problem,
    scheme,
    conventions: [countsCells, step],
    measure: meanAndMaximumWithBothEnds,
    n,
    quickRows,
    printed,
    requires,
  });
}

const N = [40, 80, 160, 320, 640];
const table1 = table("1", "advection-sin9", courant(0.02), N, 3);
const table2 = table(
  "2",
  "advection-kinks",
  courant(0.1, "that of the figures; the table states none"),
  N,
  3,
);
const table3 = table("3", "cos-1d", courant(0.02), [10, 20, 40, 80], 4);

/** Tables 4 and 5: the singularity indicator of the adaptive scheme's solution, at some nodes of one mesh. */
function indicators(
  label: string,
  problem: string,
  time: string,
  hamiltonian: string,
  places: readonly number[],
) {
  const column = (x: number): string => `indicator at ${x}`;
  const measure: Series["measure"] = {
    says: "the figures are the singularity indicator on the right of a node",
    columns({ values, axes: [{ lower, spacing }] }) {
      const { plus } = smoothnessIndicators(values, { spacing, periodic: true });
      return Object.fromEntries(places.map((x) => [column(x), plus[Math.round((x - lower) / spacing)]]));
    },
  };
  return (delta: number, figures: readonly number[], departure?: { at: number; cause: string }): Series => ({
    source: SOURCE,
    table: label,
    problem,
    scheme: { name: `aweno-k+${hamiltonian}+ssprk3`, weights: [1, 0.001, 0.001], tau: "min", delta },
    conventions: [countsCells, endTime(time), courant(0.02)],
    measure,
    n: [80],
    quickRows: 1,
    printed: Object.fromEntries(places.map((x, i) => [column(x), [figures[i]]])),
    rounding: 0.0005,
    requires: departure
      ? { kind: "differs", order: null, columns: [column(departure.at)], cause: departure.cause }
      : { kind: "reproduced" },
  });
}

const table4 = indicators(
  "4",
  "cos-1d",
  "1.5/pi^2",
  "lf",
  [-0.95, -0.925, -0.9, -0.875, 0.175, 0.2, 0.225, 0.25],
);
const table5 = indicators("5", "burgers-1d", "3.5/pi^2", "llf", [-0.7, -0.675, -0.65, -0.625]);

export const hanKimHong2023: readonly Series[] = [
  table1(ZQ, {
    l1: [2.97e-2, 1.7e-3, 3.65e-5, 7.99e-7, 2.53e-8],
    linf: [1.072e-1, 8.6e-3, 1.78e-4, 2.64e-6, 8.29e-8],
  }),
  table1(wenoK(0.998), {
    l1: [2.6e-2, 1.2e-3, 2.61e-5, 8.08e-7, 2.53e-8],
    linf: [9.44e-2, 3.9e-3, 8.63e-5, 2.63e-6, 8.29e-8],
  }),
  table1(wenoK(4), {
    l1: [2.04e-2, 9.13e-4, 2.58e-5, 8.09e-7, 2.53e-8],
    linf: [7.19e-2, 2.9e-3, 8.31e-5, 2.63e-6, 8.29e-8],
  }),
  table1(wenoK(10), {
    l1: [1.9e-2, 8.45e-4, 2.58e-5, 8.09e-7, 2.53e-8],
    linf: [6.3e-2, 2.5e-3, 8.3e-5, 2.63e-6, 8.29e-8],
  }),
  table2(ZQ, {
    l1: [1.039e-1, 2.99e-2, 9.0e-3, 2.8e-3, 9.39e-4],
    linf: [8.978e-1, 5.277e-1, 3.093e-1, 1.693e-1, 9.59e-2],
  }),
  table2(wenoK(0.998), {
    l1: [9.87e-2, 2.91e-2, 8.7e-3, 2.8e-3, 9.4e-4],
    linf: [8.903e-1, 5.185e-1, 3.071e-1, 1.672e-1, 9.35e-2],
  }),
  table2(wenoK(4), {
    l1: [8.95e-2, 2.46e-2, 7.3e-3, 2.6e-3, 8.71e-4],
    linf: [7.374e-1, 4.159e-1, 2.418e-1, 1.467e-1, 8.63e-2],
  }),
  table2(
    wenoK(10),
    {
      l1: [8.55e-2, 2.41e-2, 7.1e-3, 2.2e-3, 6.77e-4],
      linf: [6.743e-1, 3.886e-1, 2.269e-1, 1.261e-1, 7.34e-2],
    },
    { kind: "close", cause: "The paper gives no Courant number for this table." },
  ),
  table3(ZQ, { l1: [1.8e-3, 2.19e-4, 1.24e-5, 6.56e-7], linf: [3.5e-3, 6.85e-4, 1.19e-4, 1.16e-5] }),
  table3(wenoK(1), { l1: [1.8e-3, 2.19e-4, 1.24e-5, 6.56e-7], linf: [3.5e-3, 6.85e-4, 1.19e-4, 1.16e-5] }),
  table3(wenoK(4), { l1: [1.8e-3, 2.05e-4, 1.24e-5, 6.56e-7], linf: [3.5e-3, 6.84e-4, 1.19e-4, 1.16e-5] }),
  table3(wenoK(10), { l1: [1.8e-3, 2.02e-4, 1.24e-5, 6.56e-7], linf: [3.5e-3, 6.83e-4, 1.19e-4, 1.16e-5] }),
  table4(0.1, [0.109, 0.288, 1.114, 0.194, 0.128, 0.144, 0.407, 0.501]),
  table4(0.5, [0.018, 0.018, 1.174, 0.002, 0.008, 0.008, 1.103, 0.143]),
  table4(1, [0.011, 0.011, 1.145, 0.001, 0.005, 0.005, 1.004, 0.077]),
  table5(0.1, [0.02, 0.48, 1.928, 0.009], {
    at: -0.7,
    cause:
      "The figure at -0.7 lies next to a switch to first order and is sensitive: tau = max makes it 0.017.",
  }),
  table5(0.5, [0.002, 0.042, 1.124, 0.009]),
  table5(1, [0.002, 0.01, 1.271, 0.006], {
    at: -0.65,
    cause:
      "The figure at -0.65 may be misprinted: so is the reference figure below it, 1.2386, where the exact solution gives 0.552.",
  }),
];
