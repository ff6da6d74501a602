import { describe, expect, test } from "vitest";
import {
  area,
  ball,
  box,
  complement,
  contours,
  contoursSvg,
  difference,
  extend,
  halfSpace,
  intersection,
} from "hjkit";
import { moveFront, parseProblemFile, perimeter, reinitialise, solve, surface, surfaceArea } from "hjkit";
import { surfaceObj, surfaceStl, union, volume } from "hjkit";

const SQUARE = { x: [-1, 1], y: [-1, 1] };
const CUBE = { ...SQUARE, z: [-1, 1.2] };
const QUICK = { scheme: "weno5", backend: "wasm", threads: 1 };
const still = (front, cells = 60, domain = SQUARE, keys = {}) =>
  solve({ front, domain, cells, time: 0, ...keys }, { scheme: "upwind1" });
const radii = (front, [a, b] = [0, 0]) =>
  contours(front).flatMap((line) => line.map(([x, y]) => Math.hypot(x - a, y - b)));
const worst = (values, exact) => values.reduce((most, value) => Math.max(most, Math.abs(value - exact)), 0);

describe("shapes and measures", () => {
  const [left, right] = [ball([-0.25, 0], 0.5), ball([0.25, 0], 0.5)];
  const [disc, lens] = [Math.PI / 4, Math.PI / 6 - Math.sqrt(3) / 8];

  test.each([
    ["union", union(left, right), 2 * disc - lens, (4 * Math.PI) / 3],
    ["intersection", intersection(left, right), lens, (2 * Math.PI) / 3],
    ["difference", difference(left, right), disc - lens, Math.PI],
    ["complement", complement(left), 4 - disc, Math.PI],
    ["box", box([-0.33, -0.61], [0.52, 0.1]), 0.85 * 0.71, 3.12],
    ["half space", halfSpace([0, 0.5], [-1, 4]), 3, Math.hypot(2, 0.5)],
  ])("the %s has its area and perimeter", async (_, shape, inside, around) => {
    const front = await still(shape, 200);
    expect(area(front)).toBeCloseTo(inside, 3);
    expect(perimeter(front) / around).toBeCloseTo(1, 1.7);
  });

  test("a box is its signed distance, and bad shapes are refused", async () => {
    const { at } = await still(box([-0.5, -0.2], [0.3, 0.4]), 20);
    expect([at([0.6, 0.8]), at([0, 0.1])]).toEqual([expect.closeTo(0.5, 12), expect.closeTo(-0.3, 12)]);
    expect(() => ball([0, 0], -1)).toThrow(/radius/);
    expect(() => box([0, 1], [1, 0])).toThrow(/below/);
    expect(() => volume({ axes: [{}, {}] })).toThrow(/3 dimensions, not 2/);
  });

  test("volume and surface area are of second order, also across a periodic end", async () => {
    const errorsOn = async (cells) => {
      const front = await still("hypot(min(x + 1, 1 - x), y - 0.1, z) - 0.7", cells, CUBE, {
        boundary: { x: "periodic" },
      });
      return [
        volume(front) / ((4 / 3) * Math.PI * 0.7 ** 3) - 1,
        surfaceArea(front) / (4 * Math.PI * 0.49) - 1,
      ];
    };
    const [coarse, fine] = [await errorsOn(16), await errorsOn(32)];
    for (const k of [0, 1]) expect(Math.log2(coarse[k] / fine[k])).toBeCloseTo(2, 0.5);
  });

  test("contours close, keep the inside on their left, and stay open at the domain's edge", async () => {
    const front = await still(
      union(difference(ball([0, 0], 0.5), ball([0, 0], 0.2)), halfSpace([0.8, 0], [-1, 0])),
      20,
    );
    const lines = contours(front);
    const signedArea = (line) =>
      line.slice(1).reduce((sum, [x, y], i) => sum + (line[i][0] * y - line[i][1] * x) / 2, 0);
    expect(lines.map((line) => line[0] === line.at(-1))).toEqual([false, true, true]);
    expect(signedArea(lines[1]) + signedArea(lines[2]) + 0.4).toBeCloseTo(area(front), 12);
    expect(contoursSvg(front).match(/[MZ]/g).join("")).toBe("MMZMZ");
  });

  test("a torus is watertight and faces outwards, and its files hold it", async () => {
    // Some nodes lie exactly on it.
    const front = await still("hypot(hypot(x, y) - 0.5, z) - 0.25", 16, { ...SQUARE, z: [-1, 1] });
    const { vertices, faces } = surface(front);
    const edges = new Set(faces.flatMap((face) => face.map((from, i) => `${from} ${face[(i + 1) % 3]}`)));
    expect([...edges].every((edge) => edges.has(edge.split(" ").reverse().join(" ")))).toBe(true);
    expect([edges.size, vertices.length - edges.size / 2 + faces.length]).toEqual([3 * faces.length, 0]);
    const cone = ([a, b, c]) =>
      a.reduce(
        (sum, x, k) => sum + x * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]),
        0,
      ) / 6;
    const stl = new DataView(surfaceStl(front).buffer);
    const read = (i) =>
      [1, 2, 3].map((j) => [0, 1, 2].map((k) => stl.getFloat32(84 + 50 * i + 12 * j + 4 * k, true)));
    expect(faces.reduce((sum, _, i) => sum + cone(read(i)), 0)).toBeCloseTo(volume(front), 6);
    const rows = surfaceObj(front)
      .trim()
      .split("\n")
      .map((line) => line.split(" ").slice(1).map(Number));
    const enclosed = rows
      .slice(vertices.length)
      .reduce((sum, face) => sum + cone(face.map((i) => rows[i - 1])), 0);
    expect(enclosed).toBeCloseTo(volume(front), 12);
  });
});

describe("motion", () => {
  test("a velocity and a normal speed add up, from a file", async () => {
    const text = `
front: hypot(x + 0.2, y) - 0.3
motion: { velocity: { x: 2*t, y: -0.2 }, normal: 0.4 }
domain: { x: [-1, 1], y: [-1, 1] }
cells: 60
time: 0.5`;
    expect(worst(radii(await solve(parseProblemFile(text), QUICK), [0.05, -0.1]), 0.5)).toBeLessThan(1e-3);
    const again = await moveFront(parseProblemFile(text), { ...QUICK, reinitialiseEvery: 0.2 });
    expect([worst(radii(again, [0.05, -0.1]), 0.5) < 1e-3, again.time]).toEqual([true, 0.5]);
    await expect(moveFront(parseProblemFile(text.replace("normal", "norml")))).rejects.toThrow(
      /problem:3:.*normal/,
    );
  });

  test("under curvature flow a circle follows its exact radius, at high order", async () => {
    const errorOn = async (cells) => {
      const problem = {
        front: ball([0.03, 0], 0.7),
        motion: { curvature: 0.5 },
        domain: SQUARE,
        time: 0.24,
        cells,
      };
      const { at } = await moveFront(problem, QUICK);
      return worst(
        [0, 1, 2, 3, 4].map((angle) => at([0.03 + 0.5 * Math.cos(angle), 0.5 * Math.sin(angle)])),
        0,
      );
    };
    const [coarse, fine] = [await errorOn(20), await errorOn(40)];
    expect(fine).toBeLessThan(Math.min(coarse / 6, 1e-4));
  });

  test("a front may vanish on the way, and a negative curvature is refused", async () => {
    const problem = {
      front: ball([0, 0], 0.3),
      motion: { normal: -1 },
      domain: SQUARE,
      time: 0.75,
      cells: 20,
    };
    const gone = await moveFront(problem, { ...QUICK, reinitialiseEvery: 0.25 });
    expect([area(gone), contours(gone)]).toEqual([0, []]);
    await expect(reinitialise(gone)).rejects.toThrow(/no front/);
    await expect(moveFront({ ...problem, motion: { curvature: -1 } })).rejects.toThrow(/cannot be negative/);
  });
});

describe("reinitialisation", () => {
  const distorted = "(hypot(x - 0.1, y) - 0.5) * (0.1 + (x - 1)^2 + (y - 0.7)^2)";
  const around = (radius) =>
    Array.from({ length: 40 }, (_, i) => [0.1 + radius * Math.cos(i), radius * Math.sin(i)]);

  test("leaves the front in place to fourth order, and finds distances to third", async () => {
    const errorsOn = async (cells) => {
      const before = await still(distorted, cells);
      const { at, values } = await reinitialise(before);
      expect(values.map(Math.sign)).toEqual(before.values.map(Math.sign));
      return [worst(around(0.5).map(at), 0), worst(around(0.85).map(at), 0.35)];
    };
    const [coarse, fine] = [await errorsOn(30), await errorsOn(90)];
    expect(coarse[0] / fine[0]).toBeGreaterThan(3 ** 3.5);
    expect(coarse[1] / fine[1]).toBeGreaterThan(3 ** 2.5);
  });

  test("does not let the front drift when repeated", async () => {
    let front = await still(distorted, 40);
    for (let i = 0; i < 5; i++) front = await reinitialise(front);
    expect(worst(around(0.5).map(front.at), 0)).toBeLessThan(0.05 / 500);
  });

  test("takes a mask of ones, three dimensions, and the short way round a period", async () => {
    const masked = await reinitialise(await still("if(hypot(x, y) < 0.51, -1, 1)", 40));
    expect(Math.abs(masked.at([0.9, 0]) - 0.39)).toBeLessThan(0.025);
    const sphere = await still("(mod(x + 1.5, 2) - 1)^2 + y^2 + z^2 - 0.16", 12, CUBE, {
      boundary: { x: "periodic" },
    });
    expect((await reinitialise(sphere)).at([0.8, 0, 0])).toBeCloseTo(0.3, 1.5);
  });

  test("an extended quantity is constant along the normals", async () => {
    const errorOn = async (cells) => {
      const { at, values } = await extend(
        await still(distorted, cells),
        "y / hypot(x - 0.1, y) + 5*(hypot(x - 0.1, y) - 0.5)",
      );
      expect(values.every(Number.isFinite)).toBe(true);
      return Math.max(
        ...[0.3, 0.5, 0.85].flatMap((r) => around(r).map((point, i) => Math.abs(at(point) - Math.sin(i)))),
      );
    };
    const [coarse, fine] = [await errorOn(40), await errorOn(120)];
    expect(fine).toBeLessThan(Math.min(coarse / 2, 0.02));
  });
});

test("a speed that is an array lasts through reinitialisations", async () => {
  const problem = {
    front: ball([0, 0], 0.3),
    motion: { normal: "v * ramp" },
    parameters: { v: new Float64Array(41 * 41).fill(2), ramp: "t" },
    domain: SQUARE,
    time: 0.5,
    cells: 40,
  };
  const moved = await moveFront(problem, { ...QUICK, reinitialiseEvery: 0.25 });
  expect(worst(radii(moved, [0, 0]), 0.3 + 0.5 ** 2)).toBeLessThan(2e-3);
});
