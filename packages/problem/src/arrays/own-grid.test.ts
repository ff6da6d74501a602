import { symbols } from "@hjkit/contracts";
import { defineProblem } from "@hjkit/core";
import { evaluator } from "@hjkit/expr";
import { grid, nodeAt } from "@hjkit/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadFiles } from "hjkit";

const { PI, abs, max, sin } = Math;
const list = (length, valueAt) => Array.from({ length }, (_, i) => valueAt(i));
const csv = (rows) => ({ file: "c.csv", bytes: Buffer.from(rows.map(String).join("\n")) });
const STILL = { hamiltonian: 0, time: 0 };
const LINE = { ...STILL, domain: { x: [0, 1] }, cells: 10 };

/** An array at the nodes of a problem: as its schemes take it there, and as its formula gives it. */
async function atNodes(keys) {
  const { definition } = await loadFiles({ definition: keys, locate: (error) => error });
  const { axes, initial, initialValues } = defineProblem(definition);
  const nodes = grid(axes.map((axis) => ({ ...axis, periodic: axis.boundary === "periodic" })));
  const points = list(nodes.size, (i) => nodeAt(nodes, i));
  const evaluate = evaluator(
    [initial],
    axes.map((_, k) => symbols.position(k)),
  );
  points.forEach((point, i) => expect(evaluate(point)[0]).toBeCloseTo(initialValues[i], 9));
  return { points, values: [...initialValues] };
}

async function errorOf(keys, exact) {
  const { points, values } = await atNodes(keys);
  return max(...points.map((point, i) => abs(values[i] - exact(...point))));
}

test("each interpolation is exact for its polynomials, on any pair of grids and in any units", async () => {
  const counts = fc.tuple(fc.integer({ min: 4, max: 9 }), fc.integer({ min: 4, max: 9 }));
  const cases = fc.record({
    own: counts,
    cells: counts,
    unit: fc.constantFrom(1e-6, 1, 4500),
    cubic: fc.boolean(),
  });
  for (const { own, cells, unit, cubic } of fc.sample(cases, { seed: 1, numRuns: 30 })) {
    const shape = (u, v) => (cubic ? u ** 3 - u * v ** 2 + v : 1 + 2 * u - v + u * v);
    const [rows, columns] = own;
    const values = list(rows * columns, (i) =>
      shape(-1 + (3 * Math.floor(i / columns)) / (rows - 1), (i % columns) / (columns - 1)),
    );
    const domain = { x: [-unit, 2 * unit], y: [0, unit] };
    const keys = {
      ...STILL,
      domain: { x: [0, 2 * unit], y: [0, unit] },
      cells: { x: cells[0], y: cells[1] },
      initial: { shape: own, values, domain, ...(cubic && { interpolate: "cubic" }) },
    };
    expect(await errorOf(keys, (x, y) => shape(x / unit, y / unit))).toBeLessThan(1e-12);
  }
});

test("cells fill their domain, and the outermost values hold to its ends", async () => {
  const rock = { shape: [2], values: [100, 1], domain: { x: [0, 1] }, at: "cells" };
  expect((await atNodes({ ...LINE, cells: 4, initial: rock })).values).toEqual([100, 100, 50.5, 1, 1]);
  const nearest = { ...rock, interpolate: "nearest" };
  expect((await atNodes({ ...LINE, cells: 4, initial: nearest })).values).toEqual([100, 100, 1, 1, 1]);
});

test("an array's axes are those of its domain, in that order", async () => {
  const box = { ...STILL, domain: { x: [0, 1], y: [0, 1], z: [0, 2] }, cells: 3 };
  const profile = { shape: [3], values: [0, 1, 2], domain: { z: [0, 2] } };
  expect(await errorOf({ ...box, initial: profile }, (x, y, z) => z)).toBeLessThan(1e-14);
  const section = { shape: [3, 2], values: [0, 10, 1, 11, 2, 12], domain: { z: [0, 2], x: [0, 1] } };
  expect(await errorOf({ ...box, initial: section }, (x, y, z) => z + 10 * x)).toBeLessThan(1e-14);
});

describe("on a periodic axis", () => {
  const ring = { ...STILL, domain: { x: [0, 1] }, boundary: "periodic", cells: 77 };
  const wave = (x) => sin(2 * PI * x + 1);
  const sampled = (count, placeOf, more) => ({
    shape: [count],
    values: list(count, (i) => wave(placeOf(i))),
    domain: ring.domain,
    interpolate: "cubic",
    ...more,
  });

  test.each([
    ["without the last node", sampled(32, (i) => i / 32)],
    ["with it", sampled(33, (i) => i / 32)],
    ["at cells", sampled(32, (i) => (i + 0.5) / 32, { at: "cells" })],
    [
      "by coordinates",
      { ...csv([["x", "c"], ...list(32, (i) => [i / 32, wave(i / 32)])]), interpolate: "cubic" },
    ],
  ])("an array may come %s", async (_, initial) => {
    expect(await errorOf({ ...ring, initial }, wave)).toBeLessThan(7e-5);
  });
});

test("coordinates stand for a domain, even if they are uneven, falling and in any order", async () => {
  const xs = [1.5, 0.7, 0.65, 0.2, -0.1];
  const ys = [0, 0.1, 0.5, 0.6, 1];
  const shape = (x, y) => x ** 3 + x * y ** 2;
  const rows = xs.flatMap((x) => ys.map((y) => [y, shape(x, y), x]));
  const initial = { ...csv([["y", "c", "x"], ...rows.slice(7), ...rows.slice(0, 7)]), interpolate: "cubic" };
  const keys = { ...STILL, domain: { x: [0, 1], y: [0, 1] }, cells: 7, initial };
  expect(await errorOf(keys, shape)).toBeLessThan(1e-13);
});

test("a buffer that is used again gives its new values", async () => {
  const values = Float64Array.of(1, 2);
  const read = async (own) =>
    (await atNodes({ ...LINE, cells: 2, initial: { shape: [2], values: own, domain: LINE.domain } })).values;
  expect(await read(values)).toEqual([1, 1.5, 2]);
  values.set([5, 7]);
  expect(await read(values)).toEqual([5, 6, 7]);
  expect(await read(Float64Array.of(1, 2))).toEqual([1, 1.5, 2]);
});

const pair = { shape: [2], values: [1, 2] };
test.each([
  [pair, /initial: this does not fit: there are 2 values for 11 nodes.*give it a "domain"/],
  [
    { ...pair, domain: { x: [0, 0.75] } },
    /not cover 3 of the 11 points, such as x = 0.8: it has x from 0 to 0.75/,
  ],
  [{ ...pair, domain: { y: [0, 1] } }, /unknown key "y"/],
  [{ ...pair, domain: { x: [1, 0] } }, /initial.domain.x: the ends are reversed/],
  [{ ...pair, domain: LINE.domain, at: "cell" }, /initial.at: .*did you mean "cells"/],
  [{ ...pair, domain: LINE.domain, interpolate: "spline" }, /initial.interpolate/],
  [{ ...pair, domain: LINE.domain, interpolation: "cubic" }, /unknown key "interpolation"/],
  [{ ...pair, values: [1, NaN], domain: LINE.domain }, /the value at x = 1 is not a number/],
  [
    { shape: [2, 2], values: [1, 2, 3, 4], domain: LINE.domain },
    /2 x 2 values, and its domain has the axes x/,
  ],
  [{ ...csv(["x,c", "0,1", "1000,2"]), domain: LINE.domain }, /x = 1000, which is not one of the 2 nodes/],
])("refusal %#", (initial, message) => expect(atNodes({ ...LINE, initial })).rejects.toThrow(message));
