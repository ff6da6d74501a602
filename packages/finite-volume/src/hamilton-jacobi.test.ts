import { expect, test } from "vitest";
import { finiteVolume, modifiedHweno, parseProblemFile, schemeNamed, solve } from "hjkit";

const SCHEMES = ["hweno5", "central-hweno5-lw3", "central-hweno5-rk4"];
const run = (problem, scheme, options = {}) =>
  solve(problem, { scheme, backend: "wasm", threads: 1, ...options });
const errorOf = async (...given) => (await run(...given)).report.errors;
const orderOf = async (problem, scheme, cells, options) => {
  const [coarse, fine] = [
    await errorOf(problem, scheme, { cells, ...options }),
    await errorOf(problem, scheme, { cells: 2 * cells, ...options }),
  ];
  return Math.log2(coarse.l1 / fine.l1);
};

/** Hopf's formula: the least over slopes from -2 to 2. */
function quarticSolution([x], t) {
  let least = Infinity;
  for (let p = -2; p < 2.001; p += 1 / 256)
    least = Math.min(least, x * p - (t * (p * p - 1) * (p * p - 4)) / 4);
  return least;
}
const QUARTIC = {
  hamiltonian: "(phi_x^2 - 1)*(phi_x^2 - 4)/4",
  domain: { x: [-1, 1] },
  initial: "-2*abs(x)",
  time: 1,
  exact: quarticSolution,
};

test.each([
  ["even", 40, 160, 0.9],
  ["odd", 41, 161, 0.2],
])(
  "on %s meshes only the monotone modification reaches the viscosity solution of the quartic Riemann problem",
  async (_, coarse, fine, wrong) => {
    for (const cells of [coarse, fine])
      expect((await errorOf(QUARTIC, "hweno5", { cells })).linf).toBeGreaterThan(wrong);
    const [before, after] = [
      await errorOf(QUARTIC, "modified-hweno5", { cells: coarse }),
      await errorOf(QUARTIC, "modified-hweno5", { cells: fine }),
    ];
    expect(after.linf).toBeLessThan(Math.min(0.02, before.linf / 3));
  },
);

test("the modification works along either axis of a plane, and keeps the order on smooth data", async () => {
  const line = await run(QUARTIC, "modified-hweno5", { cells: 20, dt: 0.005, time: 0.25 });
  const turned = {
    hamiltonian: QUARTIC.hamiltonian.replaceAll("x", "y"),
    initial: "-2*abs(y)",
    domain: { x: [0, 1], y: [-1, 1] },
    time: 0.25,
  };
  const plane = await run(turned, "modified-hweno5", { cells: { x: 4, y: 20 }, dt: 0.005 });
  // Not to rounding: the range of slopes lags by a pass, and the plane refreshes it at other stages.
  line.values.forEach((value, i) => expect(plane.values[20 + i]).toBeCloseTo(value, 5));

  // The source makes this wave, whose slopes cross the inflections of H, the solution.
  const smooth = {
    hamiltonian:
      "sin(phi_x) + cos(phi_y) - (sin(cos(x - t)) + cos(2*cos(2*y + t)) - cos(x - t) + cos(2*y + t))",
    domain: { x: [0, "2*pi"], y: [0, "pi"] },
    boundary: "periodic",
    initial: "sin(x) + sin(2*y)",
    exact: "sin(x - t) + sin(2*y + t)",
    time: 0.1,
  };
  expect(await orderOf(smooth, "modified-hweno5", 20, { dt: 0.01 })).toBeGreaterThan(4.5);
});

test("the mean of the cell that holds a kink is accurate from the start", async () => {
  const solution = await run(
    { hamiltonian: "phi_x", domain: { x: [0, 8] }, initial: "abs(x - 3.37)", time: 0, cells: 8 },
    "hweno5",
  );
  const gauss = [-1, 0, 1].map((k) => solution.at([3.5 + k * Math.sqrt(0.15)]));
  // A six-point Gauss rule is out by 1e-3.
  expect((5 * gauss[0] + 8 * gauss[1] + 5 * gauss[2]) / 18).toBeCloseTo((0.37 ** 2 + 0.63 ** 2) / 2, 5);
});

test("values and gradients between the centres are those of the data, up to the ends", async () => {
  const problem = {
    hamiltonian: "phi_x",
    domain: { x: [0, 1], y: [0, 2] },
    initial: "x^3 - 2*x*y^2 + y",
    time: 0,
    cells: { x: 5, y: 7 },
  };
  const solution = await run(problem, "hweno5");
  for (const [x, y] of [
    [0, 0],
    [0.47, 1.13],
    [1, 0.6],
    [0.3, 2],
  ]) {
    expect(solution.at([x, y])).toBeCloseTo(x ** 3 - 2 * x * y * y + y, 11);
    expect(solution.gradient([x, y])).toEqual([
      expect.closeTo(3 * x * x - 2 * y * y, 10),
      expect.closeTo(1 - 4 * x * y, 10),
    ]);
  }
});

const WAVE = {
  hamiltonian: "phi_x",
  domain: { x: [0, 2] },
  initial: "sin(3*x)",
  exact: "sin(3*(x - t))",
  time: 1,
};
const HEAT = {
  hamiltonian: "-0.1*phi_x_x",
  domain: { x: [0, 1] },
  boundary: "wall",
  initial: "cos(pi*x)",
  exact: "exp(-0.1*pi^2*t)*cos(pi*x)",
  time: 0.2,
};

test.each(SCHEMES)("%s converges with given values, given slopes and walls", async (scheme) => {
  // With ssprk3 the error in time would hide that of the boundary.
  const step = scheme === "hweno5" ? { dt: 1e-4, time: 0.3 } : { cfl: 0.1 };
  expect(await orderOf({ ...WAVE, boundary: { value: WAVE.exact } }, scheme, 80, step)).toBeGreaterThan(3.5);
  expect(await orderOf({ ...WAVE, boundary: { slope: "3*cos(3*(x - t))" } }, scheme, 80)).toBeGreaterThan(
    1.7,
  );
  expect(await orderOf(HEAT, scheme, 24)).toBeGreaterThan(3.5);
});

test.each(SCHEMES)("%s takes mixed second derivatives", async (scheme) => {
  const problem = {
    hamiltonian: "0.3*phi_x - 0.05*(phi_x_x + phi_x_y + 2*phi_y_y)",
    domain: { x: [0, "2*pi"], y: [0, "pi"] },
    boundary: "periodic",
    initial: "sin(x + 2*y)",
    exact: "exp(-0.55*t)*sin(x + 2*y - 0.3*t)",
    time: 0.4,
    cells: 20,
  };
  // Without the mixed term the error would be 0.03.
  expect((await errorOf(problem, scheme)).linf).toBeLessThan(5e-4);
});

test.each(SCHEMES)(
  "%s reaches a steady distance, from boundary values and from fixed cells",
  async (scheme) => {
    const file =
      "hamiltonian: abs(phi_x) - 1\ndomain: { x: [-1, 1] }\nboundary: { value: 0 }\ninitial: 0\nexact: 1 - abs(x)\ntime: steady\ncells: 41";
    expect((await errorOf(parseProblemFile(file, "distance.yaml"), scheme)).l1).toBeLessThan(1e-3);
    const held = {
      hamiltonian: "if(abs(x) > 0.2, abs(phi_x) - 1, 0)",
      domain: { x: [-1, 1] },
      initial: "0.3*max(abs(x) - 0.2, 0)",
      exact: "max(abs(x) - 0.2, 0)",
      time: "steady",
      cells: 40,
    };
    const solution = await run(held, scheme);
    expect(solution.report.errors.linf).toBeLessThan(0.05 / 4);
    expect(solution.at([0.12])).toBe(0);
  },
);

test("Lax-Wendroff steps pass the tip of a cone", async () => {
  const problem = {
    hamiltonian: "sqrt(phi_x^2)",
    domain: { x: [-1, 1] },
    initial: "x^2",
    exact: "max(abs(x) - t, 0)^2",
    time: 0.3,
    cells: 41,
  };
  expect(
    (await errorOf({ ...problem, boundary: { value: problem.exact } }, "central-hweno5-lw3")).linf,
  ).toBeLessThan(1e-3);
});

test("a speed that jumps does not shorten the stable step", async () => {
  const problem = {
    hamiltonian: "if(x < 0, 1, 2)*abs(phi_x) - 1",
    domain: { x: [-1, 1] },
    boundary: { x: [{ value: 0 }, "outflow"] },
    initial: "0.3*(x + 1)",
    exact: "if(x < 0, x + 1, 1 + x/2)",
    time: 3,
    cells: 80,
  };
  expect((await errorOf(problem, "hweno5")).linf).toBeLessThan(0.01);
});

test.each(SCHEMES)("%s runs in f32, and honours epsilon", async (name) => {
  const problem = { ...WAVE, domain: { x: [0, "2*pi/3"] }, boundary: "periodic", cells: 16 };
  const { l1 } = await errorOf(problem, name);
  expect((await errorOf(problem, name, { precision: "f32" })).l1 / l1).toBeCloseTo(1, 1);
  expect((await errorOf(problem, { name, epsilon: 100 })).l1 / l1).not.toBeCloseTo(1, 2);
});

test.each([
  [{ mesh: { stretch: { x: "x + x^2" } } }, "hweno5", /axis x is stretched/],
  [{ cells: 3 }, "hweno5", /at least 4 cells/],
  [{ cells: 10, boundary: "wall" }, "central-hweno5-rk4", /at least 12 cells for its wall/],
  [{}, "modified-hweno5+rk4", /not a mean of such steps/],
  [{}, "hweno5+lw3", /cannot be stepped by lw3/],
  [{}, "central-hweno5-lw3+ssprk3", /has no stepper/],
  [{}, { name: "modified-hweno5", threshold: 0 }, /must be positive/],
])("%j with %j is refused", async (keys, scheme, message) => {
  await expect(run({ ...WAVE, cells: 20, ...keys }, scheme)).rejects.toThrow(message);
});

test("a direct formulation needs a stepper, and takes any that is named", () => {
  expect(() => finiteVolume({ formulation: modifiedHweno() })).toThrow(/needs a stepper/);
  expect(schemeNamed("hweno5+rk4").name).toBe("hweno5+rk4");
});
