import fc from "fast-check";
import { expect, test } from "vitest";
import { oneSidedSlopes, upwind, weno } from "./index.js";

/** Jiang and Peng (2000), written out on five divided differences. */
function printedWeno5([a, b, c, d, e]) {
  const candidates = [(2 * a - 7 * b + 11 * c) / 6, (-b + 5 * c + 2 * d) / 6, (2 * c + 5 * d - e) / 6];
  const indicators = [
    13 * (a - 2 * b + c) ** 2 + 3 * (a - 4 * b + 3 * c) ** 2,
    13 * (b - 2 * c + d) ** 2 + 3 * (b - d) ** 2,
    13 * (c - 2 * d + e) ** 2 + 3 * (3 * c - 4 * d + e) ** 2,
  ];
  const weights = [0.1, 0.6, 0.3].map((ideal, k) => ideal / (1e-6 + indicators[k]) ** 2);
  return weights.reduce((sum, w, k) => sum + w * candidates[k], 0) / weights.reduce((sum, w) => sum + w);
}

test("the derived WENO5 is the printed one, on both sides and at every scale", () => {
  const values = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 7, maxLength: 7 });
  const agrees = (raw, scale) => {
    const phi = raw.map((value) => value * scale);
    const z = phi.slice(1).map((value, i) => (value - phi[i]) / 0.3);
    const { minus, plus } = oneSidedSlopes(weno(), phi, { spacing: 0.3 });
    expect(minus[3] / scale).toBeCloseTo(printedWeno5(z) / scale, 9);
    expect(plus[3] / scale).toBeCloseTo(printedWeno5(z.toReversed()) / scale, 9);
  };
  fc.assert(fc.property(values, fc.constantFrom(1e-7, 1e-5, 1, 1e9), agrees), { seed: 1, numRuns: 50 });
});

test.each([upwind(), weno()])("$name has its order, and keeps the two sides of a kink apart", (part) => {
  const error = (n) => {
    const x = Array.from({ length: n }, (_, i) => (2 * Math.PI * i) / n);
    const { minus, plus } = oneSidedSlopes(part, x.map(Math.sin), { spacing: x[1], periodic: true });
    return Math.max(
      ...x.flatMap((at, i) => [minus[i], plus[i]].map((slope) => Math.abs(slope - Math.cos(at)))),
    );
  };
  expect(Math.log2(error(40) / error(80))).toBeCloseTo(part.order, 0);
  const { minus, plus } = oneSidedSlopes(part, [4, 3, 2, 1, 0, 2, 4, 6, 8], { spacing: 1 });
  [-1, -1, -1, -1, -1, 2, 2, 2, 2].forEach((slope, i) => expect(minus[i]).toBeCloseTo(slope, 10));
  [-1, -1, -1, -1, 2, 2, 2, 2, 2].forEach((slope, i) => expect(plus[i]).toBeCloseTo(slope, 10));
});

test("bad options and values are refused", () => {
  expect(() => weno({ epsilom: 1 })).toThrow(/did you mean "epsilon"/);
  expect(() => weno({ epsilon: 0 })).toThrow(/positive/);
  expect(() => oneSidedSlopes(weno(), [1, NaN], { spacing: 1 })).toThrow(/value 1/);
});
