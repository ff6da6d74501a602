import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtIn, parseProblemFile, schemeNamed, solve as solveAnywhere } from "hjkit";

const solve = (problem, options) => solveAnywhere(problem, { backend: "wasm", threads: 1, ...options });
const example = (name) =>
  parseProblemFile(
    readFileSync(new URL(`../../../apps/examples/problems/${name}.yaml`, import.meta.url), "utf8"),
  );
const sum = (values) => values.reduce((a, b) => a + b);
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

const TUBE = {
  system: "euler",
  domain: { x: [0, 1] },
  initial: { rho: 1, u: 0, p: 1 },
  time: 0.1,
  cells: 40,
};
const BURGERS = { flux: { x: "u^2/2" }, domain: { x: [0, 1] }, initial: "x", time: 0.1, cells: 40 };
const WATER = { ...BURGERS, unknowns: ["h", "m"], flux: { x: ["m", "m^2/h + h^2/2"] }, initial: [1, 0] };
const SMOOTH_GAS = { ...TUBE, boundary: "periodic", initial: ["1 + 0.5*sin(2*pi*x)", "cos(2*pi*x)/4", 1] };

describe.each(
  builtIn()
    .schemes.map(({ name }) => name)
    .filter((name) => schemeNamed(name).equations.includes("conservation-law")),
)("%s", (scheme) => {
  test("breaks a dam that is written only in a problem file", async () => {
    const [coarse, fine] = [
      await solve(example("dam-break"), { scheme, cells: 50 }),
      await solve(example("dam-break"), { scheme, cells: 200 }),
    ];
    expect(fine.report.errors.l1).toBeLessThan(Math.min(coarse.report.errors.l1 / 3, 5e-3));
    // Across the bore, mass and momentum have to balance at the same speed.
    const [h, m] = [fine.fields.h[120], fine.fields.m[120]];
    expect(m / (h - 1)).toBeCloseTo(((m * m) / h + 4.905 * (h * h - 1)) / m, 1);
  });

  test("takes a wall for a mirror", async () => {
    const initial = ["1 + cos(pi*x)/2", "sin(pi*x)", "if(abs(x) < 0.3, 30, 1)"];
    const even = { ...TUBE, initial, domain: { x: [-1, 1] }, time: 0.25, cells: 60 };
    const [walled, whole] = [
      await solve({ ...even, boundary: "wall" }, { scheme, dt: 2e-4 }),
      await solve({ ...even, boundary: "periodic" }, { scheme, dt: 2e-4 }),
    ];
    expect(walled.fields.p[0]).toBeGreaterThan(10);
    expect(gap(walled.values, whole.values)).toBeLessThan(1e-6);
  });

  test("is untouched by the fallback on smooth data", async () => {
    const [safe, plain] = [
      await solve(SMOOTH_GAS, { scheme }),
      await solve(SMOOTH_GAS, { scheme: `${scheme}+no-fallback` }),
    ];
    expect(safe.fields).toEqual(plain.fields);
  });
});

test("the fallback saves a run that fails without it", async () => {
  const leblanc = {
    ...TUBE,
    initial: ["if(x < 0.5, 2, 0.001)", 0, "if(x < 0.5, 1e9, 1)"],
    time: 4e-6,
    cells: 100,
  };
  await expect(solve(leblanc, { scheme: "alt-weno5-lw4+no-fallback", dt: 2e-8 })).rejects.toThrow(
    /blew up at t = .*x = 0\.[45].*not positive/,
  );
  const { fields } = await solve(leblanc, { scheme: "alt-weno5-lw4", dt: 2e-8 });
  expect(Math.min(...fields.rho, ...fields.p)).toBeGreaterThan(0);
  expect(sum(fields.rho)).toBeCloseTo(100.05, 9);
});

test.each(["split-weno5", "split-weno5-lw4", "alt-weno5-lw4"])(
  "%s keeps its order through an inflow that varies in space and time",
  async (scheme) => {
    const wave = "sin(3*(x - t) + 2*(y - t/2))";
    const problem = {
      flux: { x: "u", y: "u/2" },
      domain: { x: [0, 1], y: [0, 2] },
      boundary: { value: wave },
      initial: wave,
      exact: wave,
      time: 0.1,
    };
    const [coarse, fine] = await Promise.all(
      [20, 40].map((cells) => solve(problem, { scheme, cells, dt: 4 / cells ** 2 })),
    );
    expect(Math.log2(coarse.report.errors.l1 / fine.report.errors.l1)).toBeGreaterThan(
      scheme === "split-weno5" ? 3.5 : 4.3,
    );
  },
);

test("a boundary is an inlet where and when its test holds, and else a wall", async () => {
  const inlet = { value: { rho: 1, u: 5, v: 0, p: 1 }, where: "y < 0.5 and t < 0.05", otherwise: "wall" };
  const box = {
    ...TUBE,
    domain: { x: [0, 1], y: [0, 1] },
    initial: [1, 0, 0, 1],
    boundary: { x: [inlet, "wall"], y: "wall" },
    cells: { x: 128, y: 8 },
  };
  const [early, late] = [
    await solve(box, { time: 0.06, dt: 0.0005 }),
    await solve(box, { time: 0.12, dt: 0.0005 }),
  ];
  const gained = (solution) => sum(solution.values) / 1024 - 1;
  expect(Math.abs(gained(early) / (5 * 0.5 * 0.05) - 1)).toBeLessThan(0.05);
  expect(gained(late)).toBeCloseTo(gained(early), 13);
});

test("a gas in 3D moves alike along each axis, with its own gamma", async () => {
  const initial = (axis, k) => [
    `if(${axis} < 0.5, 1, 0.125)`,
    ...[0, 1, 2].map((j) => (j === k ? 0.3 : 0)),
    `if(${axis} < 0.5, 1, 0.1)`,
  ];
  const line = await solve(
    { ...TUBE, gamma: "5/3", initial: initial("x", 0).toSpliced(2, 2), cells: 20 },
    { dt: 0.005 },
  );
  const domain = { x: [0, 1], y: [0, 1], z: [0, 1] };
  for (const [k, axis] of ["y", "z"].entries()) {
    const box = await solve(
      {
        ...TUBE,
        gamma: "5/3",
        domain,
        initial: initial(axis, k + 1),
        cells: { x: 1, y: 1, z: 1, [axis]: 20 },
      },
      { dt: 0.005 },
    );
    expect(gap(box.fields[["v", "w"][k]], line.fields.u)).toBeLessThan(1e-12);
  }
  expect(
    gap(
      line.fields.u,
      (await solve({ ...TUBE, initial: initial("x", 0).toSpliced(2, 2), cells: 20 })).fields.u,
    ),
  ).toBeGreaterThan(0.01);
});

test("a source sets a state at rest in motion, and a stiff one shortens the step", async () => {
  const pushed = await solve({ ...BURGERS, initial: 0, source: "cos(t)", exact: "sin(t)", time: 3 });
  expect(pushed.report.errors.linf).toBeLessThan(1e-6);
  const stiff = await solve({ ...BURGERS, source: "1000 * (0.5 - u)", exact: 0.5 });
  expect(stiff.report.errors.linf).toBeLessThan(1e-9);
});

test("a steady state is found, and each named field has its errors", async () => {
  const problem = {
    ...BURGERS,
    unknowns: ["a", "b"],
    flux: { x: ["a", "2*b"] },
    source: ["-a", "a"],
    initial: [0, 0],
    time: "steady",
  };
  const exact = { a: "exp(-x)", b: "(1 - exp(-x))/2" };
  const { report } = await solve({ ...problem, boundary: { value: exact }, exact });
  expect(report.fieldErrors.a).toEqual(report.errors);
  expect(report.fieldErrors.b.linf).toBeLessThan(1e-7);
});

test("single precision and threads change little and nothing", async () => {
  const blast = {
    ...TUBE,
    domain: { x: [0, 1], y: [0, 1] },
    boundary: "wall",
    initial: [1, 0, 0, "if(hypot(x, y) < 0.3, 1000, 0.01)"],
    time: 0.004,
    cells: 24,
  };
  const [one, two, single] = [
    await solve(blast),
    await solve(blast, { threads: 2 }),
    await solve(blast, { precision: "f32" }),
  ];
  expect(two.fields).toEqual(one.fields);
  expect(gap(one.values, single.values)).toBeLessThan(0.02);
});

test("between the points a smooth solution is accurate, and a jump does not ring", async () => {
  const smooth = await solve({ ...BURGERS, boundary: "periodic", initial: "sin(2*pi*x)", time: 0 });
  expect(smooth.at([0.251])).toBeCloseTo(Math.sin(0.502 * Math.PI), 6);
  const jump = await solve({ ...BURGERS, initial: "x < 0.5", time: 0 });
  for (let x = 0.4; x < 0.6; x += 0.003) expect(Math.abs(jump.at([x]) - 0.5)).toBeLessThan(0.5 + 1e-12);
});

test.each([
  [
    { ...TUBE, initial: { rho: "x - 0.3", u: 0, p: 1 } },
    /^initial: the density is not positive at x = 0.0125/,
  ],
  [
    { ...TUBE, initial: { rho: 1, u: 2, p: "if(x > 0.5, 0, 1)" } },
    /^initial: the pressure is not positive at x = 0.5125/,
  ],
  [{ ...TUBE, initial: { rho: 1, p: 1 } }, /^initial: the formula for "u" is missing/],
  [{ ...TUBE, initial: { rho: 1, u: 0, v: 0, p: 1 } }, /^initial: unknown key "v"/],
  [{ ...TUBE, initial: 1 }, /^initial: expected a formula for each of rho, u, p/],
  [
    { ...TUBE, boundary: { value: [1, 0, "0.05 - t"] } },
    /^boundary.x: the pressure is not positive at x = 0, t = 0.05/,
  ],
  [{ ...TUBE, boundary: { slope: 0 } }, /a gas takes no slope/],
  [{ ...TUBE, gamma: 1 }, /^gamma: .*must be above 1/],
  [{ ...TUBE, system: "eueler" }, /did you mean "euler"/],
  [{ ...TUBE, source: 1 }, /"source" does not go with "system"/],
  [{ ...TUBE, mesh: { stretch: { x: "x + x^2" } } }, /^mesh: .*even cells/],
  [{ ...TUBE, scheme: "hu-shu-p2" }, /does not solve conservation-law equations; try guarded-split-weno5/],
  [{ ...TUBE, scheme: "eno3+hllc" }, /eno3 takes only lf and llf/],
  [{ ...BURGERS, hamiltonian: "phi_x" }, /"hamiltonian" and "flux" each choose the equation/],
  [{ ...BURGERS, flux: { x: "u > 0.5" } }, /^flux.x: a flux must be continuous in u, and this jumps at 0.5/],
  [{ ...BURGERS, flux: { x: "phi" } }, /^flux.x: unknown name "phi"/],
  [{ ...BURGERS, flux: { x: "u" }, boundary: "wall" }, /^boundary.x: .*no mirror image/],
  [{ ...BURGERS, domain: { x: [0, 1], y: [0, 1] } }, /^flux: the flux along "y" is missing/],
  [{ ...BURGERS, boundary: { value: 1, otherwise: "wall" } }, /"otherwise" needs a "where"/],
  [{ ...BURGERS, scheme: "weno5+hllc" }, /hllc is for gas dynamics/],
  [{ ...WATER, unknowns: ["h", "x"] }, /the name "x" already has a meaning/],
  [{ ...WATER, flux: { x: ["m"] } }, /^flux.x: expected a formula for each of h, m, found a list of 1/],
  [{ ...WATER, initial: ["x - 0.5", 0] }, /not hyperbolic.* at x = 0\.[0-4]/],
  [{ ...WATER, scheme: "weno5+godunov" }, /godunov is for scalar laws and gas dynamics/],
  [
    { ...WATER, unknowns: ["a", "b", "c"], flux: { x: ["b", "-a", "9*c"] }, initial: [1, 1, 1] },
    /not hyperbolic/,
  ],
])("%j is refused", async (problem, message) => {
  await expect(solve(problem)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});
