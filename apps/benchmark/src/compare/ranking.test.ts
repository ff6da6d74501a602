import { expect, test } from "vitest";
import { gridsFor } from "../measuring/grids.js";
import { isUndecided, rank } from "./ranking.js";

const entry = (scheme, ...pairs) => ({
  scheme,
  failures: [],
  runs: pairs.map(([solve, l1], i) => ({ cells: 10 * 2 ** i, seconds: { solve }, errors: { l1 } })),
});

test("the cost of a tolerance is interpolated, and a lucky coarse grid does not count", () => {
  const entries = [
    entry("lucky", [0.1, 1e-4], [5, 1e-2], [50, 1e-3]),
    entry("steady", [1, 1e-2], [100, 1e-4]),
    entry("quick", [1, 1], [2, 0.1]),
    entry("slow", [1, 1], [20, 0.1]),
  ];
  expect(rank(entries, 1e-3, "l1")).toEqual([
    { scheme: "steady", cells: 20, seconds: expect.closeTo(10, 9) },
    { scheme: "lucky", cells: 40, seconds: 50 },
  ]);
  expect(entries.map((one) => isUndecided(one, entries, 1e-3, "l1"))).toEqual([false, false, true, false]);
});

test("grids keep the problem's proportions, and all axes are refined alike", () => {
  const axes = [
    { name: "x", cells: 50 },
    { name: "y", cells: 39 },
  ];
  expect(gridsFor(axes, { cells: [10], levels: 3 })).toEqual([
    { x: 10, y: 8 },
    { x: 20, y: 16 },
    { x: 40, y: 32 },
  ]);
});
