import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { solve } from "hjkit";

const { log2, sin, cos } = Math;
const FAMILIES = [
  ["hu-shu-p2", 2],
  ["li-shu-p3", 3],
  ["cheng-shu-p2", 3],
  ["cheng-wang-p2", 3],
  ["lw-dg-p3", 3],
  ["ader-dg-p2", 3],
];
const distance = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
const errorsOf = async (problem, options) => (await solve(problem, options)).report.errors;

/** The order of the mean error at points that are special to no scheme. */
async function orderOf(problem, exact, scheme, grids) {
  const errors = [];
  for (const cells of grids) {
    const solution = await solve(problem, { scheme, cells, backend: "wasm" });
    const points = Array.from({ length: 400 }, (_, i) =>
      solution.axes.map(({ lower, upper }, k) => lower + (upper - lower) * ((i * Math.sqrt(2 + k)) % 1)),
    );
    errors.push(
      points.reduce((sum, point) => sum + Math.abs(solution.at(point) - exact(...point, solution.time)), 0),
    );
  }
  return log2(errors[0] / errors[1]);
}

const uneven = {
  hamiltonian: "(phi_x^2 + 2*phi_y^2)/2 - (p^2 + 2*q^2)/2 + p + (2 + sin(y))*(phi_x - p) + phi - wave",
  parameters: { wave: "sin(x - t)*cos(2*y)/4", p: "cos(x - t)*cos(2*y)/4", q: "-sin(x - t)*sin(2*y)/2" },
  domain: { x: [0, "2*pi"], y: [0.3, 2] },
  boundary: { x: "periodic", y: { value: "wave" } },
  mesh: { stretch: { x: "x + sin(x)/3", y: "exp(y/2)" } },
  initial: "wave",
  time: 0.2,
};

test.each(FAMILIES)(
  "%s has order %i on uneven rectangles, with H of x, y, t and phi, and given values",
  async (scheme, order) => {
    const grids = [
      { x: 10, y: 7 },
      { x: 20, y: 14 },
    ];
    expect(await orderOf(uneven, (x, y, t) => (sin(x - t) * cos(2 * y)) / 4, scheme, grids)).toBeGreaterThan(
      order - 0.4,
    );
  },
);

test.each([2, 3])("Li and Shu's two formulations agree to rounding at degree %i", async (degree) => {
  const [first, second] = await Promise.all(
    ["hu", "li"].map((name) => solve(uneven, { scheme: `${name}-shu-p${degree}`, cells: { x: 7, y: 5 } })),
  );
  expect(distance(first.values, second.values)).toBeLessThan(1e-14);
  expect(distance(first.gradient([1, 1]), second.gradient([1, 1]))).toBeLessThan(1e-13);
});

test("Cheng and Shu's scheme misses a rarefaction without its entropy correction, and finds it with it", async () => {
  const exact = "if(abs(x - pi) < t, (x - pi)^2 / (2*t), abs(x - pi) - t/2)";
  const problem = {
    hamiltonian: "phi_x^2/2",
    domain: { x: [0, "2*pi"] },
    boundary: "periodic",
    initial: "abs(x - pi)",
    exact,
    time: 1,
    cells: 80,
  };
  expect(
    (await errorsOf(problem, { scheme: { name: "cheng-shu-p2", correction: "off" } })).linf,
  ).toBeGreaterThan(0.45);
  expect((await errorsOf(problem, { scheme: "cheng-shu-p2" })).linf).toBeLessThan(0.02);
});

describe.each(FAMILIES)("%s", (scheme, order) => {
  const line = { domain: { x: [0, 4] }, initial: "sin(x)", time: 2 };

  test("keeps its order with a given slope", async () => {
    const problem = { ...line, hamiltonian: "phi_x", boundary: [{ slope: "cos(x - t)" }, "outflow"] };
    expect(await orderOf(problem, (x, t) => sin(x - t), scheme, [20, 40])).toBeGreaterThan(order - 0.3);
  });

  test("diffuses by local DG", async () => {
    const boundary = [{ value: "exp(-t/10)*sin(x - t)" }, { slope: "exp(-t/10)*cos(x - t)" }];
    const problem = { ...line, hamiltonian: "phi_x - phi_x_x/10", boundary, time: 0.5 };
    // The one-step schemes take the diffusion by an Euler step of the order of h^2.
    const expected = /^(lw|ader)/.test(scheme) ? 2 : order;
    expect(
      await orderOf(problem, (x, t) => Math.exp(-t / 10) * sin(x - t), scheme, [40, 80]),
    ).toBeGreaterThan(expected - 0.3);
  });
});

test.each(["li-shu-p2", "cheng-wang-p2"])("%s moves level sets by their curvature", async (scheme) => {
  const exact = "(x^2 + y^2)/2 + t";
  const problem = {
    hamiltonian: "-curvature * hypot(phi_x, phi_y)",
    domain: { x: [0.5, 1.5], y: [0.2, 1.4] },
    boundary: { value: `sqrt(2*(${exact}))` },
    initial: "hypot(x, y)",
    exact: `sqrt(2*(${exact}))`,
    time: 0.03,
  };
  const [coarse, fine] = [
    await errorsOf(problem, { scheme, cells: 5 }),
    await errorsOf(problem, { scheme, cells: 10 }),
  ];
  expect(fine.linf).toBeLessThan(Math.min(3e-4, coarse.linf / 3));
});

describe("limiters", () => {
  const hopf = ([x], t) =>
    Math.min(
      ...Array.from({ length: 2001 }, (_, i) => i / 500 - 2).map(
        (p) => p * x - (t * (p * p - 1) * (p * p - 4)) / 4,
      ),
    );
  const quartic = {
    hamiltonian: "(phi_x^2 - 1)*(phi_x^2 - 4)/4",
    domain: { x: [-1, 1] },
    initial: "-2*abs(x)",
    exact: hopf,
    time: 1,
  };

  test.each([
    ["hu-shu-p2+minmod-limiter", 81],
    ["hu-shu-p3+godunov+minmod-limiter", 81],
    ["ader-dg-p2+phi-limiter", 80],
    ["cheng-wang-p2+phi-limiter", 80],
  ])("%s finds the quartic Riemann solution", async (scheme, cells) => {
    expect((await errorsOf(quartic, { scheme, cells })).l1).toBeLessThan(0.02);
  });

  test("without one, ADER-DG does not", async () => {
    expect((await errorsOf(quartic, { scheme: "ader-dg-p2", cells: 80 })).l1).toBeGreaterThan(0.2);
  });

  test.each([
    ["minmod-limiter", 1.8],
    ["tvb-limiter", 3.5],
    ["weno-limiter", 3.5],
  ])("%s keeps order %d on a smooth wave", async (limiter, least) => {
    const problem = {
      hamiltonian: "phi_x",
      domain: { x: [0, "2*pi"] },
      boundary: "periodic",
      initial: "sin(x)",
      time: 0.5,
    };
    expect(
      await orderOf(problem, (x, t) => sin(x - t), `hu-shu-p3+rk4+${limiter}`, [40, 80]),
    ).toBeGreaterThan(least);
  });

  test("a limiter removes the overshoot of the slope at a kink", async () => {
    const problem = {
      hamiltonian: "phi_x",
      domain: { x: [-1, 1] },
      boundary: "periodic",
      initial: "abs(x)",
      time: 0.5,
      cells: 40,
    };
    const steepest = async (scheme) => {
      const { gradient } = await solve(problem, { scheme });
      return Math.max(...Array.from({ length: 400 }, (_, i) => Math.abs(gradient([i / 200 - 0.999])[0])));
    };
    expect(await steepest("hu-shu-p3")).toBeGreaterThan(1.1);
    expect(await steepest("hu-shu-p3+minmod-limiter")).toBeLessThan(1.03);
    expect(await steepest("hu-shu-p3+weno-limiter")).toBeLessThan(1.01);
  });
});

test("a solution is its own polynomials", async () => {
  const problem = {
    hamiltonian: 0,
    domain: { x: [0, 2], y: [0, 1] },
    initial: "if(x < 1, x*y^2, 5)",
    time: 0,
    cells: 2,
  };
  const solution = await solve(problem, { scheme: "cheng-wang-p3" });
  expect([[...solution.axes[0].nodes], [...solution.edges[1]]]).toEqual([
    [0.5, 1.5],
    [0, 0.5, 1],
  ]);
  expect([
    solution.values[1],
    solution.at([0.9, 0.2]),
    solution.at([2, 1]),
    ...solution.gradient([0.9, 0.2]),
  ]).toEqual([0.28125, 0.036, 5, 0.04, 0.36].map((value) => expect.closeTo(value, 13)));
  expect(() => solution.at([2.1, 0])).toThrow(/outside/);
});

test.skipIf(spawnSync("cc", ["--version"]).status !== 0)(
  "native agrees with wasm, on any number of threads and in f32",
  async () => {
    const options = { scheme: "ader-dg-p1+phi-limiter", cells: { x: 67, y: 45 }, time: 0.02 };
    const [reference, one, two, single] = await Promise.all(
      [{ backend: "wasm" }, { threads: 1 }, { threads: 2 }, { precision: "f32" }].map((more) =>
        solve(uneven, { ...options, backend: "native", ...more }),
      ),
    );
    expect(distance(reference.values, one.values)).toBeLessThan(1e-11);
    expect(two.values).toEqual(one.values);
    expect(distance(reference.values, single.values)).toBeLessThan(1e-5);
  },
);

describe("DG for the gradient", () => {
  const cone = "clamp(0.3 - hypot(x - 0.4, y - 0.4), 0, 0.2)";
  const square = { domain: { x: [0, 1], y: [0, 1] }, boundary: "periodic", initial: cone, exact: cone };
  const swirl = "(sin(pi*x)^2*sin(2*pi*y)*phi_x - sin(pi*y)^2*sin(2*pi*x)*phi_y) * cos(pi*t/1.5)";

  // With the flux as printed, these errors are larger than the cone.
  test.each([
    ["li-shu-p3", swirl, 1.5, 32],
    ["lw-dg-p3", "phi_x", 2, { x: 12, y: 36 }],
    ["hu-shu-p2", "phi_x", 2, { x: 16, y: 64 }],
  ])("%s brings a cone back under %s", async (scheme, hamiltonian, time, cells) => {
    const options = { scheme, backend: "wasm", crossCheck: false };
    const { report } = await solve({ ...square, hamiltonian, time, cells }, options);
    expect(report.errors.linf).toBeLessThan(0.025);
    expect(report.warnings).toBeUndefined();
  });

  test("a hill turns once in a box whose open sides let waves in", async () => {
    const hill = "exp(-20*((x - 0.4)^2 + y^2))";
    const problem = { hamiltonian: "x*phi_y - y*phi_x", domain: { x: [-1, 1], y: [-1, 1] }, time: "2*pi" };
    const options = { scheme: "lw-dg-p3", cells: 24, backend: "wasm" };
    expect((await errorsOf({ ...problem, initial: hill, exact: hill }, options)).linf).toBeLessThan(0.01);
  });

  test("warns that a steady kink between two values may be misplaced, unless a comparison clears it", async () => {
    const tent = {
      hamiltonian: "abs(phi_x) - 1",
      domain: { x: [-1, 1] },
      boundary: { value: 0 },
      initial: 0,
      time: "steady",
      cells: 8,
    };
    const run = (crossCheck) => solve(tent, { scheme: "li-shu-p1", backend: "wasm", crossCheck });
    expect((await run(false)).report.warnings).toEqual([
      expect.stringContaining("kink can stand in the wrong place"),
    ]);
    const checked = await run(true);
    expect(checked.at([0.3])).toBeCloseTo(0.7, 2);
    expect(checked.report.warnings).toBeUndefined();
  });

  test("warns of long cells at degree 3 if H is not linear", async () => {
    const problem = { ...square, exact: undefined, hamiltonian: "(phi_x + 3)^2/2", time: 1e-4 };
    const options = { scheme: "li-shu-p3", backend: "wasm", crossCheck: false };
    const warningsOn = async (cells) => (await solve({ ...problem, cells }, options)).report.warnings;
    expect(await warningsOn({ x: 4, y: 8 })).toBeUndefined();
    expect(await warningsOn({ x: 4, y: 16 })).toEqual([expect.stringContaining("4.0 times as long as wide")]);
  });
});

describe("DG for phi itself", () => {
  const line = { domain: { x: [-1, 1] }, hamiltonian: "phi_x", initial: "sin(3*x)", time: 0.01, cells: 8 };
  const plane = { domain: { x: [-1, 1], y: [0, 2] }, initial: "hypot(x, y - 1)" };
  test.each([
    [{}, "x = -1"],
    [{ hamiltonian: "-t * phi_x" }, "x = 1"],
    [{ ...plane, hamiltonian: "-hypot(phi_x, phi_y)" }, "x = -1, x = 1, y = 0, y = 2"],
    [{ ...plane, hamiltonian: "hypot(phi_x, phi_y)" }, undefined],
    [{ ...plane, hamiltonian: "phi_y" }, "y = 0"],
    [{ initial: "abs(x)" }, undefined],
    [{ boundary: { x: [{ value: "sin(3*(x - t))" }, "outflow"] } }, undefined],
  ])("warns of waves that enter an open side: %j", async (changes, sides) => {
    const options = { scheme: "cheng-wang-p1", backend: "wasm", crossCheck: false };
    const { report } = await solve({ ...line, ...changes }, options);
    expect(report.warnings?.map((text) => /boundary at (.*), where/.exec(text)[1])).toEqual(sides && [sides]);
  });
});

test.each([
  ["cheng-shu-p2", { hamiltonian: "sin(phi_x)" }, /convex or concave.*use cheng-wang-p2/],
  [{ name: "cheng-shu-p1", degree: 0 }, {}, /cheng-shu-p0 needs an H that is linear/],
  ["lw-dg-p2", { hamiltonian: "hypot(phi_x, phi_y)" }, /Runge-Kutta/],
  ["hu-shu-p4", {}, /works in 1 dimensions, not 2/],
  ["hu-shu-p2+lw3", {}, /cannot be stepped by lw3/],
  ["ader-dg-p2+rk4", {}, /has no stepper/],
  ["hu-shu-p2+phi-limiter", {}, /use minmod-limiter/],
  ["hu-shu-p2+weno-limiter", {}, /evenly spaced/],
  ["weno5+weno-limiter", {}, /has no limiter/],
  [{ name: "hu-shu-p2", constant: "paths" }, {}, /fit or path or mean/],
])("%j refuses what it cannot do", async (scheme, change, message) => {
  await expect(solve({ ...uneven, ...change }, { scheme, cells: 4 })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});
