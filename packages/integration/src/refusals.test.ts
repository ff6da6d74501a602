import { describe, expect, test } from "vitest";
import * as hjkit from "hjkit";

const QUICK = { backend: "js", threads: 1 };
const DRIFT =
  "dynamics: { x: u }\ncontrol: { goal: avoid, box: { u: [-1, 1] } }\ntarget: x\ndomain: { x: [-1, 1] }\ncells: 8\ntime: 0.1";

describe("what a function would ignore is refused", () => {
  const stepper = hjkit.sspRungeKutta(3);
  const [reconstruction, flux] = [hjkit.weno(), hjkit.laxFriedrichsFlux()];

  test.each([
    ["finiteDifference", { reconstruction, stepper, hamiltonian: hjkit.roe() }],
    ["conservativeDifference", { reconstruction, stepper, flux }],
    ["hermiteDifference", { stepper }],
    ["finiteVolume", { stepper, formulation: hjkit.directHweno() }],
    ["aderWeno", {}],
    ["rungeKuttaHweno", { stepper, flux }],
  ])("a part that %s does not take", (method, parts) => {
    expect(hjkit[method](parts).order).toBe(5);
    expect(() => hjkit[method]({ ...parts, limiter: hjkit.minmodLimiter() })).toThrow(
      'unknown part "limiter"',
    );
  });

  test.each(["discontinuousGalerkin", "conservativeDg", "triangular", "hermiteTriangular"])(
    "a part that %s does not know",
    (method) => expect(() => hjkit[method]({ steper: stepper })).toThrow('unknown part "steper"'),
  );

  test("a misspelt option of a safety filter, a trajectory or loadSolution", async () => {
    const tube = await hjkit.reach(hjkit.parseProblemFile(DRIFT), QUICK);
    expect(() => tube.filter([0.5], { u: 0 }, { margn: 0.1 })).toThrow(/"margn".*"margin"/);
    expect(() => tube.trajectory([0.5], { duraton: 1 })).toThrow(/"duraton".*"duration"/);
    await expect(hjkit.loadSolution("none.hjkit", { schema: {} })).rejects.toThrow(/"schema".*"scheme"/);
  });

  test("an option of a part that cannot be tuned", () => {
    const { schemes, parts } = hjkit.builtIn();
    const fixed = { ...reconstruction, name: "fixed", tune: undefined };
    const catalogue = { schemes, parts: [...parts, fixed] };
    expect(() => hjkit.schemeNamed({ name: "fixed", epsilon: 1 }, catalogue)).toThrow('fixed has no "tune"');
  });
});

test("a task blames a bad option, and not the file's key of that name", async () => {
  const run = hjkit.reach(hjkit.parseProblemFile(DRIFT), { ...QUICK, cells: -1 });
  await expect(run).rejects.toThrow(/^cells: expected a whole number/);
});

test("what needs a grid refuses a solution on triangles", async () => {
  const problem = {
    hamiltonian: "phi_x",
    domain: { x: [0, 1], y: [0, 1] },
    initial: "x + y",
    time: 0,
    cells: 4,
  };
  const solution = await hjkit.solve(problem, { ...QUICK, mesh: "triangles", scheme: "tri-monotone1" });
  expect(() => hjkit.project(solution, ["x"])).toThrow(/on triangles/);
  expect(() => hjkit.slice(solution, { x: 0.5 })).toThrow(/on triangles/);
  expect(() => hjkit.shortestPath(solution, [0.9, 0.9])).toThrow(/on triangles/);
});

test("a part of another family or kind is refused by its key", () => {
  expect(() => hjkit.finiteVolume({ formulation: hjkit.huShu() })).toThrow(
    /"formulation" of finiteVolume.*family dg/,
  );
  expect(() => hjkit.discontinuousGalerkin({ formulation: hjkit.centralHweno() })).toThrow(
    "family finite-volume",
  );
  const parts = {
    reconstruction: hjkit.weno(),
    hamiltonian: hjkit.hllFlux(),
    stepper: hjkit.sspRungeKutta(3),
  };
  expect(() => hjkit.finiteDifference(parts)).toThrow(/"hamiltonian" of finiteDifference.*the flux hll/);
});
