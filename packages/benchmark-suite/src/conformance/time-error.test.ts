import { measureErrors } from "@hjkit/core";
import { expect, test } from "vitest";
import { withoutTimeError } from "./time-error.js";

/** A made-up solver, whose error is 1e-6 in space and dt^2 in time. */
const solver =
  (warningsAt) =>
  async (dt = 0.1) => {
    const axes = [{ name: "x", nodes: Float64Array.of(0, 1), lower: 0, upper: 1, periodic: false }];
    const value = 1e-6 + dt ** 2;
    const report = { steps: Math.round(1 / dt), warnings: warningsAt(dt) };
    return {
      axes,
      shape: [2],
      size: 2,
      values: Float64Array.of(value, value),
      time: 1,
      at: () => value,
      report,
    };
  };
const errorsOf = (estimate) => measureErrors(estimate, estimate.values, () => 0, 1);

test.each([undefined, ["H is not convex"]])(
  "the error in time is removed under the warnings %j",
  async (given) => {
    const estimate = await withoutTimeError(
      solver(() => given),
      errorsOf,
    );
    expect(estimate.timeError).toBe("extrapolated");
    expect(estimate.values[0]).toBeCloseTo(1e-6, 12);
  },
);

test("runs whose own step draws a warning are not used", async () => {
  const estimate = await withoutTimeError(
    solver((dt) => (dt < 0.1 ? ["unstable"] : undefined)),
    errorsOf,
  );
  expect(estimate).toMatchObject({ timeError: "remains", report: { steps: 10 } });
});
