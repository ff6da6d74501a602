import { expect, test } from "vitest";
import { checkParts } from "./part-checks.js";

const WANTED = {
  required: { formulation: "formulation" },
  optional: { stepper: "stepper" },
  settings: ["degree"],
  family: "ours",
};
const formulation = { kind: "formulation", name: "own", family: "ours" };

test.each([
  [undefined, "mine takes its parts by name"],
  [{}, '"formulation" of mine must be a formulation for it, not nothing'],
  [{ formulation: () => formulation }, "not a function; call it"],
  [{ formulation: { ...formulation, family: "dg" } }, "not own, which is of the family dg"],
  [
    { formulation, stepper: { kind: "flux", name: "lf" } },
    '"stepper" of mine must be a stepper for it, not the flux lf',
  ],
  [{ formulation, steper: {} }, 'unknown part "steper"; did you mean "stepper"?'],
])("case %# is refused", (parts, message) =>
  expect(() => checkParts("mine", parts, WANTED)).toThrow(message),
);

test("a part need not name its kind or family, and an optional one may be undefined", () => {
  const parts = { formulation: { name: "bare" }, stepper: undefined, degree: 2 };
  expect(() => checkParts("mine", parts, WANTED)).not.toThrow();
});
