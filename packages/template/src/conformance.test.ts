import { checkScheme } from "@hjkit/benchmark-suite";
import { solve } from "hjkit";
import { expect, test } from "vitest";
import { scheme } from "./index.js";

test("template does what it declares", async () => {
  const { passed, findings } = await checkScheme(scheme, solve, { backend: "wasm", claimedOnly: true });
  expect(findings.filter(({ verdict }) => verdict === "fail")).toEqual([]);
  expect(passed).toBe(true);
});
