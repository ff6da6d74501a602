import { expect, test } from "vitest";
import { constant, formula, variable } from "./index.js";

test("a formula that uses vectors is taken by component", () => {
  const x = variable("x");
  expect(formula("a*x + b", { a: [1, 2], b: [0, x], x })).toEqual([x, formula("2*x + x", { x })]);
  expect(formula("a + 1", { a: [] })).toEqual([]);
});

test("a vector that it does not use leaves it a number", () => {
  expect(formula("x + 1", { x: 1, other: [1, 2] })).toBe(constant(2));
});

test("vectors of different lengths are refused", () => {
  expect(() => formula("a + b", { a: [1, 2], b: [1, 2, 3] })).toThrow("a has 2, b has 3");
});
