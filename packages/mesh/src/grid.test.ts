import fc from "fast-check";
import { expect, test } from "vitest";
import { cellGrid, gaussRule, grid, interpolant, nodeAt } from "./index.js";
import { interpolantWithGaps } from "./internal.js";

const sample = (mesh, f) => Float64Array.from({ length: mesh.size }, (_, i) => f(...nodeAt(mesh, i)));
const box = grid([
  { name: "x", lower: -0.3, upper: 0.7, cells: 9 },
  { name: "y", lower: 1, upper: 3, cells: 6 },
]);

test("ends are exact, a periodic axis does not repeat its end, and the last axis is fastest", () => {
  expect([nodeAt(box, 0), nodeAt(box, 6), nodeAt(box, 69)]).toEqual([
    [-0.3, 1],
    [-0.3, 3],
    [0.7, 3],
  ]);
  expect([...grid([{ name: "a", lower: -1, upper: 1, cells: 4, periodic: true }]).axes[0].nodes]).toEqual([
    -1, -0.5, 0, 0.5,
  ]);
  expect(() => grid([{ name: "a", lower: 1, upper: 0, cells: 4 }])).toThrow(/rising order/);
});

test("a quintic and its gradient are exact everywhere, edges included", () => {
  const f = interpolant(
    box,
    sample(box, (x, y) => x ** 5 * y - y ** 4),
    5,
  );
  const exact = (x, y) => {
    expect(f.at([x, y])).toBeCloseTo(x ** 5 * y - y ** 4, 11);
    expect(f.gradient([x, y])[0]).toBeCloseTo(5 * x ** 4 * y, 10);
    expect(f.gradient([x, y])[1]).toBeCloseTo(x ** 5 - 4 * y ** 3, 10);
  };
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(fc.property(within(-0.3, 0.7), within(1, 3), exact), {
    seed: 1,
    examples: [
      [0.7, 3],
      [-0.3, 1],
    ],
  });
  expect(() => f.at([0.71, 2])).toThrow("x = 0.71 is outside the domain [-0.3, 0.7]");
  expect(() => f.at([0])).toThrow("[x, y]");
  expect(() => f.at([0, NaN])).toThrow("y = NaN");
});

test("a periodic axis wraps", () => {
  const circle = grid([{ name: "psi", lower: 0, upper: 2 * Math.PI, cells: 64, periodic: true }]);
  const f = interpolant(circle, sample(circle, Math.sin), 5);
  for (const psi of [-1e-18, -0.01, 2 * Math.PI, 6.27, 100]) {
    expect(f.at([psi])).toBeCloseTo(Math.sin(psi), 8);
    expect(f.gradient([psi])[0]).toBeCloseTo(Math.cos(psi), 6);
  }
});

test.each([1, 2, 3, 6])("a Gauss rule of %i points is exact to degree 2n - 1, and no further", (n) => {
  const { points, weights } = gaussRule(n, 2);
  const mean = (power) =>
    points.reduce((sum, [x, y], i) => sum + weights[i] * (x + 0.5) ** power * (y + 0.5), 0);
  expect(mean(2 * n - 1)).toBeCloseTo(1 / (4 * n), 14);
  expect(Math.abs(mean(2 * n) - 1 / (4 * n + 2))).toBeGreaterThan(1e-8);
});

test("values at cell centres are interpolated up to the walls, gaps or not", () => {
  const { centres } = cellGrid([
    { name: "x", lower: 0, upper: 1, cells: 8 },
    { name: "y", lower: 0, upper: 1, cells: 5 },
  ]);
  const plane = (x, y) => 1 + 2 * x - 3 * y;
  const { at, gradient } = interpolantWithGaps(centres, sample(centres, plane), 1);
  for (const x of [0, 0.5, 0.99, 1])
    for (const y of [0, 0.5, 1]) {
      expect(at([x, y])).toBeCloseTo(plane(x, y), 12);
      expect(gradient([x, y])).toEqual([expect.closeTo(2, 12), expect.closeTo(-3, 12)]);
    }
});
