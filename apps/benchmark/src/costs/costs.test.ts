import { problems } from "@hjkit/benchmark-suite";
import { expect, test } from "vitest";
import { COST_CLAIMS } from "./claims.js";
import { describeClaim, measureCost } from "./costs.js";

test("every claim names a problem and two different schemes", () => {
  for (const claim of COST_CLAIMS) {
    const [first, second] = describeClaim(claim).split(": ")[1].split(" / ");
    expect(first).not.toBe(second);
    expect(problems.map(({ name }) => name)).toContain(claim.problem);
  }
});

test("at equal error, a first-order scheme pays the square of its excess error in 1D", async () => {
  const pair = (first, second) => ({ source: "", problem: "burgers-1d", cells: 200, first, second });
  const engine = { backend: "wasm", threads: 1 };
  const upwind = { scheme: "upwind1+ssprk3" };
  const same = await measureCost(pair(upwind, upwind), engine, 1, 1);
  expect(same.equalError).toBe(same.sameGrid);
  // The errors are about 1e-2 and 1e-7.
  const { sameGrid, equalError } = await measureCost(pair(upwind, { scheme: "weno5" }), engine, 1, 1);
  expect(Math.log10(equalError / sameGrid)).toBeGreaterThan(8);
  expect(Math.log10(equalError / sameGrid)).toBeLessThan(12);
});
