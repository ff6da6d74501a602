import { expect, test } from "vitest";
import { constant, differentiate, evaluator, formula, substitute, taylorSeries, variable } from "./index.js";
import { exactRange, isConvexOrConcave } from "./internal.js";

const [p, q, x, s] = ["p", "q", "x", "s"].map((name) => variable(name));
const read = (text) => formula(text, { p, q, x });
const between = (lower, upper) => ({ lower: constant(lower), upper: constant(upper) });

test("known series come out", () => {
  const seriesOf = (text) =>
    taylorSeries(read(text), [[p, [0, 1]]], 5).map(({ value }) => expect.closeTo(value, 14));
  expect([0, 1, 0, 1 / 3, 0, 2 / 15]).toEqual(seriesOf("tan(p)"));
  expect([1, 1, 2, 3, 5, 8]).toEqual(seriesOf("1 / (1 - p - p^2)"));
  expect([1, 1, 2 / 2, 5 / 6, 15 / 24, 52 / 120]).toEqual(seriesOf("exp(exp(p) - 1)"));
});

test.each([
  "sqrt(1 + p^2 + q^2) * cos(p*q)",
  "log(2 + p) / (3 + sin(q)) + (2 + p)^q",
  "abs(p - 2*q) + max(p^3, q) + if(p < 1, atan2(p, q), 0)",
  "tanh(p) * asin(q/2) - cosh(q)^2.5",
])("the series of %s matches repeated differentiation", (text) => {
  const found = taylorSeries(
    read(text),
    [
      [p, [0.3, 1, -2, 0.5]],
      [q, [0.7, -1, 0, 0, 3]],
    ],
    4,
  );
  let along = substitute(read(text), [
    [p, formula("0.3 + s - 2*s^2 + s^3/2", { s })],
    [q, formula("0.7 - s + 3*s^4", { s })],
  ]);
  for (const [k, { value }] of found.entries()) {
    expect(value).toBeCloseTo(evaluator([along], [s])([0])[0] / [1, 1, 2, 6, 24][k], 10);
    along = differentiate(along, s);
  }
});

test.each([
  ["x*p + sin(x)*q", true],
  ["(p + q + 1)^2 / 2", true],
  ["p^2 + p*q + q^2 + x*p", true],
  ["sin(9*x) * (hypot(p, q) - 1) + p", true],
  ["-sqrt(1 + p^2 + x*q^2)", true],
  ["sqrt(2*p^2 - p*q + q^2)", true],
  ["x*abs(p) + abs(q) + max(p, 0)^2 + min(q, 0)^2 + exp(p)", true],
  ["p*q", false],
  ["p^2*q^2", false],
  ["p^2 + q^2 + p^2*q", false],
  ["p^3", false],
  ["-cos(p)", false],
  ["(p^2 - 1)^2", false],
  ["abs(p) - abs(q)", false],
  ["abs(abs(p) - 1)", false],
  ["sin(9*x)*abs(p) + abs(q)", false],
  ["sqrt(p^2 - 1)", false],
  ["sqrt(abs(p))", false],
  ["min(0, abs(p) - 1)", false],
  ["if(p < 0, p^2, -p^2)", false],
])("%s is shown convex or concave: %s", (text, expected) => {
  expect(isConvexOrConcave(read(text), [p, q], [[x, between(0.1, 2)]])).toBe(expected);
});

test("a range is called exact only when it is", () => {
  const rangeOf = (text) => exactRange(read(text), [[p, between(-1, 2)]]);
  expect(rangeOf("sin(p^3 - p)")).toMatchObject({ lower: { value: -1 }, upper: { value: 1 } });
  for (const text of ["p + sin(p)", "if(p < 0, p, 1)", "1/p"]) expect(rangeOf(text)).toBeUndefined();
});
