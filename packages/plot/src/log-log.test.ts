import { expect, test } from "vitest";
import { logLogSvg } from "./index.js";

const labels = { title: "t", xLabel: "x", yLabel: "y" };
const polylines = (svg) =>
  [...svg.matchAll(/<polyline points="([^"]*)"/g)].map(([, points]) =>
    points.split(" ").map((point) => point.split(",").map(Number)),
  );
const slopeOf = ([[x1, y1], [x2, y2]]) => (y2 - y1) / (x2 - x1);

test("a power law is straight, meets its ticks, and has a parallel guide under it", () => {
  const points = [10, 100, 1000].map((x) => [x, x ** -3]);
  const svg = logLogSvg({
    ...labels,
    series: [{ name: "a<b", points }],
    slopes: [{ slope: -3, label: "order 3", under: 0 }],
  });
  const [guide, series] = polylines(svg);
  expect(slopeOf(series.slice(1))).toBeCloseTo(slopeOf(series), 3);
  expect(slopeOf(guide)).toBeCloseTo(slopeOf(series), 3);
  expect(guide[0][1]).toBeGreaterThan(series[1][1]);
  expect(Number(svg.match(/y="([\d.]+)"[^>]*>10⁻⁶</)[1]) - 4).toBeCloseTo(series[1][1]);
  expect(svg).toContain(">a&#60;b<");
});

test.each([
  [[]],
  [
    [
      [1, 0],
      [2, 0],
    ],
  ],
  [
    [
      [1, 1],
      [1, 1],
      [2, Infinity],
    ],
  ],
])("%j can be drawn", (points) =>
  expect(
    logLogSvg({ ...labels, series: [{ name: "a", points }], slopes: [{ slope: -1, label: "", under: 0 }] }),
  ).not.toMatch(/NaN|Infinity/),
);

test("background lines widen the scales, and have no legend", () => {
  const power = (k) => [1, 10].map((x) => [x, x ** k]);
  const svg = logLogSvg({ ...labels, series: [{ name: "a", points: power(-1) }], background: [power(-3)] });
  const [behind, series, ...legend] = polylines(svg);
  expect(slopeOf(behind) / slopeOf(series)).toBeCloseTo(3, 2);
  expect(behind[1][1]).toBeLessThan(Number(/height="(\d+)"/.exec(svg)[1]));
  expect(legend).toHaveLength(1);
});

test("the marks of a narrow plot keep their distance", () => {
  const points = [2e-4, 0.06].map((x) => [x, 1]);
  const svg = logLogSvg({ ...labels, narrow: true, series: [{ name: "a", points }] });
  expect(svg).toMatch(/>10⁻³<.*>10⁻²</s);
  expect(svg).not.toContain(">0.002<");
});
