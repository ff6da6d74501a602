import { expect, test } from "vitest";
import { published } from "../published.js";
import { verdictOf } from "./verdict.js";

const column = (name, ratios, order = 5) => ({
  column: name,
  printed: [1e-3, 1e-5],
  measured: [1e-3 * ratios[0], 1e-5 * ratios[1]],
  order,
});
const MATCH = { kind: "reproduced" };
const CLOSE = { kind: "close", cause: "" };
const MISPRINT = { kind: "misprint", cause: "", order: 5 };

test.each([
  [MATCH, [0.86, 1.14], 5, "reproduced"],
  [MATCH, [1, 1.16], 5, "failed"],
  [MATCH, [0.84, 1], 5, "failed"],
  [MATCH, [1, NaN], 5, "failed"],
  [CLOSE, [1, 1], 5, "reproduced"],
  [CLOSE, [0.1, 1.99], 5, "close"],
  [CLOSE, [1, 2.01], 5, "failed"],
  [CLOSE, [NaN, 1], 5, "failed"],
  [{ ...CLOSE, factors: { l1: 1.3 } }, [1, 1.4], 5, "failed"],
  [MISPRINT, [20, 20], 4.6, "misprint"],
  [MISPRINT, [20, 20], 4.4, "failed"],
  [MISPRINT, [20, 20], NaN, "failed"],
  [{ ...MISPRINT, kind: "differs" }, [3, 3], 5, "differs"],
  [{ ...MISPRINT, columns: ["linf"] }, [3, 3], 5, "failed"],
])("%j with ratios %j and order %f is %s", (requires, ratios, order, verdict) => {
  expect(verdictOf(requires, [column("l1", ratios, order), column("linf", [1, 1])])).toBe(verdict);
});

test("every published column is complete, and a quick run has rows to judge", () => {
  for (const { n, printed, quickRows } of published) {
    for (const figures of Object.values(printed)) expect(figures).toHaveLength(n.length);
    expect(quickRows).toBeGreaterThanOrEqual(Math.min(2, n.length));
  }
});
