import { describe, expect, test } from "vitest";
import { builtIn, solve } from "hjkit";

const { log2 } = Math;
const named = (kind) => builtIn().parts.filter((part) => part.kind === kind);
const [reconstructions, hamiltonians, steppers] = ["reconstruction", "hamiltonian", "stepper"].map(named);
const errorOf = async (problem, options) => (await solve(problem, options)).report.errors.l1;

/** Solved by phi = sin(x - t) cos(2y) / 4, with an H that every part can take. */
const forced = {
  hamiltonian: "sqrt(1 + phi_x^2 + 2*phi_y^2) - sqrt(1 + p^2 + 2*q^2) + p + (phi - wave)/2",
  parameters: { wave: "sin(x - t)*cos(2*y)/4", p: "cos(x - t)*cos(2*y)/4", q: "-sin(x - t)*sin(2*y)/2" },
  domain: { x: [0, "2*pi"], y: [0, "pi"] },
  boundary: "periodic",
  initial: "wave",
  exact: "wave",
  time: 0.25,
};
const coarse = { cells: { x: 18, y: 22 }, dt: 0.25 / 8 };
const fine = { cells: { x: 36, y: 44 }, dt: 0.25 / 24 };

test.each(hamiltonians)("$name keeps fifth order in 2D", async ({ name }) => {
  const scheme = `weno5+${name}+rk4`;
  expect(
    log2((await errorOf(forced, { scheme, ...coarse })) / (await errorOf(forced, { scheme, ...fine }))),
  ).toBeGreaterThan(4.5);
});

test.each(steppers)("$name has order $order on a problem in x, y, t and phi", async ({ name, order }) => {
  // The distance between runs with the step halved measures the error in time alone. Lax-Wendroff's also
  // depends on the grid, so it is refined together with the step and compared with the exact solution.
  const options = { scheme: `linear5+lf+${name}`, cells: coarse.cells, time: 0.5 };
  if (name.startsWith("lw")) {
    const errors = [1, 2].map((k) =>
      errorOf(forced, { ...options, cells: { x: 30 * k, y: 36 * k }, dt: 0.04 / k }),
    );
    expect(log2((await errors[0]) / (await errors[1]))).toBeGreaterThan(order - 0.2);
    return;
  }
  const problem = {
    ...forced,
    hamiltonian: "(2 + sin(x + 3*t))*phi_x/4 + phi^2*cos(2*y + t) + sin(9*t)",
    exact: undefined,
  };
  const [a, b, c] = await Promise.all(
    [40, 80, 160].map(async (n) => (await solve(problem, { ...options, dt: 0.5 / n })).values),
  );
  const gap = (u, v) => u.reduce((sum, value, i) => sum + Math.abs(value - v[i]), 0);
  expect(log2(gap(a, b) / gap(b, c))).toBeGreaterThan(order - 0.3);
});

test("every reconstruction meets every numerical Hamiltonian and every stepper at a kink", async () => {
  const corner = {
    hamiltonian: "phi_x^2/2",
    domain: { x: [-1, 1] },
    initial: "-abs(x)",
    exact: "-abs(x) - t/2",
    time: 0.2,
    cells: 41,
  };
  for (const [i, reconstruction] of reconstructions.entries())
    for (const [j, stepper] of steppers.entries()) {
      const scheme = `${reconstruction.name}+${hamiltonians[(i + j) % hamiltonians.length].name}+${stepper.name}`;
      expect(await errorOf(corner, { scheme }), scheme).toBeLessThan(0.005);
    }
});

test("the multistep method starts again when the speed changes", async () => {
  const problem = {
    hamiltonian: "exp(3*t) * phi_x",
    domain: { x: [0, "2*pi"] },
    boundary: "periodic",
    time: 1,
    cells: 100,
  };
  const exact = "sin(x - (exp(3*t) - 1)/3)";
  expect(await errorOf({ ...problem, initial: exact, exact }, { scheme: "weno5+tvb5" })).toBeLessThan(1e-5);
});

test("Lax-Wendroff follows boundary data in time, and refuses a cone", async () => {
  const exact = "sin(x - t)";
  const problem = {
    hamiltonian: "phi_x",
    domain: { x: [0, 2] },
    boundary: { value: exact },
    initial: exact,
    exact,
    time: 3,
  };
  const [a, b] = await Promise.all([20, 40].map((cells) => errorOf(problem, { scheme: "weno5-lw4", cells })));
  expect(log2(a / b)).toBeGreaterThan(3.7);
  const cone = { ...forced, hamiltonian: "hypot(phi_x, phi_y)", cells: 8 };
  await expect(solve(cone, { scheme: "lw3" })).rejects.toThrow(/use a Runge-Kutta stepper/);
});

describe("stretched axes", () => {
  const mesh = { stretch: { x: "x + sin(x)/2", y: "y + sin(2*y + 1)/5" } };

  test.each([
    ["guarded-weno5", 4.5],
    ["eno3", 2.7],
    ["upwind1", 0.9],
  ])("%s keeps its order", async (name, least) => {
    const errors = [coarse, fine].map((options) =>
      errorOf({ ...forced, mesh }, { scheme: `${name}+rk4`, ...options }),
    );
    expect(log2((await errors[0]) / (await errors[1]))).toBeGreaterThan(least);
  });

  test.each([
    [{ value: "sin(x - t)" }, 3.7],
    [[{ slope: "cos(x - t)" }, "outflow"], 1.8],
  ])("and so does the boundary %j", async (boundary, least) => {
    const problem = {
      hamiltonian: "phi_x",
      domain: { x: [0, 2] },
      mesh: { stretch: { x: "exp(x)" } },
      initial: "sin(x)",
      exact: "sin(x - t)",
      time: 1,
    };
    const [a, b] = await Promise.all(
      [30, 60].map((cells) => errorOf({ ...problem, boundary }, { cells, cfl: 0.3 })),
    );
    expect(log2(a / b)).toBeGreaterThan(least);
  });

  test("a map that folds, and a part that needs even nodes, are refused", async () => {
    await expect(solve({ ...forced, mesh: { stretch: { x: "sin(x)" } } }, coarse)).rejects.toThrow(
      /mesh.stretch.x: .*rising/,
    );
    await expect(solve({ ...forced, mesh }, { ...coarse, scheme: "weno-k" })).rejects.toThrow(
      /evenly spaced/,
    );
  });
});

describe("second derivatives", () => {
  const exact = "exp(-t*(1 + 2/2 + 4)/10) * sin(x + 2*y - t)";
  const still = "exp(-t) * sin(x + 2*y)";
  const diffusion = {
    ...forced,
    hamiltonian: "phi_x - (phi_x_x + phi_y_x/2 + phi_y_y)/10",
    initial: exact,
    exact,
  };

  test.each([
    ["weno5", {}, 3.8],
    ["weno5-lw4", {}, 3.8],
    ["sweno-a", { hamiltonian: "-(phi_x_x + phi_y_y)/5", initial: still, exact: still }, 3.8],
    ["central-upwind2", {}, 1.7],
    ["weno5", { mesh: { stretch: { y: "y + sin(2*y)/5" } } }, 3.7],
  ])("%s %j is stable at its own step and of its order", async (scheme, more, least) => {
    const errors = [coarse, fine].map(({ cells }) => errorOf({ ...diffusion, ...more }, { scheme, cells }));
    expect(log2((await errors[0]) / (await errors[1]))).toBeGreaterThan(least);
  });

  test.each([2, 3])("a sphere in %iD shrinks by its curvature", async (dimensions) => {
    const names = ["x", "y", "z"].slice(0, dimensions);
    const solution = await solve({
      hamiltonian: `-curvature * hypot(${names.map((name) => `phi_${name}`)})`,
      domain: Object.fromEntries(names.map((name, k) => [name, [-1, 1 + k / 4]])),
      initial: `hypot(${names}) - 0.6`,
      time: 0.1 / (dimensions - 1),
      cells: dimensions === 2 ? 40 : 24,
    });
    const radius = Math.sqrt(0.36 - 0.2);
    expect(Math.abs(solution.at([0.6 * radius, 0.8 * radius, 0].slice(0, dimensions)))).toBeLessThan(1e-3);
  });

  test("diffusion backwards in time is refused, also when it starts later", async () => {
    await expect(solve({ ...diffusion, hamiltonian: "phi_x_x" }, { cells: 10 })).rejects.toThrow(
      /^hamiltonian: .*backwards/,
    );
    const late = solve({ ...diffusion, hamiltonian: "(t - 0.1) * phi_y_y" }, { cells: 10 });
    await expect(late).rejects.toMatchObject({ name: "RunError", time: expect.closeTo(0.1, 6) });
  });
});

describe("time: steady", () => {
  const line = { domain: { x: [-1, 1] }, boundary: { value: 0 }, initial: 0, time: "steady", cells: 40 };

  test.each([
    ["abs(phi_x) - 1", "1 - abs(x)", "weno5+godunov", 1e-6],
    ["phi + phi_x^2/2 - 1 - x^2", "1 - x^2", "weno5", 1e-4],
    ["phi_x^2/2 - 2", "2 - 2*abs(x)", "upwind1+godunov", 1e-10],
    ["-phi_x_x - pi^2*sin(pi*x)", "sin(pi*x)", "weno5", 1e-4],
  ])("finds the solution of %s = 0", async (hamiltonian, exact, scheme, tolerance) => {
    const { report } = await solve({ ...line, hamiltonian, exact, scheme });
    expect(report.errors.l1).toBeLessThan(tolerance);
    expect(report.time).toBeLessThan(Infinity);
  });

  test("says so when there is none", async () => {
    const drifting = { ...line, boundary: "periodic", initial: "sin(pi*x)" };
    for (const hamiltonian of ["phi_x", "abs(phi_x) - 1", "-1"])
      await expect(solve({ ...drifting, hamiltonian }), hamiltonian).rejects.toThrow(/no steady state/);
    await expect(solve({ ...line, hamiltonian: "t" })).rejects.toThrow(/^time: /);
    await expect(solve({ ...line, hamiltonian: 0, time: "stedy" })).rejects.toThrow(/did you mean "steady"/);
  });
});
