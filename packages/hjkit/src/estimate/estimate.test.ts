import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { problems } from "@hjkit/benchmark-suite";
import { loadSolution, moveFront, reach, solve } from "hjkit";
import { describe, expect, onTestFinished, test } from "vitest";

const named = (name) => problems.find((problem) => problem.name === name).definition;
const SQUARE = { x: [-1, 1], y: [-1, 1] };
const WAVE = {
  hamiltonian: "phi_x",
  domain: { x: [-1, 1] },
  boundary: "periodic",
  initial: "sin(pi*x)",
  exact: "sin(pi*(x - t))",
  time: 0.5,
};
const SHOCK = { flux: "u^2/2", domain: { x: [-1, 1] }, initial: "x < 0", exact: "x < t/2", time: 0.5 };

describe("the estimate is above the error, and not far above,", () => {
  test.each([
    ["at a kink", named("burgers-1d"), { time: 0.15, cells: 101 }],
    ["with DG", named("burgers-1d"), { scheme: "li-shu-p2", cells: 40 }],
    ["with finite volumes", named("burgers-1d"), { scheme: "hweno5", time: 0.15, cells: 60 }],
    ["with long semi-Lagrangian steps", named("burgers-1d"), { scheme: "sl1", cells: 100 }],
    ["on triangles", named("burgers-2d"), { mesh: "triangles", scheme: "tri-monotone1", cells: 24 }],
    ["in a shock tube", named("sod"), { cells: 100 }],
    ["in travel times", named("linear-speed"), { scheme: "godunov-sweeping", cells: 41 }],
    ["where a fixed step makes it", WAVE, { scheme: "weno5+euler", dt: 2e-3, cells: 100 }],
    [
      "where rounding makes it",
      { ...WAVE, initial: "x/3", exact: "(x - t)/3", boundary: "extrapolate" },
      { precision: "f32", cells: 40 },
    ],
    ["in other units", { ...WAVE, initial: "1e-9*sin(pi*x)", exact: "1e-9*sin(pi*(x - t))" }, { cells: 100 }],
  ])("%s", async (_, problem, options) => {
    const { errors, estimate } = (await solve(problem, { ...options, estimate: true, crossCheck: false }))
      .report;
    expect(estimate.converging).toBe(true);
    for (const norm of ["l1", "linf"]) {
      expect(estimate[norm]).toBeGreaterThan(errors[norm]);
      expect(estimate[norm]).toBeLessThan(60 * errors[norm]);
    }
  });
});

test("it changes no bit, is left out unless wanted, and its field peaks at the kink", async () => {
  const options = { time: 0.15, cells: 100 };
  const plain = await solve(named("burgers-1d"), options);
  const { values, fields, report } = await solve(named("burgers-1d"), { ...options, errorField: true });
  expect(values).toEqual(plain.values);
  expect(plain.report).not.toHaveProperty("estimate");
  const peak = Math.max(...fields.estimated_error);
  expect(peak / report.estimate.linf).toBeCloseTo(1, 12);
  const bends = values.map((value, i) => Math.abs(values[i - 1] - 2 * value + values[i + 1]) || 0);
  expect(Math.abs(fields.estimated_error.indexOf(peak) - bends.indexOf(Math.max(...bends)))).toBeLessThan(3);
});

test("a wrong weak solution is told from a monotone scheme", async () => {
  const { report } = await solve(named("quartic-riemann"), {
    scheme: "li-shu-p2",
    cells: 200,
    estimate: true,
  });
  expect(report.estimate.converging).toBe(false);
  expect(report.warnings.join()).toContain("may be a wrong weak solution");
  expect(report.estimate.l1).toBeGreaterThan(report.errors.l1);
});

test("runs that do not converge say so", async () => {
  const { report } = await solve(
    { ...WAVE, initial: "sin(1000*x^2)", exact: undefined, time: 0.01 },
    { cells: 100, estimate: true },
  );
  expect(report.estimate.converging).toBe(false);
  expect(report.warnings.join()).toContain("do not converge");
});

test("without coarser meshes there is none, and a warning says why", async () => {
  const { report } = await solve(WAVE, { cells: 2, estimate: true });
  expect(report.estimate).toBeNull();
  expect(report.warnings.at(-1)).toBe(
    "there is no estimate of the error: axis x has too few cells to be made coarser",
  );
});

test("arrays and given triangles are taken to the coarser meshes", async () => {
  const initial = new Float64Array(50).map((_, i) => Math.sin(Math.PI * (i / 25 - 1)));
  const { report } = await solve({ ...WAVE, initial }, { cells: 50, estimate: true });
  expect(report.estimate.linf).toBeGreaterThan(report.errors.linf);
  const mesh = {
    points: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    triangles: [
      [0, 1, 2],
      [0, 2, 3],
    ],
    refine: 4,
  };
  const exact = "(x - t)^2 + y^2";
  const given = await solve(
    { mesh, hamiltonian: "phi_x", initial: exact, exact, boundary: { value: exact }, time: 0.3 },
    { scheme: "tri-monotone1", estimate: true },
  );
  expect(given.report.estimate.l1).toBeGreaterThan(given.report.errors.l1);
  expect(given.report.estimate.l1).toBeLessThan(5 * given.report.errors.l1);
});

test.each([undefined, 0.1])(
  "a front is within the distance of its place, reinitialised every %s",
  async (reinitialiseEvery) => {
    const circle = {
      front: "50*(hypot(x, y) - 0.3)",
      motion: { normal: 1 },
      domain: SQUARE,
      time: 0.3,
      cells: 40,
    };
    const { at, gradient, report } = await moveFront(circle, {
      scheme: "upwind1",
      reinitialiseEvery,
      estimate: true,
    });
    const off = Math.abs(at([0.6, 0]) / Math.hypot(...gradient([0.6, 0])));
    expect(report.estimate.distance).toBeGreaterThan(off);
    expect(report.estimate.distance).toBeLessThan(15 * off);
  },
);

test("a reachable set has one too", async () => {
  const problem = {
    dynamics: { x: "y", y: "u" },
    control: { goal: "reach", box: { u: [-1, 1] } },
    target: "hypot(x, y) - 0.2",
    domain: SQUARE,
    time: 0.4,
    cells: 40,
  };
  const { solution, history } = await reach(problem, { estimate: true, history: 2 });
  expect(history).toHaveLength(3);
  expect(solution.report.estimate.distance).toBeGreaterThan(0);
  expect(solution.report.estimate.distance).toBeLessThan(0.2);
});

test("a resumed run has the estimate of an unbroken one, and a saved solution keeps it", async () => {
  const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const checkpoint = join(folder, "a.hjkit");
  const options = { cells: 40, dt: 1 / 64, errorField: true };
  await solve(WAVE, { ...options, time: 0.25, checkpoint });
  const resumed = await solve(WAVE, { ...options, resume: checkpoint, checkpoint });
  expect(resumed.report.estimate).toEqual((await solve(WAVE, options)).report.estimate);
  const saved = await loadSolution(checkpoint);
  expect(saved.report.estimate).toEqual(resumed.report.estimate);
  expect(saved.fields.estimated_error).toEqual(resumed.fields.estimated_error);
});

describe("a tolerance", () => {
  test.each([
    ["on a smooth wave", WAVE, { tolerance: 1e-7 }],
    ["with a step that is too long", WAVE, { tolerance: 1e-6, cells: 40, dt: 0.03 }],
    ["at a shock, in the mean", SHOCK, { tolerance: 4e-3, norm: "l1" }],
  ])("is met in a few runs %s", async (_, problem, options) => {
    const told = [];
    const { report } = await solve(problem, { ...options, onRefine: (next) => told.push(next) });
    expect(report.tolerance).toMatchObject({ met: true, cells: told.at(-1).cells });
    expect(report.errors[options.norm ?? "linf"]).toBeLessThan(options.tolerance);
    expect(told.length).toBeLessThan(4);
  });

  test.each([
    ["at a jump", SHOCK, { tolerance: 0.01 }, "only the norm l1"],
    ["below rounding", WAVE, { tolerance: 1e-9, precision: "f32" }, "rounding in f32"],
    [
      "beyond the memory",
      { front: "hypot(x, y, z) - 0.3", motion: { normal: 1 }, domain: { ...SQUARE, z: [-1, 1] }, time: 0.1 },
      { tolerance: 1e-13, cells: 12 },
      "GiB of memory",
    ],
  ])("is given up %s, with the cause and the best result", async (_, problem, options, cause) => {
    const { report, values } = await solve(problem, options);
    expect(report.tolerance.met).toBe(false);
    expect(report.warnings.at(-1)).toContain(cause);
    expect(values.every(Number.isFinite)).toBe(true);
  });

  test.each([
    [{ tolerance: 0 }, "expected a positive number"],
    [{ tolerance: 1, norm: "l2" }, "norm"],
    [{ norm: "l1" }, "there is none"],
    [{ tolerance: 1, estimate: false }, "needs the estimate"],
    [{ tolerance: 1, checkpoint: "a.hjkit" }, "does not go with a tolerance"],
  ])("refuses %j", (options, message) =>
    expect(solve(WAVE, { cells: 9, ...options })).rejects.toThrow(message),
  );
});

test.each([
  ["few cells", 5, 40],
  ["one step", 0.02, 20],
])("the estimate counts the step's error where nothing moves: %s", async (_, time, cells) => {
  const growth = { hamiltonian: "-phi", initial: "1 + x", exact: "exp(t) * (1 + x)", domain: { x: [0, 1] } };
  const { errors, estimate } = (await solve({ ...growth, time, cells }, { estimate: true })).report;
  expect(estimate.linf).toBeGreaterThan(errors.linf);
  expect(estimate.linf).toBeLessThan(20 * errors.linf);
});
