import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  areaOf,
  diskOutline,
  irregularTriangles,
  levelOutline,
  polygonOutline,
  readGmsh,
  refine,
  regularTriangles,
  triangulate,
} from "../index.js";
import { angleAt, cornerAt, edgeVector, sectorsOf } from "../internal.js";

const box = (cells, periodic = false) =>
  ["x", "y"].map((name) => ({ name, lower: -1, upper: 1, cells, periodic }));
const areas = (mesh) => Array.from({ length: mesh.triangleCount }, (_, t) => areaOf(mesh, t));
const sum = (list) => list.reduce((a, b) => a + b, 0);
const leastAngle = (mesh) =>
  (Math.min(...Array.from(mesh.twins, (_, corner) => angleAt(mesh, corner))) * 180) / Math.PI;
/** Nodes less edges plus triangles: 1 less the holes, or 0 on a torus. */
const euler = (mesh) =>
  mesh.nodeCount - sum([...mesh.twins].map((twin) => (twin < 0 ? 1 : 0.5))) + mesh.triangleCount;
const L = [
  [-1, -1],
  [1, -1],
  [1, 0],
  [0, 0],
  [0, 1],
  [-1, 1],
];
const HOLE = [
  [-0.7, -0.7],
  [-0.3, -0.7],
  [-0.3, -0.2],
  [-0.7, -0.2],
];

describe("generators", () => {
  test.each([
    ["a torus", box(12, true), {}, 4, 1e-12, 0],
    ["a graded torus", box(8, true), { size: (x, y) => 0.1 + Math.hypot(x - 0.8, y) }, 4, 1e-12, 0],
    ["a disk", box(16), { outline: diskOutline([0, 0], 1) }, Math.PI, 0.01, 1],
    ["an annulus", box(16), { outline: diskOutline([0, 0], 1, 0.05), angle: 30 }, Math.PI * 0.9975, 0.01, 0],
    [
      "a clockwise polygon with a hole",
      box(12),
      { outline: polygonOutline(L.toReversed(), [HOLE]) },
      2.8,
      1e-12,
      0,
    ],
    [
      "a box less a diamond",
      box(12),
      { outline: levelOutline((x, y) => 0.5 - Math.abs(x) - Math.abs(y), box(12), [64, 64]) },
      3.5,
      1e-8,
      0,
    ],
  ])("%s has its area, its topology and its angles", (_, axes, options, area, slack, characteristic) => {
    for (const seed of [1, 2, 3]) {
      const mesh = triangulate(irregularTriangles(axes, { ...options, seed }), axes);
      expect(Math.abs(sum(areas(mesh)) - area)).toBeLessThan(slack);
      expect(euler(mesh)).toBe(characteristic);
      expect(leastAngle(mesh)).toBeGreaterThanOrEqual(options.angle ?? 25);
    }
  });

  test("the size sets the number of triangles, and the seed the mesh", () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      irregularTriangles(box(10), { seed, size: () => 0.5 }),
    );
    expect(first.triangles.length / 3 / 800).toBeCloseTo(1, 1);
    expect(again).toEqual(first);
    expect(other.points).not.toEqual(first.points);
  });

  test.each([
    [
      () =>
        polygonOutline([
          [-1, -1],
          [1, 0.5],
          [1, -1],
          [-1, 1],
        ]),
      /crosses/,
    ],
    [() => polygonOutline(L, [HOLE.map(([x, y]) => [x + 1, y + 1])]), /outside the region/],
    [() => diskOutline([0.5, 0], 1), /leaves the domain/],
    [() => levelOutline(() => 1, box(4), [8, 8]), /empty/],
  ])("a faulty region is refused: %#", (outline, message) => {
    expect(() => irregularTriangles(box(8), { outline: outline() })).toThrow(message);
  });

  test("sectors go once round each node of a torus, and refining keeps that", () => {
    const coarse = triangulate(regularTriangles(box(2)), box(2, true));
    const mesh = refine(coarse);
    expect([coarse.nodeCount, mesh.nodeCount, mesh.triangleCount]).toEqual([4, 16, 32]);
    for (const ring of sectorsOf(mesh)) {
      const turns = ring.map((corner) => Math.atan2(...edgeVector(mesh, corner).toReversed()));
      ring.forEach((corner, l) =>
        expect(Math.cos(turns[l] + angleAt(mesh, corner) - turns[(l + 1) % 6])).toBeCloseTo(1, 12),
      );
    }
  });
});

describe("checks", () => {
  const points = [0, 0, 1, 0, 1, 1, 0, 1, 2, 0, 2, 2, 1, 2, 1, 1, 0.5, 0.5];
  test("clockwise triangles and unused points are mended", () => {
    const mesh = triangulate({ points, triangles: [0, 2, 1, 0, 2, 3] });
    expect([mesh.nodeCount, areas(mesh)]).toEqual([4, [0.5, 0.5]]);
  });

  test.each([
    [[0, 1, 2, 0, 1, 4], /element 20 is degenerate/],
    [[0, 1, 2, 0, 1, 3], /element [12]0 and element [12]0 overlap/],
    [[0, 1, 2, 2, 5, 6], /element [12]0 meets another part of it only in the point \(1, 1\)/],
    [[0, 1, 2, 0, 7, 3], /a node is doubled/],
    [[0, 1, 2, 0, 8, 3], /hangs on a side/],
    [[0, 1, 2, 0, 2, 30], /element 20 has a corner that is missing/],
  ])("%j is refused", (triangles, message) => {
    expect(() => triangulate({ points, triangles, labels: [10, 20] })).toThrow(message);
  });
});

describe("Gmsh files", () => {
  const bytesOf = (name) => readFileSync(new URL(`../../fixtures/plate-${name}.msh`, import.meta.url));
  const edited = (change) => readGmsh(new TextEncoder().encode(change(bytesOf("22").toString())));

  test.each(["22", "22-binary", "41", "41-binary"])(
    "version %s gives the plate with its named hole",
    (name) => {
      const mesh = triangulate(readGmsh(bytesOf(name)));
      const hole = [...mesh.boundaries.get("hole")];
      for (const edge of hole) expect(Math.hypot(...cornerAt(mesh, edge))).toBeCloseTo(0.4, 12);
      expect(sum(areas(mesh))).toBeCloseTo(
        4 - (hole.length * 0.16 * Math.sin((2 * Math.PI) / hole.length)) / 2,
        8,
      );
      expect(mesh.boundaries.get("all sides").length).toBe(mesh.twins.filter((twin) => twin < 0).length);
      expect(() => readGmsh(bytesOf(name).subarray(0, 5000))).toThrow(/ends/);
    },
  );

  test("gaps in the numbering, Windows line ends and a mark at the start are taken", () => {
    const text =
      "\uFEFF$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n70 0 0 0\n5 1 0 0\n900 0 1 0\n$EndNodes\n$Elements\n2\n4 1 2 8 1 5 70\n9 2 0 70 900 5\n$EndElements\n";
    const mesh = triangulate(edited(() => text.replaceAll("\n", "\r\n")));
    expect([areas(mesh), [...mesh.boundaries.keys()]]).toEqual([[0.5], ["8"]]);
  });

  test.each([
    [(text) => text.replace("2.2 0 8", "4 0 8"), /version 4 is not read/],
    [
      (text) => text.replace(/^(\d+) 2 2 /m, "$1 3 2 "),
      /line \d+, in \$Elements: element \d+ is a quadrangle/,
    ],
    [(text) => text.replace("$Nodes\n91", "$Nodes\n90"), /more entries/],
    [() => "solid cube", /not a Gmsh mesh/],
  ])("a faulty file is refused: %#", (change, message) => {
    expect(() => edited(change)).toThrow(message);
  });
});
