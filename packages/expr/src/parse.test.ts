import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluator, formula, FormulaError, variable } from "./index.js";
import { postorder, rational, solveExactly } from "./internal.js";

const [x, y] = [variable("x"), variable("y")];
const valueOf = (text, at = [3, -2]) => evaluator([formula(text, { x, y })], [x, y])(at)[0];

describe("the formula language", () => {
  test.each([
    ["-x^2", -9],
    ["-x**2", -9],
    ["2^3^2", 512],
    ["2^-x", 0.125],
    ["x - y - 1", 4],
    ["12 / x / y", -2],
    ["1e-1*x + .5", 0.8],
    ["y^3", -8],
    ["1 < x < 2", 0],
    ["1 < x <= 3", 1],
    ["x > 0 and y > 0 or x == 3", 1],
    ["not x != 3 and y", 1],
    ["if(y >= 0, log(y), 7)", 7],
    ["mod(y, x)", 1],
    ["clamp(x, -1, 2) + min(x, y, 0) + max(x, y)", 3],
    ["hypot(x, 4, 12)", 13],
    ["sign(y) + floor(y / 3) + abs(y)", 0],
    ["atan2(x - 3, y)", Math.PI],
    ["atan2(3 - x, y)", Math.PI],
    ["cos(-pi*x)", -1],
    ["−x × 2·y ÷ 4", 3],
    ["cos(π*x) + np.cos(np.pi) + Math.cos(Math.PI) + math.log(math.e)", -2],
    ["-x² + y⁻¹ + 2^y² + (x + y)¹⁰", 7.5],
    ["x.^2 .* y ./ 3 + 2.^x + 1./y", 1.5],
    ["1d-3 + 1D+1 + 1E−3", 10.002],
    ["np.where(x ≥ 3 && y ~= 0, np.maximum(x, y), 0) + Math.pow(x, 2) + √(x + 1)", 14],
    ["COS(PI*X) + Abs(y)".toUpperCase(), 1],
    ["（ｘ＋１）＊𝑦\u200b", -8],
  ])("%s", (text, value) => expect(valueOf(text)).toBeCloseTo(value, 14));

  test.each([
    ["", 0, /empty/],
    ["x + ", 3, /formula ends/],
    ["2 x", 2, /did you mean "2\*x"/],
    ["x(1 + y)", 1, /operator is missing/],
    ["1 + (x * y", 4, /never closed/],
    ["x + y)", 5, /no matching/],
    ["1 + sni(x)", 4, /did you mean "sin"/],
    ["1 + X", 4, /did you mean "x"/],
    ["constructor", 0, /unknown name/],
    ["atan2(x)", 0, /takes 2 arguments, not 1/],
    ["0,5", 1, /decimal point/],
    ["sin²(x)", 0, /is a function/],
    ["2π", 1, /did you mean "2\*π"/],
    ["np.x", 0, /unknown name/],
    ["process.exit(1)", 7, /unexpected character/],
    ["1+".repeat(500_001), 0, /longer than/],
    ["x = 1", 2, /"=="/],
    ["sin + 1", 0, /is a function/],
    ["(".repeat(5000), 200, /nested/],
  ])("refuses %.20s at its place", (text, offset, message) => {
    expect(() => formula(text, { x, y })).toThrow(FormulaError);
    expect(() => formula(text, { x, y })).toThrow(
      expect.objectContaining({ offset, message: expect.stringMatching(message) }),
    );
  });

  test("a name of the user's own comes before another spelling", () => {
    expect(formula("φₓ + ϕ", { phi_x: x, phi: y })).toBe(formula("x + y", { x, y }));
    expect(formula("φ + π + PI", { φ: 1, phi: 10, π: 2, PI: 4 }).value).toBe(7);
    expect(() => formula("2d-3", { d: 1 })).toThrow(/write 2e-3 or 2\*d-3/);
    expect(() => formula("sin(T)", { t: 1 })).toThrow(/unknown name "T"/);
  });

  test("any text gives an expression or a FormulaError", () => {
    const pieces =
      "x y 0 1 2.5 1e308 1d-3 . + - * / ^ ** .^ ( ( ) ) , < == and not if( min( sqrt( log( mod( np. π ² ⁻¹ √ − ｘ \ud800 constructor";
    const texts = fc
      .array(fc.constantFrom(...pieces.split(" "), " "), { maxLength: 9 })
      .map((list) => list.join(""));
    let read = 0;
    for (const text of fc.sample(fc.oneof(texts, texts, fc.string({ unit: "binary" })), {
      seed: 1,
      numRuns: 10_000,
    }))
      try {
        read += Number(Boolean(formula(text, { x, y }).op));
      } catch (error) {
        if (!(error instanceof FormulaError)) expect.fail(`${text}: ${error}`);
      }
    expect(read).toBeGreaterThan(100);
  });

  test("shares equal subexpressions, also up to sign and order", () => {
    expect(formula("(x - y)^2 * sin(x*y)", { x, y })).toBe(formula("sin(y*x) * (y - x)^2", { x, y }));
    expect(postorder([formula("exp(x + y) / (1 + exp(y + x))", { x, y })])).toHaveLength(7);
  });

  test("takes a very long sum", () => {
    expect(valueOf(Array.from({ length: 20_000 }, (_, i) => `${i}*x`).join("+"))).toBe(3 * 19_999 * 10_000);
  });
});

test("solves the Hilbert system exactly, and refuses singular and contradictory ones", () => {
  const hilbert = [1, 2, 3, 4].map((i) => [0, 1, 2, 3].map((j) => rational(1, i + j)));
  const whole = (list) => list.map((n) => rational(n));
  expect(solveExactly(hilbert, whole([1, 0, 0, 0])).map(Number)).toEqual([16, -120, 240, -140]);
  expect(() => solveExactly([whole([1, 2]), whole([2, 4])], whole([1, 2]))).toThrow(/every unknown/);
  expect(() => solveExactly([whole([1]), whole([2])], whole([1, 3]))).toThrow(/contradict/);
});
