import { describe, expect, test } from "vitest";
import { shortestPath, solve } from "hjkit";

const BOX = { domain: { x: [0, 1], y: [0, 1] }, cells: 50 };
const from = (...point) => [{ point }];

describe.each(["marching", "godunov-sweeping"])("%s", (scheme) => {
  test("is nowhere faster than the fastest of dipping beds", async () => {
    const { values, at } = await solve({
      scheme,
      speed: "if(mod(y - 0.2*x - 140, 240) < 120, 4000, 1500)",
      sources: from(0, 200),
      domain: { x: [0, 4000], y: [0, 2400] },
      cells: { x: 100, y: 60 },
    });
    const lead = values.map(
      (time, i) => Math.hypot(40 * Math.floor(i / 61), 40 * (i % 61) - 200) / 4000 - time,
    );
    expect(Math.max(...lead)).toBeLessThan(1e-9);
    expect(at([4000, 1000])).toBeLessThan(1.05);
  });

  test("gives a head wave its time", async () => {
    const { at } = await solve({
      scheme,
      speed: "if(y < 21, 300, 30000)",
      sources: from(20, 0),
      domain: { x: [0, 200], y: [0, 60] },
      cells: { x: 100, y: 30 },
    });
    expect(at([200, 0])).toBeCloseTo(180 / 30000 + (42 / 300) * Math.sqrt(1 - 1e-4), 3);
  });

  test.each([0.2, 0.48, 0.487])("pays for a wall of one node, from x = %f", async (x) => {
    const speed = "if(abs(x - 0.5) < 0.011, 0.001, 1)";
    const { at } = await solve({ ...BOX, scheme, speed, sources: from(x, 0.5) });
    expect(at([0.9, 0.5])).toBeCloseTo(20 + 0.88 - x, 0);
  });

  test("goes round a nearly blocked disc, and keeps its times within it", async () => {
    const speed = "if(hypot(x - 0.5, y - 0.5) < 0.1, 1e-9, 1)";
    const times = await solve({ ...BOX, scheme, speed, sources: from(0.1, 0.1) });
    expect(shortestPath(times, [0.9, 0.9])[0]).toEqual([0.1, 0.1]);
    expect(times.at([0.385, 0.51])).toBeCloseTo(0.5, 1);
  });
});

test("weno3-sweeping warns of sharp contrasts", async () => {
  const { report } = await solve({
    ...BOX,
    scheme: "weno3-sweeping",
    speed: "if(y < 0.5, 1, 3)",
    sources: from(0.2, 0.2),
  });
  expect(report.warnings.join()).toMatch(/sharp contrasts/);
});

test.each([
  ["an even grid", undefined, 2.6],
  ["a stretched one", { stretch: { y: "y*(1 + y)/2" } }, 2.6],
  ["triangles", "triangles", 0.9],
])("marching has its order on %s", async (_, mesh, order) => {
  const exact = ([x, y]) => Math.acosh(1 + ((x - 0.33) ** 2 + (y - 0.41) ** 2) / (2.82 * (1 + y)));
  const errorOn = async (cells) =>
    (await solve({ ...BOX, cells, mesh, exact, speed: "1 + y", sources: from(0.33, 0.41) })).report.errors.l1;
  expect(Math.log2((await errorOn(20)) / (await errorOn(80))) / 2).toBeGreaterThan(order);
});

test.each(["grid", "triangles"])("on a %s, waves cross a periodic end and stop at a limit", async (mesh) => {
  const keys = { ...BOX, cells: 40, mesh, speed: 1, boundary: { x: "periodic" }, time: 0.55 };
  const times = await solve({ ...keys, sources: from(0.1, 0.5) });
  expect(times.at([0.8, 0.9])).toBeCloseTo(0.5, 4);
  expect(times.at([0.6, 1])).toBe(Infinity);
  expect(shortestPath(times, [0.9, 0.5])[0][0]).toBeCloseTo(1.1, 12);
});

describe("the key eikonal", () => {
  const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
  const ellipse = `sqrt(9*(${c}*phi_x + ${s}*phi_y)^2 + (${c}*phi_y - ${s}*phi_x)^2)`;
  const centred = { ...BOX, cells: 16, sources: from(0.5, 0.5) };

  test("is exact in a tilted ellipse, whose rays are straight", async () => {
    const exact = ([x, y]) => Math.hypot((c * (x - 0.5) + s * (y - 0.5)) / 3, c * (y - 0.5) - s * (x - 0.5));
    const times = await solve({ ...centred, eikonal: ellipse, exact });
    expect(times.report.errors.linf).toBeLessThan(1e-10);
    for (const [x, y] of shortestPath(times, [0.9, 0.1])) expect(x + y).toBeCloseTo(1, 6);
  });

  test("travels faster with the wind", async () => {
    const { at } = await solve({ ...centred, eikonal: "hypot(phi_x, phi_y) + 0.5*phi_x" });
    expect(at([1, 0.5])).toBeCloseTo(1 / 3, 9);
    expect(at([0, 0.5])).toBeCloseTo(1, 9);
  });

  test.each([
    ["hypot(phi_x, phi_y) + 1.5*phi_x", /positive for every gradient/],
    ["phi_x^2 + phi_y^2", /degree one/],
  ])("refuses %s", (eikonal, message) => expect(solve({ ...centred, eikonal })).rejects.toThrow(message));
});
