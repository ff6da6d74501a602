// Mapped WENO and weighted power ENO reconstructions in semi-discrete central schemes for Hamilton-Jacobi
// equations. The node count and the step were found by matching the tables. Tables 5 (Burgers) and 6 are
// mostly error in time, and their coarsest rows step beyond the stable limit.
import type { Formula } from "@hjkit/problem";
import { countsNodes, endTime, fromZero, stepRule } from "../reproduction/conventions.js";
import { relativeToSum } from "../reproduction/measures.js";
import type { Requirement, Series } from "../reproduction/series.js";

const step = stepRule("dt = h^(5/4), fitted to the tables", (h) => ({ dt: h ** 1.25 }));

function table(label: string, problem: string, time: Formula, n: readonly number[], quickRows: number) {
  const origin = problem.startsWith("advection") ? [] : [fromZero];
  return (
    reconstruction: string,
    l1: readonly number[],
    requires: Requirement = { kind: "reproduced" },
  ): Series => ({
    source: "Bryson, Levy 2006",
    table: label,
    problem,
    scheme: `${reconstruction}+knp+ssprk44`,
    conventions: [countsNodes, ...origin, endTime(time), step],
    measure: relativeToSum,
    n,
    fineness: (nodes) => nodes - 1,
    quickRows,
    printed: { l1 },
    requires,
  });
}

const table3Sine = table("3", "advection-sine", 2, [100, 200, 400], 2);
const table3Skewed = table("3", "advection-critical-sine", 2, [100, 200, 400], 2);
const table3Burgers = table("3", "burgers-1d", "0.8/pi^2", [100, 200, 400], 3);
const table4Sine = table("4", "advection-sine", 2, [100, 200, 400, 800], 2);
const table4Skewed = table("4", "advection-critical-sine", 2, [100, 200, 400, 800], 2);
const table5Burgers = table("5", "burgers-1d", 0.05, [40, 80, 160, 320, 640], 5);
const table5Cosine = table("5", "cos-1d", 0.05, [40, 80, 160, 320, 640], 5);
const table6 = table("6", "cos-2d", 0.05, [40, 80, 160], 2);

const NOT_CONVERGING: Requirement = {
  kind: "misprint",
  cause:
    "The printed errors grow from n = 100 to 200 on smooth data, and are nearly the same for both powers. Power ENO is of fourth order on advection, as the same table shows for the sine.",
  order: 4,
};
const LAST_ROW: Requirement = {
  kind: "close",
  cause: "The last printed row falls off the column's order, near 1e-11, as if the reference were no better.",
};

export const brysonLevy2006: readonly Series[] = [
  table3Sine("weno5-bl", [9.46e-7, 2.92e-8, 9.05e-10]),
  table3Sine("mapped-weno5", [1.08e-7, 3.32e-9, 1.03e-10]),
  table3Sine("linear5", [1.1e-7, 3.34e-9, 1.03e-10]),
  table3Skewed("weno5-bl", [8.07e-6, 2.62e-7, 8.13e-9]),
  table3Skewed("mapped-weno5", [1.22e-6, 3.94e-8, 1.23e-9]),
  table3Skewed("linear5", [1.32e-6, 4.01e-8, 1.24e-9]),
  table3Burgers("weno5-bl", [3.89e-6, 1.26e-7, 3.93e-9]),
  table3Burgers("mapped-weno5", [2.07e-6, 9.27e-8, 3.33e-9]),
  table3Burgers("linear5", [2.23e-6, 9.48e-8, 3.33e-9]),
  table4Sine("weno5-bl", [9.46e-7, 2.92e-8, 9.05e-10, 2.82e-11]),
  table4Skewed("weno5-bl", [8.07e-6, 2.62e-7, 8.13e-9, 2.53e-10]),
  table4Sine("power3", [2.74e-6, 1.6e-7, 9.44e-9, 5.69e-10]),
  table4Skewed("power3", [8.16e-4, 1.74e-3, 4.54e-4, 1.21e-4], NOT_CONVERGING),
  table4Sine("power-inf", [4.3e-7, 2.14e-8, 1.08e-9, 7.35e-11]),
  table4Skewed("power-inf", [1.07e-3, 1.73e-3, 4.88e-4, 1.21e-4], NOT_CONVERGING),
  table5Burgers("weno5-bl", [1.04e-4, 3.0e-6, 8.84e-8, 2.74e-9, 8.74e-11]),
  table5Cosine("weno5-bl", [7.66e-6, 2.82e-7, 9.65e-9, 3.16e-10, 1.2e-11], LAST_ROW),
  table5Burgers("power3", [9.07e-5, 2.9e-6, 1.01e-7, 3.86e-9, 1.73e-10]),
  table5Cosine("power3", [1.34e-5, 8.08e-7, 4.29e-8, 1.77e-9, 8.85e-11]),
  table5Burgers("power-inf", [9.0e-5, 2.72e-6, 8.54e-8, 2.86e-9, 9.87e-11]),
  table5Cosine("power-inf", [1.18e-5, 5.93e-7, 2.27e-8, 7.94e-10, 3.88e-11]),
  table6("weno5-bl", [3.03e-5, 1.69e-6, 5.53e-8]),
  table6("mapped-weno5", [2.47e-5, 1.52e-6, 4.8e-8]),
  table6("power3", [2.8e-5, 1.74e-6, 6.55e-8]),
  table6("mapped-power3", [2.51e-5, 1.74e-6, 6.59e-8]),
  table6("power-inf", [2.49e-5, 1.64e-6, 5.38e-8]),
  table6("mapped-power-inf", [2.3e-5, 1.64e-6, 5.35e-8]),
];
