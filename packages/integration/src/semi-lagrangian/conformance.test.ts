import { checkScheme } from "@hjkit/benchmark-suite";
import { solve } from "hjkit";
import { expect, test } from "vitest";
import { semiLagrangian } from "@hjkit/semi-lagrangian";

test.each([1, 3, 5])("order %i does what it declares", { timeout: 60_000 }, async (order) => {
  const { passed, findings } = await checkScheme(semiLagrangian({ order }), solve, {
    backend: "wasm",
    claimedOnly: true,
    checks: ["consistency", "order", "kinks", "viscosity"],
  });
  expect(findings.filter(({ verdict }) => verdict === "fail")).toEqual([]);
  expect(passed).toBe(true);
});
