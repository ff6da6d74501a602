import { expect, test } from "vitest";
import { timeSchemes } from "./compare.js";
import { TooSlow } from "../measuring/time-limit.js";

test("a repeat that passes the time limit does not cost a scheme its runs", async () => {
  const times = [0.03, undefined, 0.02, undefined, 0.04];
  async function solve() {
    const seconds = times.shift();
    if (!seconds) throw new TooSlow();
    return { report: { steps: 1, seconds: { compile: 0, solve: seconds } } };
  }
  const [study, yardstick] = [{ grids: [{ x: 8 }], solve }, { errorsOf: () => ({}) }];
  const [entry] = await timeSchemes(
    study,
    [{ name: "any" }],
    yardstick,
    {},
    () => false,
    () => {},
  );
  expect(entry).toMatchObject({ failures: [], runs: [{ cells: 8, seconds: { solve: 0.02 } }] });
});
