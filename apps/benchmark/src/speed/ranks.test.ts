import { expect, test } from "vitest";
import { loadOf } from "./ranks.js";

test("a block fetches three layers across each cut", () => {
  // Blocks of 4 x 10 x 5, with neighbours on two sides, on one, and on two across the period.
  expect(loadOf([11, 20, 10], [false, false, true], [3, 2, 2])).toEqual({
    points: 200,
    values: 3 * (2 * 50 + 20 + 2 * 40),
    messages: 5,
  });
});
