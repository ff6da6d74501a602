// WENO schemes with Lax-Wendroff type time discretizations for Hamilton-Jacobi equations.
// The step and the place of the nodes were found by matching the tables.
import { atCellCentres, countsCells, stepRule } from "../reproduction/conventions.js";
import { meanAndMaximum } from "../reproduction/measures.js";
import type { Convention, Requirement, Series } from "../reproduction/series.js";

/** The speeds of all axes are equal here, and the Courant number adds them up. */
const step = (dimensions: number): Convention =>
  stepRule("dt = 0.6 h^(5/4) / the largest speed, with the power fitted to the tables", (h) => ({
    cfl: dimensions * 0.6 * h ** 0.25,
  }));

function table(
  label: string,
  problem: string,
  conventions: readonly Convention[],
  n: readonly number[],
  quickRows: number,
) {
  return (
    stepper: string,
    printed: Series["printed"],
    requires: Requirement = { kind: "reproduced" },
  ): Series => ({
    source: "Qiu 2007",
    table: label,
    problem,
    scheme: `weno5+lf+${stepper}`,
    conventions: [countsCells, ...conventions],
    measure: meanAndMaximum,
    n,
    quickRows,
    printed,
    requires,
  });
}

const N = [10, 20, 40, 80, 160, 320];
const table2 = table("2", "advection-sine", [atCellCentres, step(1)], N, 5);
const table3 = table("3", "burgers-1d", [atCellCentres, step(1)], N, 6);
const table4 = table("4", "burgers-2d", [step(2)], N.slice(1), 4);

export const qiu2007: readonly Series[] = [
  table2("lw4", {
    l1: [2.51e-2, 1.05e-3, 3.86e-5, 1.3e-6, 4.18e-8, 1.32e-9],
    linf: [4.48e-2, 2.19e-3, 6.77e-5, 2.12e-6, 6.66e-8, 2.09e-9],
  }),
  table2("rk4", {
    l1: [2.69e-2, 1.11e-3, 4.03e-5, 1.35e-6, 4.31e-8, 1.36e-9],
    linf: [4.59e-2, 2.3e-3, 7.04e-5, 2.19e-6, 6.85e-8, 2.14e-9],
  }),
  table3("lw4", {
    l1: [3.57e-3, 2.2e-4, 1.17e-5, 4.93e-7, 1.85e-8, 6.51e-10],
    linf: [1.26e-2, 1.81e-3, 1.2e-4, 5.89e-6, 2.14e-7, 7.0e-9],
  }),
  table3("rk4", {
    l1: [4.41e-3, 2.62e-4, 1.32e-5, 5.23e-7, 1.91e-8, 6.62e-10],
    linf: [1.84e-2, 2.31e-3, 1.41e-4, 6.4e-6, 2.23e-7, 7.14e-9],
  }),
  table4(
    "lw4",
    {
      l1: [1.39e-4, 6.09e-6, 2.03e-7, 5.99e-9, 1.61e-10],
      linf: [7.49e-4, 5.57e-5, 2.28e-6, 7.45e-8, 1.55e-9],
    },
    {
      kind: "misprint",
      order: 5,
      cause:
        "On these data the scheme in 2D is the scheme in 1D, so this column has to follow Table 3, as that of RK4 does. At n = 320 it is four times lower.",
    },
  ),
  table4("rk4", {
    l1: [2.58e-4, 1.29e-5, 5.12e-7, 1.86e-8, 6.45e-10],
    linf: [1.75e-3, 1.56e-4, 6.59e-6, 2.24e-7, 7.14e-9],
  }),
];
