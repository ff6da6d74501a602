import { expect, test } from "vitest";
import { eno, minmod, powerEno, symmetricalWenoZ, upwind, weno, wenoK, wenoZq } from "./index.js";
import { oneSidedSlopes, smoothnessIndicators } from "./index.js";

test.each([
  [() => weno({ epsilom: 1 }), /did you mean "epsilon"/],
  [() => weno({ epsilon: 0 }), /weno5 it must be positive/],
  [() => weno({ order: 4 }), /3, 5, 7 or 9, not 4/],
  [() => weno({ order: 7, indicator: "bryson-levy" }), /Bryson-Levy indicators it must be 3 or 5/],
  [() => weno({ order: 3, weighting: "mapped" }), /mapped weights it must be 5/],
  [() => weno({ differences: "undivided" }), /weno5 it must be "divided"/],
  [() => upwind({ order: 2 }), /1, 3, 5, 7 or 9/],
  [() => minmod().tune({ theta: 2.5 }), /from 1 to 2/],
  [() => eno({ order: 2.5 }), /whole number/],
  [() => eno().tune({ bias: 0.5 }), /at least 1/],
  [() => powerEno({ limiter: "power2" }), /"power3" or "power-inf"/],
  [() => symmetricalWenoZ({ weights: [0.5, 0.25, 0.25] }), /4 positive numbers/],
  [() => symmetricalWenoZ({ indicator: "min" }), /"full" or "max"/],
  [() => wenoZq({ weights: [1, 0, 0] }), /3 positive numbers/],
  [() => wenoK({ tau: "mean" }), /"min" or "max"/],
  [() => wenoK({ delta: 0 }), /aweno-k it must be positive/],
])("bad option %# is refused", (make, message) => expect(make).toThrow(message));

test.each([
  [[1, NaN], { spacing: 1 }, /value 1 is not finite/],
  [[1], { spacing: 1 }, /at least 2/],
  [[1, 2], { spacing: 0 }, /must be positive/],
  [[1, 2], {}, /either the spacing or the nodes/],
  [[1, 2], { spacing: 1, nodes: [0, 1] }, /either the spacing or the nodes/],
  [[1, 2], { spacing: 1, periodc: true }, /did you mean "periodic"/],
  [[1, 2], { nodes: [0, 1], periodic: true }, /need 3 nodes, the last a period after the first/],
  [[1, 2, 3], { nodes: [0, 1, 1] }, /must increase, but node 2/],
  [[1, 2], { nodes: [0, NaN] }, /node 1 is not finite/],
  [[0, 1e200, 0], { spacing: 1 }, /overflows at value 0/],
])("the array %j with %j is refused", (values, options, message) => {
  expect(() => oneSidedSlopes(weno(), values, options)).toThrow(message);
});

test("nodes are refused by what cannot honour them", () => {
  expect(() => oneSidedSlopes(minmod(), [1, 2], { nodes: [0, 1] })).toThrow(/minmod needs evenly spaced/);
  expect(() => smoothnessIndicators([1, 2], { nodes: [0, 1] })).toThrow(/evenly spaced/);
});

test("a straight line keeps its slope up to open ends with uneven nodes", () => {
  const nodes = [0, 0.1, 0.5, 0.6, 2];
  const values = nodes.map((x) => 1 - 3 * x);
  const { minus, plus } = oneSidedSlopes(upwind({ order: 5 }), values, { nodes });
  for (const slope of [...minus, ...plus]) expect(slope).toBeCloseTo(-3, 11);
});

test("the singularity indicator marks the cell that holds a kink, and no other", () => {
  const { minus, plus } = smoothnessIndicators([5, 3, 1, 1, 3, 5], { spacing: 0.5 });
  expect([...plus]).toEqual([0, 0, 16, 0, 0, 0]);
  expect([...minus]).toEqual([0, 0, 0, 16, 0, 0]);
});
