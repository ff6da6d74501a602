import { decode } from "fast-png";
import { expect, test } from "vitest";
import { plotSvg } from "./index.js";
import { svgToPng } from "./node.js";

function solutionOf(names, f) {
  const nodes = Float64Array.from({ length: 21 }, (_, i) => i / 10 - 1);
  const axes = names.map((name) => ({ name, nodes, lower: -1, upper: 1, periodic: false }));
  const at = (i) => names.map((_, k) => nodes[Math.floor(i / 21 ** (names.length - 1 - k)) % 21]);
  const phi = Float64Array.from({ length: 21 ** names.length }, (_, i) => f(...at(i)));
  return { axes, shape: names.map(() => 21), fields: { phi }, time: 0.5, at: (point) => f(...point) };
}

test("the first axis runs to the right and the second upwards", () => {
  const { data, width } = decode(svgToPng(plotSvg(solutionOf(["x", "y"], (x, y) => 2 * x + y))));
  // The palette's green rises with the value.
  const green = ([x, y]) => data[4 * (2 * y * width + 2 * x) + 1];
  const corners = [
    [90, 560],
    [90, 52],
    [598, 560],
    [598, 52],
  ].map(green);
  expect(corners).toEqual(corners.toSorted((a, b) => a - b));
  expect(new Set(corners).size).toBe(4);
});

test("a steady solution's title has no time", () => {
  const steady = { ...solutionOf(["x", "y"], Math.hypot), steady: true };
  expect(plotSvg(steady)).not.toContain("phi at");
  expect(plotSvg(steady, { slice: { y: 0.5 } })).toContain("phi at y = 0.5");
});

test("the bold contour of a slice is the zero level", () => {
  const svg = plotSvg(
    solutionOf(["x", "y", "z"], (x, y, z) => Math.hypot(x, z) - y),
    { slice: { y: 0.55 } },
  );
  expect(svg).toContain("phi at t = 0.5, y = 0.55");
  const points = [...svg.match(/<path d="([^"]*)"[^>]*width="2.2"/)[1].matchAll(/L([\d.]+) ([\d.]+)/g)];
  expect(points.length).toBeGreaterThan(100);
  for (const [, x, y] of points) expect(Math.hypot(x - 344, y - 306) / 260).toBeCloseTo(0.55, 1);
});

test("a curve has a point per node, a constant can be drawn, and a bad slice is refused", () => {
  expect(plotSvg(solutionOf(["s"], Math.abs)).match(/<circle/g)).toHaveLength(21);
  for (const names of [["x"], ["x", "y"]]) expect(plotSvg(solutionOf(names, () => 3))).not.toContain("NaN");
  expect(() => plotSvg(solutionOf(["x", "y"], Math.hypot), { slice: { y: 2 } })).toThrow(
    "the axis is [-1, 1]",
  );
});

test("a solution with a polynomial in each cell is drawn through its own values, one piece a cell", () => {
  const steps = {
    ...solutionOf(["x"], () => 0),
    edges: [Float64Array.of(-1, 0, 1)],
    at: ([x]) => (x < 0 ? x * x : 2),
  };
  const pieces = plotSvg(steps)
    .match(/<path d="M([^"]*)"/)[1]
    .split("M");
  const heights = pieces.map((piece) => new Set(piece.split("L").map((point) => point.split(" ")[1])).size);
  expect(heights[0]).toBeGreaterThan(500);
  expect(heights.slice(1)).toEqual([1]);
});

test("infinite values are blank in a map, and a gap in a curve", () => {
  const f = (x, y = 0) => (Math.abs(x) < 0.25 ? Infinity : x + y);
  const [map, line] = [["x", "y"], ["x"]].map((names) => plotSvg(solutionOf(names, f)));
  expect(map + line).not.toMatch(/NaN[ ",]|Infinity/);
  const { data, width } = decode(svgToPng(map));
  const colourAt = (x, y) => [...data.slice(4 * (2 * y * width + 2 * x)).slice(0, 3)];
  expect(colourAt(344, 300)).toEqual([255, 255, 255]);
  expect(colourAt(590, 55)[2]).toBeLessThan(80);
  expect(/<path d="([^"]*)"/.exec(line)[1].match(/M/g)).toHaveLength(2);
});

test("refuses an unknown option, and a range without a length", () => {
  const solution = solutionOf(["x"], (x) => x);
  expect(() => plotSvg(solution, { feild: "phi" })).toThrow(/"feild".*"field"/);
  expect(() => plotSvg(solution, { range: [1, 1] })).toThrow(/rising order/);
});
