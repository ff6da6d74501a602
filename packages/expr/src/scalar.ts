import type { Op } from "./graph.js";

function logb(a: number): number {
  const guess = Math.floor(Math.log2(Math.abs(a)));
  return 2 ** guess > Math.abs(a) ? guess - 1 : guess;
}

/** What each operation means on numbers. */
export const scalar: Readonly<Record<Op, (a: number, b: number, c: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  abs: Math.abs,
  sign: Math.sign,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  floor: Math.floor,
  sqrt: Math.sqrt,
  pow: Math.pow,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  // Simplification does not keep the sign of a zero, so the angle must not depend on it.
  atan2: (a, b) => Math.atan2(a + 0, b + 0),
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  eq: (a, b) => Number(a === b),
  select: (a, b, c) => (a !== 0 ? b : c),
  // One component of a unit vector, given the sum b of the others' squares. Zero for the zero vector.
  unit: (a, b) => (a === 0 ? 0 : b === 0 ? Math.sign(a) : a / Math.sqrt(a * a + b)),
  // 2^a for a whole number a, and its inverse floor(log2 |a|): what exp and log are built from.
  twoTo: (a) => 2 ** a,
  logb,
  // The power of two that takes a normal number's magnitude into [2, 4). It costs far less than a reciprocal.
  rescaler: (a) => 2 ** (1 - logb(a)),
  // An array's value at the index b. Only a kernel has a field, and the evaluator reads tables itself.
  lookup() {
    throw new RangeError("a lookup has a value only inside a kernel");
  },
};
