// A new fifth-order symmetrical WENO-Z scheme for solving Hamilton-Jacobi equations.
// The paper states the stepper for its own scheme only, and that scheme's linear weights not at all. It defines
// l1 as an integral in 1D; in 2D and 3D only the mean fits its WENO-JP column.
import { countsCells, courant, singleRow } from "../reproduction/conventions.js";
import { meanAndMaximum } from "../reproduction/measures.js";
import type { Convention, Requirement, Series } from "../reproduction/series.js";

function table(
  label: string,
  problem: string,
  n: readonly number[],
  quickRows: number,
  more: readonly Convention[] = [],
) {
  return (reconstruction: string, printed: Series["printed"], requires: Requirement): Series => ({
    source: "Abedian 2021",
    table: label,
    problem,
    scheme: `${reconstruction}+lf+tvb5`,
    conventions: [countsCells, courant(0.3), ...more],
    measure: meanAndMaximum,
    n,
    // An order shows only on finer rows than a ratio does.
    quickRows: "order" in requires ? quickRows + 1 : quickRows,
    printed,
    requires,
  });
}

const table1 = table("1", "burgers-2d", [10, 20, 40, 80, 160, 320], 4);
const table2 = table("2", "burgers-3d", [20, 40, 80, 160, 320], 2, [singleRow(320)]);

const CONTRADICTED: Requirement = {
  kind: "misprint",
  order: 5,
  cause:
    "Tables 1 and 2 are one discrete problem, yet their finest linf differ by factors of 3 to 10. Table 1 has l1/linf near 2/pi, as an advected sine has; on Burgers' equation it is 0.1 to 0.2.",
};
const BELOW_THE_LINEAR_SCHEME: Requirement = {
  kind: "misprint",
  order: 5,
  cause:
    "On smooth data the scheme tends to the linear fifth-order one, whatever its weights, and the printed errors are 5 or more times smaller than that scheme's.",
};
const UNSTATED: Requirement = {
  kind: "close",
  cause: "The paper does not give the stepper or the parameters of the schemes that it compares with.",
};

export const abedian2021: readonly Series[] = [
  table1(
    "weno5",
    {
      l1: [2.83e-2, 1.2e-3, 4.13e-5, 1.47e-6, 4.42e-8, 1.46e-9],
      linf: [4.7e-2, 2.4e-3, 7.2e-5, 2.3e-6, 7.01e-8, 2.27e-9],
    },
    CONTRADICTED,
  ),
  table1(
    "weno-zq",
    {
      l1: [1.57e-2, 5.42e-4, 8.75e-6, 2.21e-7, 6.66e-9, 2.13e-10],
      linf: [2.03e-2, 1.31e-3, 1.59e-5, 3.41e-7, 1.14e-8, 3.31e-10],
    },
    CONTRADICTED,
  ),
  table1(
    "sweno5",
    {
      l1: [2.19e-3, 5.94e-5, 9.26e-7, 2.91e-8, 7.36e-10, 2.53e-11],
      linf: [2.77e-3, 2.05e-4, 2.41e-6, 4.11e-8, 1.89e-9, 4.14e-11],
    },
    BELOW_THE_LINEAR_SCHEME,
  ),
  table2(
    "weno5",
    {
      l1: [2.83e-4, 1.41e-5, 5.39e-7, 2.02e-8, 6.72e-10],
      linf: [1.85e-3, 1.67e-4, 6.68e-6, 2.36e-7, 7.23e-9],
    },
    UNSTATED,
  ),
  table2(
    "weno-zq",
    {
      l1: [1.56e-4, 6.03e-6, 2.31e-7, 7.49e-9, 2.44e-10],
      linf: [6.35e-4, 6.69e-5, 2.9e-6, 9.83e-8, 3.23e-9],
    },
    UNSTATED,
  ),
  table2(
    "sweno5",
    {
      l1: [2.24e-5, 6.72e-7, 3.16e-8, 8.25e-10, 3.09e-11],
      linf: [7.01e-5, 7.48e-6, 3.63e-7, 1.52e-8, 3.88e-10],
    },
    BELOW_THE_LINEAR_SCHEME,
  ),
];
