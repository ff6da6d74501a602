import { solve } from "hjkit";
import { describe, expect, test } from "vitest";
import { semiLagrangian } from "@hjkit/semi-lagrangian";

const run = (problem, options = {}, order = 5) =>
  solve(problem, { scheme: semiLagrangian({ order }), backend: "wasm", threads: 1, ...options });
const errors = async (...given) => (await run(...given)).report.errors;
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

const ring = { domain: { x: [-1, 1] }, boundary: "periodic" };
const square = { domain: { x: [-1, 1], y: [-1, 1] }, cells: 32 };
const norm = "hypot(phi_x, phi_y)";

describe("rough data follow the Hopf-Lax formula", () => {
  const initial = "0.2*abs(sin(5*pi*x)) + 0.1*sin(17*pi*x)";
  const start = (x) => 0.2 * Math.abs(Math.sin(5 * Math.PI * x)) + 0.1 * Math.sin(17 * Math.PI * x);
  const hopfLax =
    (lagrangian, fastest) =>
    ([x], t) => {
      let least = Infinity;
      for (let i = -2000; i <= 2000; i++) {
        const v = (fastest * i) / 2000;
        least = Math.min(least, start(x - t * v) + t * lagrangian(v));
      }
      return least;
    };
  test.each([
    ["phi_x^2/2", hopfLax((v) => v ** 2 / 2, 9)],
    ["abs(phi_x)", hopfLax(() => 0, 1)],
    ["abs(phi_x) + phi_x^2/2", hopfLax((v) => Math.max(Math.abs(v) - 1, 0) ** 2 / 2, 10)],
  ])("for %s", async (hamiltonian, exact) => {
    // The data change by up to 0.085 over a cell.
    const problem = { ...ring, hamiltonian, initial, exact, time: 0.053, cells: 200 };
    expect((await errors(problem, { cfl: 40 }, 1)).linf).toBeLessThan(0.01);
    expect((await errors(problem, { cfl: 40 })).linf).toBeLessThan(0.005);
    // Shorter steps interpolate across the kinks that form, so the measure is a scheme that does so too.
    const upwind = await errors(problem, { scheme: "weno5" });
    expect((await errors(problem)).linf).toBeLessThan(upwind.linf / 2);
  });
});

test("two fronts merge, and phi stays flat inside them", async () => {
  const distance = "min(hypot(x - 0.25, y), hypot(x + 0.25, y))";
  const problem = { ...square, hamiltonian: norm, initial: `${distance}^2`, time: 0.4 };
  const solution = await run({ ...problem, exact: `max(${distance} - t, 0)^2` });
  expect(solution.report.errors.linf).toBeLessThan(0.005);
  expect(Math.min(...solution.values)).toBeGreaterThan(-0.001);
});

test("a circle shrinks under a concave H", async () => {
  const { at } = await run({ ...square, hamiltonian: `-${norm}`, initial: "hypot(x, y) - 0.7", time: 0.3 });
  expect(Math.abs(at([0.24, 0.32]))).toBeLessThan(1e-4);
});

test("a sphere grows", async () => {
  const { at } = await run(
    {
      domain: { x: [-1, 1], y: [-1, 1], z: [-1, 1] },
      hamiltonian: "hypot(phi_x, phi_y, phi_z)",
      initial: "x^2 + y^2 + z^2 - 0.16",
      time: 0.2,
      cells: 10,
    },
    {},
    3,
  );
  expect(Math.abs(at([0.4, 0.4, 0.2]))).toBeLessThan(1e-3);
});

test("a bell turns once around at a Courant number of 20", async () => {
  const bell = "exp(-30*((x - 0.3)^2 + y^2))";
  const problem = { ...square, hamiltonian: "x*phi_y - y*phi_x", initial: bell, exact: bell, time: "2*pi" };
  expect((await errors(problem, { cfl: 20, cells: 64 })).linf).toBeLessThan(0.005);
});

test("carried kinks converge when the feet fall between nodes", async () => {
  const problem = { ...ring, hamiltonian: "phi_x", initial: "abs(x)", exact: "abs(x)", time: 2 };
  const coarse = await errors(problem, { cfl: 3.7, cells: 50 });
  const fine = await errors(problem, { cfl: 3.7, cells: 200 });
  expect(coarse.l1 / fine.l1).toBeGreaterThan(4);
});

test.each([
  ["position", { hamiltonian: "(phi_x^2 - x^2)/2", initial: "0", exact: "x^2/2*tanh(t)" }],
  ["time", { hamiltonian: "t*phi_x^2", initial: "x^2/2", exact: "x^2/2/(1 + t^2)" }],
  [
    "phi",
    {
      hamiltonian: "phi_x + phi^2",
      initial: "2 + sin(pi*x)",
      exact: "1/(t + 1/(2 + sin(pi*(x - t))))",
      ...ring,
    },
  ],
])("H may depend on %s", async (_, keys) => {
  expect((await errors({ domain: { x: [-1, 1] }, time: 1, cells: 100, ...keys })).linf).toBeLessThan(1e-4);
});

test.each(["phi_x^2/2", "abs(phi_x)", "phi_x^2/2 + cos(pi*x)"])(
  "a wall is a mirror for %s",
  async (hamiltonian) => {
    const problem = { hamiltonian, initial: "abs(x) + 0.3*cos(3*pi*x)", time: 0.3 };
    const whole = await run({ ...problem, ...ring, cells: 200 });
    const half = await run({ ...problem, domain: { x: [0, 1] }, boundary: "wall", cells: 100 });
    expect(gap(half.values.slice(0, 100), whole.values.slice(100))).toBeLessThan(1e-3);
  },
);

test.each([
  ["f64", 1e-10],
  ["f32", 1e-5],
])("units do not matter in %s", async (precision, tolerance) => {
  const inUnits = async (height, length) => {
    const { values } = await run(
      {
        domain: { x: [4 * length, 6 * length] },
        boundary: "periodic",
        hamiltonian: `${length ** 2 / height} * phi_x^2/2`,
        initial: `${height} * sin(pi*x/${length})`,
        time: 0.2,
        cells: 80,
      },
      { precision },
    );
    return Array.from(values, (value) => value / height);
  };
  expect(gap(await inUnits(1e-6, 1000), await inUnits(1, 1))).toBeLessThan(tolerance);
});
