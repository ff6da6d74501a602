import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bounds, constant, differentiate, evaluator, formula, hull, variable } from "./index.js";
import { magnitudeBound } from "./internal.js";

const [p, q] = [variable("p"), variable("q")];
const read = (text) => formula(text, { p, q });
const at = (expr, ...values) => evaluator([expr], [p, q])(values)[0];
const box = (a, b) =>
  [p, q].map((v, i) => [v, { lower: constant([a, b][i][0]), upper: constant([a, b][i][1]) }]);

const FORMULAS = [
  "(p + 1)^2/2 - p*q",
  "(p^2 - 1)*(p^2 - 4)/4",
  "-cos(p + q + 1) + sin(p*q)",
  "sqrt(p^2 + q^2)",
  "hypot(2*p, q - 1, 0.5)",
  "sqrt((2 + sin(q))*p^2 + q^2)",
  "sqrt(p^2 + p*q + q^2)",
  "sqrt(30 - p^2)",
  "sqrt((p + 5)^2 - 1)",
  "(p^2 + q^2)^0.75",
  "abs(p - q) - abs(q)",
  "max(p, 0)^2 + min(p*q, 1)",
  "if(p < 0.5 and q > 0, p*(1 - p), p^3)",
  "exp(p/2)*log(5 + q) / (1 + p^2)",
  "tan(p/3) + atan(p*q) + asin(p/4) * acos(p/5)",
  "sinh(p) - cosh(p*q/2) + tanh(p)",
  "atan2(p, q + 4) + (4 + p)^q + 2^p",
];
const coordinate = fc.integer({ min: -2999, max: 2999 }).map((n) => n / 1000 + 1.234e-4);
const share = fc.integer({ min: 0, max: 20 }).map((n) => n / 20);

describe.each(FORMULAS)("%s", (text) => {
  const f = read(text);
  const slope = differentiate(f, p);

  test("its derivative matches a central difference", () => {
    const matches = (a, b) => {
      const difference = (at(f, a + 1e-6, b) - at(f, a - 1e-6, b)) / 2e-6;
      expect(Math.abs(at(slope, a, b) - difference)).toBeLessThan(1e-6 * (1 + Math.abs(difference)));
    };
    const other = coordinate.map((b) => b + 3e-4);
    fc.assert(fc.property(coordinate, other, matches), { seed: 1 });
  });

  test("bounds enclose it and its derivative", () => {
    const range = fc.tuple(coordinate, coordinate).map((ends) => ends.toSorted((a, b) => a - b));
    const encloses = (a, b, s, t) => {
      for (const g of [f, slope]) {
        const value = at(g, a[0] + s * (a[1] - a[0]), b[0] + t * (b[1] - b[0]));
        const { lower, upper } = bounds(g, box(a, b));
        const slack = 1e-11 * (1 + Math.abs(value));
        expect(lower.value).toBeLessThanOrEqual(value + slack);
        expect(upper.value).toBeGreaterThanOrEqual(value - slack);
        expect(magnitudeBound(g, box(a, b)).value).toBeGreaterThanOrEqual(Math.abs(value) - slack);
      }
    };
    fc.assert(fc.property(range, range, share, share, encloses), { seed: 2, numRuns: 60 });
  });
});

test.each([
  "sqrt(p^2 + q^2)",
  "hypot(p, q)",
  "(p*p + 3*q*q)^0.5",
  "sqrt(p^2 + p*q + q^2)",
  "sqrt(p^4 + q^4)",
  "abs(p)",
])("the derivative of %s is zero at the origin", (text) =>
  expect(Math.abs(at(differentiate(read(text), p), 0, 0))).toBe(0),
);

test.each([
  ["(p^2 - 1)*(p^2 - 4)/4", [-2, 2], [0, 0], 3],
  ["(p^2 - 1)*(p^2 - 4)/4", [-1, 1], [0, 0], (5 / 3) * Math.sqrt(5 / 6)],
  ["-cos(p + 1)", [0, 1], [0, 0], 1],
  ["-cos(p + 1)", [1, 2], [0, 0], Math.sin(2)],
  ["sqrt(p^2 + q^2)", [-1, 1], [-1, 1], 1],
  ["sqrt(p^2 + q^2)", [0, 0], [0, 0], 1],
  ["sqrt(p^2 + q^2)", [1, 3], [4, 9], 0.6],
  ["sqrt(4*p^2 + p*q + q^2)", [-1, 1], [-1, 1], 2],
  ["max(p, 0)", [0, 0], [0, 0], 1],
  ["p^2 + p*(q - p/2)", [1, 2], [-3, 0], 2],
])("the speed bound of %s on %j x %j is sharp", (text, a, b, expected) => {
  expect(magnitudeBound(differentiate(read(text), p), box(a, b)).value).toBeCloseTo(expected, 12);
});

test.each(["3*p - q/2 + 1", "-p", "exp(p - 2*q)", "sin(p + 1)", "cos(2*p - q)", "sin(p^2)", "q*cos(p/3)"])(
  "the size of %s between two values that come in either order is that of its range",
  (text) => {
    const ends = ["a", "b", "c", "d"].map((name) => variable(name));
    const [a, b, c, d] = ends;
    const between = [
      [p, hull(a, b)],
      [q, hull(c, d)],
    ];
    const size = evaluator([magnitudeBound(read(text), between)], ends);
    const agrees = (...values) => {
      const sorted = [values.slice(0, 2), values.slice(2)].map((pair) => pair.toSorted((x, y) => x - y));
      const { lower, upper } = bounds(read(text), box(...sorted));
      const expected = Math.max(upper.value, -lower.value);
      expect(Math.abs(size(values)[0] - expected)).toBeLessThan(1e-14 * (1 + expected));
    };
    fc.assert(fc.property(coordinate, coordinate, coordinate, coordinate, agrees), { seed: 3 });
  },
);

test("a pole gives an infinite bound", () => {
  expect(bounds(read("1/p"), box([-1, 1], [0, 0])).upper.value).toBe(Infinity);
  expect(magnitudeBound(read("sin(1/p)"), box([-1, 1], [0, 0])).value).toBe(1);
  expect(bounds(read("tan(p)"), box([1, 2], [0, 0])).lower.value).toBe(-Infinity);
});
