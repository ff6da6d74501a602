import { spawnSync } from "node:child_process";
import { describe, expect, test, vi } from "vitest";
import {
  finiteDifference,
  formula,
  InputError,
  laxFriedrichs,
  RunError,
  schemeNamed,
  solve,
  sspRungeKutta,
  weno,
} from "hjkit";

const backends = ["js", "wasm", ...(spawnSync("cc", ["--version"]).status === 0 ? ["native"] : [])];
const distance = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
const line = {
  hamiltonian: "phi_x",
  domain: { x: [0, 1] },
  boundary: "periodic",
  initial: "sin(2*pi*x)",
  time: 1,
  cells: 64,
};

describe.each([
  { ...line, hamiltonian: "-cos(phi_x/4 + 1) + phi/2", cells: 4099, time: 0.005 },
  {
    hamiltonian: "(2 + sin(x*y - t)) * sqrt(1 + phi_x^2 + phi_y^2)",
    domain: { x: [0, 1], y: [-1, 2] },
    boundary: { x: [{ slope: "cos(y)" }, { value: "sin(1)*cos(y) - 3*t" }] },
    initial: "sin(x)*cos(y)",
    cells: { x: 62, y: 100 },
    time: 0.02,
  },
  {
    hamiltonian: "exp(phi_x/3) + y*phi_z + phi_y^2/2",
    domain: { x: [0, "2*pi"], y: [-1, 2], z: [0, 1] },
    boundary: { x: "periodic", z: "wall" },
    initial: "sin(x + y) * cos(pi*z)",
    cells: { x: 23, y: 16, z: 18 },
    time: 0.03,
    scheme: "weno5+lf",
  },
])("$hamiltonian", (problem) => {
  test.each(backends)(
    "%s agrees with js, gives the same bits on two threads, and is close in f32",
    async (backend) => {
      const reference = await solve(problem, { backend: "js" });
      const one = await solve(problem, { backend, threads: 1 });
      const two = await solve(problem, { backend, threads: 2 });
      const single = await solve(problem, { backend, precision: "f32" });
      expect(two.report).toMatchObject({ backend, threads: 2 });
      expect(distance(reference.values, one.values)).toBeLessThan(1e-11);
      expect(Buffer.compare(Buffer.from(one.values.buffer), Buffer.from(two.values.buffer))).toBe(0);
      expect(single.values).toBeInstanceOf(Float32Array);
      expect(distance(reference.values, single.values)).toBeLessThan(2e-5);
    },
  );
});

test.each([1e-12, 1e12])("f32 weights survive data of size %d", async (size) => {
  const kinked = { ...line, initial: `${size} * max(0, 0.2 - abs(x - 0.5))` };
  const [double, single] = await Promise.all(["f64", "f32"].map((precision) => solve(kinked, { precision })));
  expect(distance(double.values, single.values) / size).toBeLessThan(1e-4);
});

test("without a C compiler, auto runs on wasm and native refuses", async ({ onTestFinished }) => {
  vi.stubEnv("CC", "no-such-cc");
  onTestFinished(() => vi.unstubAllEnvs());
  expect((await solve(line, { cells: 6000 })).report.backend).toBe("wasm");
  await expect(solve(line, { backend: "native" })).rejects.toThrow(/native back end cannot run.*no-such-cc/);
});

test.skipIf(backends.length < 3)("auto compiles only a job that repays it", async () => {
  expect((await solve(line)).report).toMatchObject({ backend: "wasm", threads: 1 });
  expect((await solve(line, { cells: 6000 })).report.backend).toBe("native");
});

test("a solution gives values and gradients anywhere", async () => {
  const problem = {
    hamiltonian: "phi_a",
    domain: { a: [0, "2*pi"], b: [0.1, 0.3] },
    boundary: { a: "periodic" },
    initial: "sin(a)*b^2",
  };
  const scheme = finiteDifference({
    reconstruction: weno(),
    hamiltonian: laxFriedrichs(),
    stepper: sspRungeKutta(3),
  });
  const solution = await solve({ ...problem, time: 1 }, { scheme, cells: { a: 100, b: 7 } });
  expect(solution.shape).toEqual([100, 8]);
  expect(solution.at([-7, 0.3])).toBeCloseTo(0.09 * Math.sin(-8), 6);
  expect(solution.gradient([2, 0.1])).toEqual([
    expect.closeTo(0.01 * Math.cos(1), 6),
    expect.closeTo(0.2 * Math.sin(1), 5),
  ]);
  expect(() => solution.at([0, 0.31])).toThrow(/b = 0.31 is outside/);
});

test("progress runs from 0 to 1, and a signal stops a long run", async () => {
  const fractions = [];
  await solve(line, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  const options = { time: 1e7, threads: 2, signal: AbortSignal.timeout(500) };
  await expect(solve(line, options)).rejects.toMatchObject({ name: "TimeoutError" });
});

test.each([
  [{ hamiltonian: "-phi^2", initial: "1 + sin(2*pi*x)", time: 2 }, {}, 0.5, 0.25],
  [{ hamiltonian: "sqrt(0.3 + (x - 0.75)^2 - t)" }, {}, 0.3, 0.75],
  [{ hamiltonian: "max(0, log(abs(x - 0.5) - 0.001))" }, {}, 0, 0.5],
])("a run that blows up says when and where: %j", async (change, options, time, x) => {
  const error = await solve({ ...line, ...change }, options).catch((error) => error);
  expect(error).toBeInstanceOf(RunError);
  expect([error.time, error.point]).toEqual([expect.closeTo(time, 2), [x]]);
});

test("a step beyond stability gives a warning, and an error once it shows", async () => {
  expect((await solve(line, { cfl: 3, time: 0.1 })).report.warnings).toEqual([
    expect.stringMatching(/Courant number reached 3/),
  ]);
  await expect(solve(line, { cfl: 3 })).rejects.toThrow(/blew up.*step is too long/);
  await expect(solve(line, { dt: 0.05 })).rejects.toThrow(/blew up.*step is too long/);
});

test.each([
  [{ thread: 2 }, /did you mean "threads"/],
  [{ threads: 1.5 }, /whole number/],
  [{ cfl: 0.5, dt: 0.1 }, /only one/],
  [{ dt: -1 }, /positive/],
  [{ backend: "nativ" }, /did you mean "native"/],
  [{ precision: "f16" }, /f64/],
  [{ cells: 1e10 }, /at most/],
  [{ scheme: "weno5+lf+llf" }, /both a hamiltonian/],
  [{ scheme: "wneo5" }, /did you mean "weno5"/],
  [{ scheme: { name: "weno5", epsilom: 1 } }, /did you mean "epsilon"/],
])("refuses the options %j", async (options, message) => {
  const error = await solve(line, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("parts that are not named take their defaults, and options reach their part", async () => {
  const names = ["lf", "ssprk2+upwind1", "upwind1+llf"].map((text) => schemeNamed(text).name);
  expect(names).toEqual(["guarded-weno5+lf+ssprk3", "upwind1+lf+ssprk2", "upwind1+llf+euler"]);
  const error = async (scheme) =>
    (await solve({ ...line, exact: line.initial, scheme }, { cfl: 0.1 })).report.errors.l1;
  expect(await error({ name: "weno5", epsilon: "10^6" })).toBeLessThan((await error("weno5")) / 3);
});

test("a scheme that is unstable within the stepper's limit is stopped too", async () => {
  const central = ({ value, spacing }) =>
    formula("(b - a) / (2*h)", { a: value(-1), b: value(1), h: spacing });
  const reconstruction = {
    kind: "reconstruction",
    name: "central",
    order: 2,
    slopes: (line) => ({ minus: central(line), plus: central(line) }),
  };
  const scheme = finiteDifference({
    reconstruction,
    hamiltonian: laxFriedrichs(),
    stepper: sspRungeKutta(1),
  });
  await expect(solve(line, { scheme, time: 5 })).rejects.toThrow(/oscillates from cell to cell/);
});

test("a run waits for the promise that onStep returns, and its result is the same", async () => {
  const seen = [];
  const held = await solve(line, {
    async onStep(state) {
      const { steps } = state;
      await new Promise((resume) => setTimeout(resume, 2));
      seen.push([state.steps - steps, state.progress]);
    },
  });
  expect(seen.map(([moved]) => moved)).toEqual(Array(held.report.steps + 1).fill(0));
  expect([seen[0][1], seen.at(-1)[1]]).toEqual([0, 1]);
  expect(held.values).toEqual((await solve(line)).values);
});

test("without a comparison, a scheme that may miss the viscosity solution says so where H is not convex", async () => {
  const corner = { domain: { x: [-1, 1] }, initial: "-2*abs(x)", time: 0.1, cells: 20 };
  const warnings = async (hamiltonian, scheme) =>
    (await solve({ ...corner, hamiltonian }, { scheme, crossCheck: false })).report.warnings;
  const quartic = "(phi_x^2 - 1)*(phi_x^2 - 4)/4";
  expect(await warnings(quartic, "weno5+llf")).toEqual([expect.stringMatching(/weno5.*wrong solution/)]);
  expect([await warnings(quartic), await warnings("phi_x^2", "weno5+llf")]).toEqual([undefined, undefined]);
});

test("so does one that may miss the entropy solution where a flux is not convex", async () => {
  const step = { domain: { x: [-1, 1] }, initial: "if(x < 0, 2, -2)", time: 0.02, cells: 20 };
  const warnings = async (x, scheme) =>
    (await solve({ ...step, flux: { x } }, { scheme, crossCheck: false })).report.warnings;
  const quartic = "(u^2 - 1)*(u^2 - 4)/4";
  expect(await warnings(quartic, "ader-shweno")).toEqual([expect.stringMatching(/flux.*wrong solution/)]);
  expect([await warnings(quartic), await warnings("u^2/2", "split-weno5")]).toEqual([undefined, undefined]);
});
