import { grid, interpolant, irregularTriangles, linearPieces, nodeAt } from "@hjkit/mesh";
import { onTriangles, regularTriangles, triangulate } from "@hjkit/mesh";
import { expect, test } from "vitest";
import { sectionOf, sectionSurface, triangleSurface } from "./internal.js";

const axes = [
  { name: "x", lower: -1, upper: 2, cells: 9, periodic: false },
  { name: "y", lower: 0, upper: 1, cells: 6, periodic: false },
];
const plane = ([x, y]) => 2 * x - 5 * y;
const filled = (points) => new Float64Array(points.size).map((_, i) => plane(nodeAt(points, i)));

function onGrid() {
  const points = grid(axes);
  const phi = filled(points);
  return sectionSurface(sectionOf({ ...points, ...interpolant(points, phi, 1), fields: { phi } }, {}));
}

function onMesh(data) {
  const mesh = triangulate(data, axes);
  const phi = filled(onTriangles(mesh, "nodes", () => []));
  return triangleSurface({ ...onTriangles(mesh, "nodes", linearPieces(mesh, phi)), fields: { phi } });
}

test.each([
  ["a grid", onGrid],
  ["regular triangles", () => onMesh(regularTriangles(axes))],
  ["irregular triangles", () => onMesh(irregularTriangles(axes))],
])("every pixel over %s holds a plane's value at its middle", (_, make) => {
  // The last two sizes put the middles of pixels on edges and on nodes.
  for (const [width, height] of [
    [50, 37],
    [9, 6],
    [3, 3],
  ])
    make()
      .raster(width, height)
      .forEach((value, pixel) => {
        const [i, j] = [pixel % width, Math.floor(pixel / width)];
        expect(value).toBeCloseTo(plane([-1 + (3 * (i + 0.5)) / width, 1 - (j + 0.5) / height]), 10);
      });
});
