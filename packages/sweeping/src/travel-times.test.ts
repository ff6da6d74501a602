import { describe, expect, test } from "vitest";
import { parseProblemFile, shortestPath, solve } from "hjkit";

const SQUARE = { x: [-1, 1], y: [-1, 1] };
const FIRST = { scheme: "godunov-sweeping" };
const run = (problem, options) =>
  solve(
    { domain: SQUARE, cells: 40, speed: 1, sources: [{ point: [-0.5, 0] }], ...problem },
    { backend: "wasm", ...options },
  );
const lengthOf = (path) =>
  path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);

async function order(problem, meshes, norm, options) {
  const errors = [];
  for (const cells of meshes) errors.push((await run({ ...problem, cells }, options)).report.errors[norm]);
  return Math.log(errors[0] / errors[1]) / Math.log(meshes[1] / meshes[0]);
}

/** The time between two points where the speed is 2 + y/2 + x/4. */
const speedAt = ([x, y]) => 2 + y / 2 + x / 4;
const G = Math.hypot(0.5, 0.25);
const arcTime = (a, b) =>
  Math.acosh(1 + (G * Math.hypot(...a.map((x, k) => x - b[k]))) ** 2 / (2 * speedAt(a) * speedAt(b))) / G;
const linear = (...points) => ({
  speed: "2 + y/2 + x/4",
  sources: points.map((point) => ({ point })),
  exact: (at) => Math.min(...points.map((point) => arcTime(point, at))),
});

test("travel times are marked as steady, and a run to a time is not", async () => {
  expect((await run({ cells: 8 }, FIRST)).steady).toBe(true);
  const front = { hamiltonian: "phi_x", domain: { x: [0, 1] }, initial: "x", time: 0, cells: 8 };
  expect((await solve(front, { backend: "wasm" })).steady).toBeUndefined();
});

describe("order", () => {
  test("third, in the largest error, for a point on a node and for one in three dimensions", async () => {
    expect(await order(linear([0.2, -0.4]), [20, 60], "linf")).toBeGreaterThan(2.8);
    const cube = { ...linear([0.13, -0.21, 0.3]), domain: { ...SQUARE, z: [0, 1.5] } };
    expect(await order(cube, [10, 20], "linf")).toBeGreaterThan(2.7);
  });

  test("third with Richardson's start, and with the speed as an array", async () => {
    const problem = linear([0.213, -0.37]);
    const scheme = { name: "weno3-sweeping", inflow: "richardson" };
    expect(await order(problem, [20, 60], "l1", { scheme })).toBeGreaterThan(2.7);
    const speed = new Float64Array(41 * 41).map((_, i) =>
      speedAt([Math.floor(i / 41) / 20 - 1, (i % 41) / 20 - 1]),
    );
    const [formula, array] = [await run(problem), await run({ ...problem, speed })];
    expect(array.report.errors.linf).toBeCloseTo(formula.report.errors.linf, 10);
  });

  test("third for each of two points, away from where their waves meet", async () => {
    const points = [
      [-0.53, -0.1],
      [0.61, 0.2],
    ];
    const errorOn = async (cells) => {
      const { at } = await run({ ...linear(...points), cells });
      return Math.max(
        ...[
          [-0.9, 0.7],
          [-0.55, -0.12],
          [0.8, -0.6],
        ].map((p) => Math.abs(at(p) - linear(...points).exact(p))),
      );
    };
    expect(await errorOn(30)).toBeGreaterThan(18 * (await errorOn(90)));
  });

  test("third from a curved surface whose start varies along it", async () => {
    // The times of an outside source, given on a circle around it.
    const q = `${G}^2 * ((x - 0.1)^2 + y^2) / (2 * 2.025 * (2 + y/2 + x/4))`;
    const sources = [{ surface: "x^2 + 2*y^2 - 0.2", start: `log(1 + q + sqrt(q*(q + 2))) / ${G}` }];
    const errorOn = async (cells) => {
      const { at } = await run({ speed: "2 + y/2 + x/4", parameters: { q }, sources, cells });
      return Math.max(
        ...[
          [0.8, 0.7],
          [-0.7, 0.4],
          [0.1, -0.8],
        ].map((p) => Math.abs(at(p) - arcTime([0.1, 0], p))),
      );
    };
    expect(await errorOn(40)).toBeGreaterThan(15 * (await errorOn(120)));
  });

  test("the units of time and length do not matter", async () => {
    const [plain, scaled] = [
      await run({ speed: "2 + sin(3*x*y)" }),
      await run({
        speed: "1e-3 * (2 + sin(3e-8*x*y))",
        domain: { x: [-1e4, 1e4], y: [-1e4, 1e4] },
        sources: [{ point: [-5e3, 0] }],
      }),
    ];
    expect(scaled.at([7e3, 9e3]) / 1e7).toBeCloseTo(plain.at([0.7, 0.9]), 7);
  });

  test("f32 and one dimension work", async () => {
    expect((await run(linear([0.213, -0.37]), { precision: "f32" })).report.errors.linf).toBeLessThan(1e-5);
    const line = {
      domain: { x: [0, 1] },
      speed: "1 + x",
      sources: [{ point: [0.33] }],
      exact: "abs(log((1 + x)/1.33))",
    };
    expect((await run(line)).report.errors.linf).toBeLessThan(1e-6);
  });
});

describe("rough media", () => {
  test("a head wave along a fast layer arrives first", async () => {
    const { at, report } = await run({
      speed: "if(y > 0.29, 4, 1)",
      sources: [{ point: [-0.9, 0] }],
      cells: 100,
    });
    expect(report.warnings).toBeUndefined();
    expect(Math.abs(at([0.9, 0]) - (1.8 / 4 + 2 * 0.29 * Math.sqrt(15 / 16)))).toBeLessThan(0.025);
  });

  test.each([0.3, 1.5, 8])(
    "noise of strength %s converges, close to the first-order times",
    async (strength) => {
      let seed = 1;
      const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
      const speed = new Float64Array(41 * 41).map(() => Math.exp(strength * random()));
      const [third, first] = [
        await run({ speed }, { scheme: "weno3-sweeping" }),
        await run({ speed }, FIRST),
      ];
      expect(String(third.report.warnings)).not.toMatch(/not settled/);
      const gap = third.values.reduce((sum, value, i) => sum + Math.abs(value - first.values[i]), 0);
      expect(gap / first.values.reduce((a, b) => a + b)).toBeLessThan(0.05);
    },
  );

  test("paths keep to the domain where a ray would leave it", async () => {
    const { at } = await run({ speed: "2 + y", sources: [{ point: [-1, 1] }] });
    expect(at([1, 1])).toBeCloseTo(2 / 3, 3);
  });

  test.each([[{}], [FIRST]])("a source that starts too late is overtaken, with %j", async (options) => {
    const sources = [{ point: [-0.5, 0] }, { point: [0.5, 0], start: 3 }, { point: [0, 0.8], start: 0.2 }];
    const { at } = await run({ sources }, options);
    expect(at([0.5, 0])).toBeCloseTo(1, 2);
    expect(Math.abs(at([0, 1]) - 0.4)).toBeLessThan(0.01);
  });
});

describe("obstacles", () => {
  const wall = "max(abs(x) - 0.1, abs(y) - 0.5)";

  test.each([[{}], [FIRST]])(
    "the path round a wall has the length of a taut string, with %j",
    async (options) => {
      const times = await run({ obstacles: wall, cells: 101 }, options);
      const taut = Math.hypot(0.4, 0.5) + 0.2 + Math.hypot(0.6, 0.4);
      const path = shortestPath(times, [0.7, 0.1]);
      expect(times.at([0.7, 0.1]) / taut).toBeCloseTo(1, 1);
      expect(lengthOf(path) / taut).toBeCloseTo(1, 1);
      expect(Math.hypot(path[0][0] + 0.5, path[0][1])).toBeLessThan(1e-3);
      expect(path.at(-1)).toEqual([0.7, 0.1]);
      expect(
        Math.min(...path.map(([x, y]) => Math.max(Math.abs(x) - 0.1, Math.abs(y) - 0.5))),
      ).toBeGreaterThan(-0.01);
    },
  );

  test("a traced ray is the circle's arc", async () => {
    const path = shortestPath(await run({ speed: "2 + y", sources: [{ point: [-0.8, -0.5] }] }), [0.8, -0.5]);
    for (const [x, y] of path) expect(Math.hypot(x, y + 2)).toBeCloseTo(1.7, 3);
  });

  test("what is walled in stays infinite, in the values, between them and in the errors", async () => {
    const problem = { obstacles: "abs(hypot(x - 0.5, y) - 0.25) - 0.06" };
    const times = await run({ ...problem, exact: "if(hypot(x - 0.5, y) <= 0.31, 1/0, hypot(x + 0.5, y))" });
    expect([times.at([0.51, 0.02]), times.at([0.25, 0]), times.values.some(Number.isNaN)]).toEqual([
      Infinity,
      Infinity,
      false,
    ]);
    expect(times.at([0.17, 0.01])).toBeCloseTo(0.67, 1);
    expect([times.report.warnings, times.report.errors.l1 < 0.05, times.time < 2]).toEqual([
      undefined,
      true,
      true,
    ]);
    expect(() => shortestPath(times, [0.5, 0])).toThrow(/no path leads to x = 0.5, y = 0/);
    expect(() => times.gradient([0.5, 0])).toThrow(/no gradient/);
    const { warnings } = (await run({ ...problem, exact: "hypot(x + 0.5, y)" })).report;
    expect(warnings).toEqual([expect.stringMatching(/leave out \d+ nodes/)]);
  });

  test("a wall between the nodes is reported", async () => {
    const { report } = await run({ obstacles: [wall, "abs(x - 0.52) - 0.001"] }, FIRST);
    expect(report.warnings).toEqual([expect.stringContaining("obstacles[1] covers no node")]);
  });
});

test.each([
  ["speed: x", /2:8: speed: this is negative or not a number at x = -1, y = -1/],
  ["speed: sqrt(0.9 - x)", /not a number at x = 1/],
  ["speed: 1 + t", /cannot depend on t/],
  ["sources: [{ point: [0, 2] }]", /sources\[0\].point\[1\]: y = 2 is outside/],
  ["sources: [{ point: [0] }]", /expected \[x, y\]/],
  ["sources: []", /there is no source/],
  ["sources: [{ surface: x - 3 }]", /misses the grid/],
  ["obstacles: x - 0.7", /sources\[0\]: x = 0.5, y = 0 lies in an obstacle/],
  ["obstacles: abs(x) < 0.1 and y > 0", /not a test/],
  ["boundary: { slope: 1 }", /a boundary is open, periodic, or a source/],
  ["time: -1", /has to be positive/],
  ["boundary: periodic\nscheme: godunov-sweeping", /takes no periodic axis/],
  ["time: 1\nscheme: godunov-sweeping", /cannot stop at a time/],
  ["mesh: { stretch: { x: sinh(x) } }\nscheme: weno3-sweeping", /evenly spaced/],
  ["scheme: { name: weno3-sweeping, inflow: exact }", /lax-wendroff or richardson/],
  ["scheme: hu-shu-p1", /does not solve eikonal/],
])("%s is refused", async (line, message) => {
  const lines = [
    "domain: { x: [-1, 1], y: [-1, 1] }",
    "speed: 1",
    "sources: [{ point: [0.5, 0] }]",
    "cells: 10",
  ];
  const at = lines.findIndex((other) => other.split(":")[0] === line.split(":")[0]);
  const text = (at < 0 ? [...lines, line] : lines.with(at, line)).join("\n");
  await expect(solve(parseProblemFile(text))).rejects.toThrow(message);
});

test("a misshapen array, and a time step, are refused", async () => {
  await expect(run({ speed: new Float64Array(1600) })).rejects.toThrow(/1600 values for 41 x 41 nodes/);
  await expect(run({}, { cfl: 0.5 })).rejects.toThrow(/no steps in time/);
});

describe("Lax-Friedrichs sweeping", () => {
  const steady = (problem) =>
    solve({ initial: 0, time: "steady", cells: 60, ...problem }, { scheme: "lf-sweeping" });

  test("starts from flat data where the speeds vanish, and honours open and periodic ends", async () => {
    const { report } = await steady({
      hamiltonian: "phi_x^2 + phi_y^2 - 1 - (0.2*cos(y))^2",
      domain: { x: [0, 1], y: [0, "2*pi"] },
      boundary: { x: [{ value: "0.2*sin(y)" }, "outflow"], y: "periodic" },
      exact: "x + 0.2*sin(y)",
    });
    expect(report.errors.linf).toBeLessThan(0.01);
  });

  test("says so if there is no steady state, or none is asked for", async () => {
    const drifting = { hamiltonian: "abs(phi_x) + 1", domain: { x: [0, 1] }, boundary: "periodic" };
    await expect(steady(drifting)).rejects.toThrow(/no steady state/);
    await expect(steady({ ...drifting, time: 1 })).rejects.toThrow(/time: steady/);
  });
});
