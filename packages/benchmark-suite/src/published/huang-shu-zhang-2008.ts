// Numerical boundary conditions for the fast sweeping high order WENO methods for solving the Eikonal equation.
// The captions count mesh points, but the figures are those of n cells, with a node at the origin.
import { nodeAt } from "@hjkit/mesh";
import { countsCells } from "../reproduction/conventions.js";
import type { Convention, Measure, Series } from "../reproduction/series.js";

type Inflow = "richardson" | "lax-wendroff";

const tuned = (says: string, options: (n: number) => object): Convention => ({
  says,
  apply(trial, n) {
    const scheme = { ...(trial.definition.scheme as { name: string }), ...options(n) };
    return { ...trial, definition: { ...trial.definition, scheme } };
  },
});

const shrinkingEpsilon = tuned("epsilon = 1e-6 h^2", (n) => ({ epsilon: 1e-6 * (2 / n) ** 2 }));
const toRounding = tuned("the sweeps run on to rounding, the level of the finest printed rows", () => ({
  tolerance: 1e-16,
}));

function integralAndMaximum(except = "", isLeftOut?: (x: number, y: number) => boolean): Measure {
  return {
    says: `l1 is h^2 times the sum and linf the maximum of |error| over the nodes${except}`,
    columns(solution, exact) {
      let sum = 0;
      let linf = 0;
      solution.values.forEach((value, i) => {
        const [x, y] = nodeAt(solution, i);
        const error = isLeftOut?.(x, y) ? 0 : Math.abs(value - exact([x, y], Infinity));
        [sum, linf] = [sum + error, Math.max(linf, error)];
      });
      return { l1: sum * solution.axes[0].spacing ** 2, linf };
    },
  };
}

const isClose = (...offsets: number[]): boolean => offsets.every((offset) => Math.abs(offset) < 0.15 - 1e-9);

const common = (table: string, problem: string, inflow: Inflow): Omit<Series, "printed" | "requires"> => ({
  source: "Huang, Shu, Zhang 2008",
  table,
  problem,
  // The paper's epsilon and tolerance are absolute.
  scheme: { name: "weno3-sweeping", inflow, scale: 1 },
  conventions: [countsCells, ...(problem.startsWith("eikonal") ? [shrinkingEpsilon] : [])],
  measure: integralAndMaximum(),
  n: [80, 160, 320, 640],
  quickRows: 2,
});

const WHOLE_DOMAIN =
  "The first-order solutions are found on the whole domain. The paper's are local, in a way that it does not describe, and less accurate";
const BAND =
  "The nodes within 2 h of a circle are held. The paper holds those within 3 h along a grid line, and does not say which nodes on the edges of its boxes count";

export const huangShuZhang2008: readonly Series[] = [
  {
    ...common("3.1", "point-source-cos", "richardson"),
    n: [40, 80, 160, 320, 640],
    quickRows: 3,
    printed: {
      l1: [8.0e-4, 5.92e-5, 3.64e-6, 4.0e-7, 4.98e-8],
      linf: [6.36e-4, 3.33e-5, 1.54e-6, 1.58e-7, 2.02e-8],
    },
    requires: { kind: "reproduced" },
  },
  {
    ...common("3.2", "eikonal-ridges", "richardson"),
    printed: { l1: [3.45e-6, 3.04e-7, 2.58e-8, 2.14e-9] },
    requires: {
      kind: "close",
      cause: `${WHOLE_DOMAIN}: converged ones are exact for this bilinear surface.`,
    },
  },
  {
    ...common("3.2", "eikonal-dome", "richardson"),
    printed: { l1: [3.38e-5, 3.44e-6, 2.23e-7, 9.25e-9] },
    requires: { kind: "close", cause: `${WHOLE_DOMAIN}.` },
  },
  {
    ...common("3.3", "eikonal-ridges", "lax-wendroff"),
    printed: { l1: [2.06e-14, 1.58e-14, 1.09e-14, 1.01e-14], linf: [9.26e-13, 2.34e-12, 5.49e-12, 1.08e-11] },
    requires: { kind: "close", cause: "The errors are near the level of rounding." },
  },
  {
    ...common("3.3", "eikonal-dome", "lax-wendroff"),
    printed: { l1: [8.64e-7, 5.25e-8, 4.43e-15, 1.41e-15], linf: [9.99e-4, 2.34e-4, 4.26e-12, 1.14e-12] },
    conventions: [countsCells, shrinkingEpsilon, toRounding],
    requires: {
      kind: "close",
      // The finest printed l1 is a mean error of three units in the last place.
      factors: { l1: 5 },
      cause:
        "The exact surface solves the discrete equations. Undamped sweeps keep swinging next to the summit, by about as much as the paper's errors on its two coarser grids; damped, they reach it on every grid, and what is left is rounding.",
    },
  },
  {
    ...common("3.4", "distance-one-circle", "lax-wendroff"),
    measure: integralAndMaximum(", but for those within 0.15 of the centre along both axes", isClose),
    printed: { l1: [0.573e-5, 0.122e-5, 0.191e-6, 0.246e-7], linf: [0.129e-3, 0.407e-5, 0.122e-5, 0.161e-6] },
    requires: { kind: "close", cause: `${BAND}.` },
  },
  {
    ...common("3.5", "distance-two-circles", "lax-wendroff"),
    measure: integralAndMaximum(
      ", but for those within 0.15 of a centre along both axes, or of the line between the circles",
      (x, y) => isClose(x + 1, y) || isClose(x - Math.sqrt(1.5), y) || isClose(x - Math.sqrt(0.375) + 0.5),
    ),
    printed: { l1: [0.569e-2, 0.346e-3, 0.24e-4, 0.47e-5], linf: [0.274e-2, 0.766e-3, 0.294e-4, 0.336e-5] },
    requires: { kind: "close", cause: `${BAND}.` },
  },
];
