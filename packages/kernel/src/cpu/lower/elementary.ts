import { add, formula, mul, type Expr } from "@hjkit/expr";
import { apply, factorial, type Op } from "@hjkit/expr/internal";
import type { Precision } from "../../kernel.js";

// Elementary functions as branch-free arithmetic, so that a loop that uses them stays vectorised. Each reduces
// its argument to a short interval and sums a Taylor series there, cut where the terms fall below rounding.

const FORMATS = {
  f64: { epsilon: 2 ** -54, splitBits: 26, largestPower: 1100, leastNormal: 2 ** -1022, lift: 60 },
  f32: { epsilon: 2 ** -25, splitBits: 10, largestPower: 160, leastNormal: 2 ** -126, lift: 30 },
};
type Format = (typeof FORMATS)["f64"];

/** Each constant as a double and what the double misses. */
const PI = [Math.PI, 1.2246467991473532e-16];
const LN2 = [Math.LN2, 2.3190468138462996e-17];

/** The sum of `coefficient(n) * z^n` for |z| up to `radius`. */
function series(z: Expr, radius: number, coefficient: (n: number) => number, { epsilon }: Format): Expr {
  const tail = (n: number): Expr | number =>
    Math.abs(coefficient(n + 1)) * radius ** (n + 1) < epsilon * Math.abs(coefficient(0))
      ? coefficient(n)
      : add(coefficient(n), mul(z, tail(n + 1)));
  return add(tail(0));
}

/** `x + x^3 * (c(1) + c(2) x^2 + ...)`: the leading term is exact, which keeps small arguments accurate. */
function oddSeries(x: Expr, radius: number, coefficient: (n: number) => number, format: Format): Expr {
  const z = mul(x, x);
  return formula("x + x * (z * rest)", {
    x,
    z,
    rest: series(z, radius ** 2, (n) => coefficient(n + 1), format),
  });
}

/** `x - n * period`, with the period in pieces so short that their products with n are exact (Cody and Waite). */
function reduce(x: Expr, n: Expr, [period, missing]: number[], pieces: number, { splitBits }: Format): Expr {
  for (let piece = 1; piece <= pieces; piece++) {
    const scale = 2 ** (splitBits * piece - 2);
    const part = piece < pieces ? Math.round(period * scale) / scale : period + missing;
    x = formula("x - n * part", { x, n, part });
    period -= part;
  }
  return x;
}

/** `x * 2^n`, in two halves so that neither power leaves the range of the exponent. */
function scale(x: Expr, n: Expr): Expr {
  const half = formula("floor(n/2)", { n });
  return mul(x, apply("twoTo", half), apply("twoTo", formula("n - half", { n, half })));
}

function exp(a: Expr, format: Format): Expr {
  const x = formula("clamp(a, -limit, limit)", { a, limit: format.largestPower * Math.LN2 });
  const n = formula("floor(x * log2e + 0.5)", { x, log2e: Math.LOG2E });
  const power = series(reduce(x, n, LN2, 2, format), Math.LN2 / 2, (k) => 1 / factorial(k), format);
  return scale(power, n);
}

function log(x: Expr, format: Format): Expr {
  const lift = formula("if(x < leastNormal, lift, 0)", { x, ...format });
  const normal = mul(x, apply("twoTo", lift));
  const n = apply("logb", mul(normal, Math.SQRT2));
  const s = formula("(m - 1) / (m + 1)", { m: scale(normal, mul(-1, n)) });
  const atanh = oddSeries(s, 0.1716, (k) => 1 / (2 * k + 1), format);
  const names = { x, n, lift, atanh, ln2: Math.LN2, inf: Infinity, nan: NaN };
  return formula("if(x > 0, if(x < inf, (n - lift) * ln2 + 2 * atanh, x), if(x == 0, -inf, nan))", names);
}

function wave(op: "sin" | "cos", x: Expr, format: Format): Expr {
  const n = formula(op === "sin" ? "floor(x * (1/pi) + 0.5)" : "floor(x * (1/pi))", { x });
  const rest = reduce(x, op === "sin" ? n : add(n, 0.5), PI, format === FORMATS.f64 ? 3 : 4, format);
  // The clamp keeps the result bounded for arguments so large that the reduction has no digits left.
  const r = formula("clamp(rest * (1 - 4 * (n/2 - floor(n/2))), -1.6, 1.6)", { rest, n });
  const sine = oddSeries(r, Math.PI / 2, (k) => (-1) ** k / factorial(2 * k + 1), format);
  return mul(op === "sin" ? 1 : -1, sine);
}

function atan2(y: Expr, x: Expr, format: Format): Expr {
  const steep = formula("abs(x) < abs(y)", { x, y });
  const a = formula("if(steep, abs(x), abs(y))", { steep, x, y });
  const b = formula("if(steep, abs(y), abs(x))", { steep, x, y });
  const turned = formula("a > b * tan(pi/8)", { a, b });
  const t = formula("if(turned, a - b, a) / if(turned, a + b, if(b == 0, 1, b))", { turned, a, b });
  const small = oddSeries(t, Math.tan(Math.PI / 8), (k) => (-1) ** k / (2 * k + 1), format);
  const octant = formula("small + if(turned, pi/4, 0)", { small, turned });
  const quadrant = formula("if(steep, pi/2 - octant, octant)", { steep, octant });
  return formula("if(x < 0, pi - quadrant, quadrant) * if(y < 0, -1, 1)", { x, y, quadrant });
}

function pow(a: Expr, b: Expr): Expr {
  const sign = formula("if(a < 0, if(floor(b) == b, 1 - 4 * (b/2 - floor(b/2)), nan), 1)", {
    a,
    b,
    nan: NaN,
  });
  return formula("if(b == 0, 1, sign * exp(b * log(abs(a))))", { a, b, sign });
}

/** An elementary function in terms of simpler operations, or undefined for any other operation. */
export function expandElementary(op: Op, [a, b]: readonly Expr[], precision: Precision): Expr | undefined {
  const format = FORMATS[precision];
  switch (op) {
    case "exp":
      return exp(a, format);
    case "log":
      return log(a, format);
    case "sin":
    case "cos":
      return wave(op, a, format);
    case "atan2":
      return atan2(a, b, format);
    case "pow":
      return pow(a, b);
    case "sinh": {
      const near = oddSeries(a, 1, (k) => 1 / factorial(2 * k + 1), format);
      return formula("if(abs(a) < 1, near, sign(a) * (exp(abs(a)) - 1/exp(abs(a))) / 2)", { a, near });
    }
    case "cosh":
      return formula("(exp(abs(a)) + 1/exp(abs(a))) / 2", { a });
    case "tanh":
      return formula("if(abs(a) > 20, sign(a), sinh(a) / cosh(a))", { a });
    case "tan":
      return formula("sin(a) / cos(a)", { a });
    case "atan":
      return formula("atan2(a, 1)", { a });
    case "asin":
      return formula("atan2(a, sqrt((1 - a) * (1 + a)))", { a });
    case "acos":
      return formula("atan2(sqrt((1 - a) * (1 + a)), a)", { a });
    default:
      return undefined;
  }
}
