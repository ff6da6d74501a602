import { describe, expect, test } from "vitest";
import { solve as solveAnywhere } from "hjkit";

const solve = (problem, options) => solveAnywhere(problem, { backend: "wasm", threads: 1, ...options });
const { sin, cos, PI } = Math;

function errorsOf({ axes, fields }, name, exact) {
  const [xs, ys = [0]] = axes.map(({ nodes }) => nodes);
  return fields[name].map((value, i) =>
    Math.abs(value - exact(xs[Math.floor(i / ys.length)], ys[i % ys.length])),
  );
}
const errorOf = (...args) => Math.max(...errorsOf(...args));
const meanErrorOf = (...args) =>
  errorsOf(...args).reduce((sum, error, _, all) => sum + error / all.length, 0);

const HEAT = {
  flux: { x: 0 },
  diffusion: 0.5,
  domain: { x: [0, 1] },
  initial: "sin(pi*x)",
  time: 0.05,
  cells: 20,
};
const BOX = {
  system: "vorticity",
  viscosity: 0.01,
  domain: { x: [0, "pi"], y: [0, "2*pi"] },
  boundary: "wall",
  time: 0,
  cells: 16,
};
// The stream function is sin x sin y + sin 2x sin(y/2), whose two modes advect each other.
const TWO_MODES = { ...BOX, initial: "2*sin(x)*sin(y) + 4.25*sin(2*x)*sin(y/2)" };
const flow = {
  psi: (x, y) => sin(x) * sin(y) + sin(2 * x) * sin(y / 2),
  u: (x, y) => sin(x) * cos(y) + (sin(2 * x) * cos(y / 2)) / 2,
  v: (x, y) => -cos(x) * sin(y) - 2 * cos(2 * x) * sin(y / 2),
};

test.each([
  ["between walls", TWO_MODES, [20, 40]],
  [
    "in a periodic box",
    { ...TWO_MODES, domain: { x: [0, "2*pi"], y: [0, "4*pi"] }, boundary: "periodic" },
    [37, 67],
  ],
  [
    "in a channel",
    { ...TWO_MODES, domain: { x: [0, "2*pi"], y: [0, "2*pi"] }, boundary: { x: "periodic", y: "wall" } },
    [33, 71],
  ],
])("stream function and velocity are of fourth order %s", async (_, problem, grids) => {
  const [coarse, fine] = await Promise.all(grids.map((cells) => solve(problem, { cells })));
  expect(Object.keys(fine.fields)).toEqual(["omega", "psi", "u", "v"]);
  for (const [name, exact] of Object.entries(flow)) {
    const order =
      Math.log(errorOf(coarse, name, exact) / errorOf(fine, name, exact)) / Math.log(grids[1] / grids[0]);
    expect(order).toBeCloseTo(4, 0);
  }
});

describe.each(["fd-hweno5", "split-weno5"])("%s", (scheme) => {
  test("carries the vorticity by its own velocity", async () => {
    const time = 1e-6;
    const rate = (x, y) => {
      const [wx, wy] = [
        2 * cos(x) * sin(y) + 8.5 * cos(2 * x) * sin(y / 2),
        2 * sin(x) * cos(y) + 2.125 * sin(2 * x) * cos(y / 2),
      ];
      return (
        -flow.u(x, y) * wx -
        flow.v(x, y) * wy -
        0.01 * (4 * sin(x) * sin(y) + 4.25 ** 2 * sin(2 * x) * sin(y / 2))
      );
    };
    const exact = (x, y) => 2 * sin(x) * sin(y) + 4.25 * sin(2 * x) * sin(y / 2) + time * rate(x, y);
    const [coarse, fine] = await Promise.all(
      [32, 64].map((cells) => solve(TWO_MODES, { scheme, time, cells })),
    );
    expect(
      Math.log2(meanErrorOf(coarse, "omega", exact) / meanErrorOf(fine, "omega", exact)),
    ).toBeGreaterThan(4);
  });

  test("converges at fourth order or better once the modes have mixed", async () => {
    const [a, b, c] = await Promise.all(
      [16, 32, 64].map((cells) => solve(TWO_MODES, { scheme, time: 0.1, cells, dt: 0.002 })),
    );
    const distance = (coarse, fine) => meanErrorOf(coarse, "omega", (x, y) => fine.at([x, y]));
    expect(Math.log2(distance(a, b) / distance(b, c))).toBeGreaterThan(4);
  });

  test.each([
    ["given values", { ...HEAT, boundary: { value: 0 }, exact: "sin(pi*x) * exp(-pi^2*t/2)" }, 3.8],
    [
      "insulating walls",
      { ...HEAT, boundary: "wall", initial: "cos(pi*x)", exact: "cos(pi*x) * exp(-pi^2*t/2)" },
      3.8,
    ],
    [
      "values that vary",
      {
        ...HEAT,
        boundary: { x: [{ value: "exp(t/2)" }, { value: "exp(1 + t/2)" }] },
        initial: "exp(x)",
        exact: "exp(x + t/2)",
      },
      1.9,
    ],
    [
      "slopes",
      {
        ...HEAT,
        boundary: { x: [{ slope: "exp(t/2)" }, { slope: "exp(1 + t/2)" }] },
        initial: "exp(x)",
        exact: "exp(x + t/2)",
      },
      1.9,
    ],
  ])("conducts heat between %s", async (_, problem, order) => {
    const [coarse, fine] = await Promise.all([32, 64].map((cells) => solve(problem, { scheme, cells })));
    expect(Math.log2(coarse.report.errors.l1 / fine.report.errors.l1)).toBeGreaterThan(order);
  });

  test("diffuses each unknown of a system at its own rate", async () => {
    const pair = {
      unknowns: ["a", "b"],
      flux: { x: ["a", "-b"] },
      diffusion: { a: 0.1, b: 0 },
      boundary: "periodic",
      cells: 40,
    };
    const exact = { a: "sin(2*pi*(x - t)) * exp(-0.4*pi^2*t)", b: "cos(2*pi*(x + t))" };
    const { fieldErrors } = (await solve({ ...HEAT, ...pair, initial: exact, exact }, { scheme })).report;
    expect(Math.max(fieldErrors.a.linf, fieldErrors.b.linf)).toBeLessThan(2e-5);
  });
});

test("Hermite WENO damps small noise in an oblique flow, and as printed it fails aloud", async () => {
  const noise = {
    flux: { x: "u", y: "u" },
    diffusion: 0,
    domain: { x: [0, 1], y: [0, 1] },
    boundary: "periodic",
    time: 10,
    cells: 16,
  };
  const problem = { ...noise, initial: "1e-6 * sin(2*pi*x)^3 * (sin(2*pi*y) > 0)" };
  const { values } = await solve(problem, { scheme: "fd-hweno5+no-fallback" });
  expect(Math.max(...values)).toBeLessThan(1e-6);
  await expect(solve(problem, { scheme: { name: "fd-hweno5", damping: 0 } })).rejects.toThrow(
    /oscillates from cell to cell/,
  );
});

test("a diffusion that varies in space reaches its steady state", async () => {
  const exact = "log(1 + x)";
  const { report } = await solve({
    ...HEAT,
    diffusion: "1 + x",
    initial: 0,
    boundary: { value: exact },
    exact,
    time: "steady",
    cells: 16,
  });
  expect(report.errors.linf).toBeLessThan(1e-5);
});

test("a viscous gas damps sound and shear at the rates of linear theory", async () => {
  const gas = {
    system: "euler",
    viscosity: 0.002,
    prandtl: 0.5,
    boundary: "periodic",
    parameters: { w: "1e-4 * sin(2*pi*x)" },
  };
  const sound = await solve({
    ...gas,
    domain: { x: [0, 1] },
    initial: ["1 + w", "w", "1/1.4 + w"],
    time: 2,
    cells: 48,
  });
  const decay = -Math.log(Math.sqrt(sound.fields.u.reduce((sum, u) => sum + u * u, 0) / 24) / 1e-4) / 2;
  expect(decay / (2 * PI ** 2 * 0.002 * (4 / 3 + 0.4 / 0.5))).toBeCloseTo(1, 2);

  // An oblique shear wave has stresses with both derivatives, and no swelling.
  const oblique = {
    ...gas,
    viscosity: 0.02,
    parameters: { w: "1e-5 * sin(2*pi*x + pi*y)" },
    domain: { x: [0, 1], y: [0, 2] },
  };
  const shear = await solve({ ...oblique, initial: [1, "w", "-2*w", 1], time: 0.2, cells: 24 });
  expect(
    errorOf(shear, "u", (x, y) => 1e-5 * sin(2 * PI * x + PI * y) * Math.exp(-0.02 * PI ** 2)),
  ).toBeLessThan(5e-9);
});

test("a viscous gas sticks to a wall, and keeps its mass and energy", async () => {
  const channel = {
    system: "euler",
    viscosity: 0.05,
    domain: { x: [0, 1], y: [0, 1] },
    boundary: { x: "periodic", y: "wall" },
  };
  const solution = await solve({
    ...channel,
    initial: [1, "1e-3 * sin(pi*y)", 0, 1],
    time: 0.5,
    cells: { x: 1, y: 24 },
  });
  expect(errorOf(solution, "u", (_, y) => 1e-3 * sin(PI * y) * Math.exp(-0.025 * PI ** 2))).toBeLessThan(
    1e-8,
  );
  const [mass, , , energy] = solution.conserved.map((values) => values.reduce((a, b) => a + b) / 24);
  expect([mass, energy]).toEqual([expect.closeTo(1, 13), expect.closeTo(2.5 + 0.25e-6, 13)]);
});

test("a mean vorticity in a periodic box is left out, with a warning", async () => {
  const periodic = { ...BOX, domain: { x: [0, "2*pi"], y: [0, "2*pi"] }, boundary: "periodic" };
  expect((await solve({ ...periodic, initial: "0.5 + sin(x)" })).report.warnings).toEqual([
    expect.stringContaining("mean of 0.500"),
  ]);
  expect((await solve({ ...periodic, initial: "sin(x)" })).report.warnings).toBeUndefined();
});

test("a diffusion that turns negative during a run stops it", async () => {
  await expect(solve({ ...HEAT, diffusion: "0.01 * (2 - u)", source: 10, time: 1 })).rejects.toThrow(
    /t = 0\.1.*the diffusion is negative/,
  );
});

test.each([
  [{ ...HEAT, diffusion: -0.1 }, /^diffusion: it is -0.1, and diffusion backwards in time/],
  [{ ...HEAT, diffusion: "u - 0.5" }, /^diffusion: it is -.* u = 0\.[0-4].*backwards in time/],
  [{ ...HEAT, diffusion: "0.03 - t" }, /^diffusion: it is -.* t = 0\.03/],
  [{ ...HEAT, diffusion: "1 + x", scheme: "fd-hweno5" }, /^diffusion: .*only on its own unknown/],
  [{ ...HEAT, scheme: "lw-dg-cl-p1" }, /does not solve convection-diffusion/],
  [{ ...HEAT, scheme: "weno5+lw4" }, /does not solve convection-diffusion/],
  [{ ...TWO_MODES, viscosity: -1 }, /^viscosity: .*backwards in time/],
  [{ ...TWO_MODES, boundary: "outflow" }, /^boundary.x: .*periodic, or to have a wall at both ends/],
  [{ ...TWO_MODES, domain: { x: [0, 1] } }, /^domain: the vorticity form has 2 axes/],
  [{ ...TWO_MODES, gamma: 2 }, /"gamma" is for a gas/],
  [{ ...TWO_MODES, scheme: "alt-weno5" }, /needs a split flux/],
  [
    { system: "euler", prandtl: 1, domain: { x: [0, 1] }, initial: [1, 0, 1], time: 1, cells: 9 },
    /"prandtl" needs a "viscosity"/,
  ],
])("%j is refused", async (problem, message) => {
  await expect(solve(problem)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});
