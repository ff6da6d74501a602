import { builtIn, parseProblemFile, prepare, schemeNamed, solve } from "hjkit";
import { describe, expect, onTestFinished, test } from "vitest";

const LINE = { domain: { x: [-1, 1] }, cells: 40, boundary: "periodic", time: 0.1 };
const SQUARE = { domain: { x: [-1, 1], y: [-1, 1] }, cells: 20, time: 0.1 };
const sampled = (n, valueAt) =>
  new Float64Array(n * n).map((_, i) =>
    valueAt(-1 + (2 * Math.floor(i / n)) / (n - 1), -1 + (2 * (i % n)) / (n - 1)),
  );
const atNodes = (valueAt) => sampled(21, valueAt);
const onOwnGrid = (valueAt) => ({ shape: [13, 13], values: sampled(13, valueAt), domain: SQUARE.domain });
const gapOf = (a, b) => Math.max(...a.values.map((value, i) => Math.abs(value - b.values[i])));

async function prepared(problem, options) {
  const own = await prepare(problem, { backend: "wasm", ...options });
  onTestFinished(own.close);
  return own;
}

/** Solves with each of the changes, both ways. Gives "reused", "compiled" or "refused" for each. */
async function outcomesOf(problem, list, options = {}) {
  const own = await prepared(problem, options);
  const outcomes = [];
  for (const changes of list) {
    const { initial, ...rest } = changes;
    const whole = initial ? { ...problem, ["front" in problem ? "front" : "initial"]: initial } : problem;
    const mine = await own.solve(changes).catch((error) => error);
    const plain = await solve(whole, { backend: "wasm", ...options, ...rest }).catch((error) => error);
    if (plain instanceof Error) expect(mine.message).toBe(plain.message);
    else {
      expect(gapOf(mine, plain)).toBeLessThan(1e-12 * Math.max(...plain.values.map(Math.abs)));
      expect(mine.report.warnings).toEqual(plain.report.warnings);
      expect(mine.report.estimate?.l1 ?? 0).toBeCloseTo(plain.report.estimate?.l1 ?? 0, 10);
    }
    outcomes.push(plain instanceof Error ? "refused" : mine.report.seconds.compile ? "compiled" : "reused");
  }
  return outcomes.join(" ");
}

describe("a prepared problem gives what solve gives, and compiles only if it must:", () => {
  const circle = "hypot(x, y) - 0.4";
  test.each([
    [
      "other units",
      { ...LINE, hamiltonian: "(phi_x + a)^2/2", initial: "b*cos(pi*x)", parameters: { a: 1, b: 1 } },
      [{ parameters: { a: -0.5, b: 1e-6 } }, { parameters: { a: 0, b: 300 }, time: 1e-3 }],
      "reused reused",
    ],
    [
      "an array in place of a formula",
      { ...SQUARE, hamiltonian: "sqrt(a*phi_x^2 + phi_y^2)", initial: circle, parameters: { a: 1 } },
      [{ parameters: { a: 4 } }, { initial: atNodes((x, y) => x * x + y) }, {}, { initial: "x" }],
      "reused reused reused compiled",
    ],
    [
      "an H that stops being convex",
      {
        ...SQUARE,
        hamiltonian: "0.1*phi_x^2 + b*phi_y^2",
        boundary: "periodic",
        initial: "sin(pi*x) + abs(y)",
        parameters: { b: 0.1 },
      },
      [0.2, -0.1, -0.2, 0.3].map((b) => ({ parameters: { b } })),
      "reused compiled reused reused",
    ],
    [
      "an exponent",
      { ...LINE, hamiltonian: "phi_x^n / n", initial: "sin(pi*x)/4", parameters: { n: 2 } },
      [{ parameters: { n: 3 } }],
      "compiled",
    ],
    [
      "steps that follow t and a force",
      {
        ...LINE,
        hamiltonian: "sin(w*t)*phi_x + a*cos(pi*x) + phi_x^2",
        initial: 0,
        parameters: { w: 1, a: 1 },
      },
      [{ parameters: { w: 100 } }, { parameters: { a: 5 }, time: 0.4 }],
      "reused reused",
    ],
    [
      "a front in arrays",
      {
        ...SQUARE,
        front: circle,
        motion: { velocity: { x: "u", y: "v" }, normal: "s", curvature: "k" },
        parameters: { u: atNodes((_, y) => y), v: onOwnGrid((x) => -x), s: 1, k: 0.01 },
      },
      [
        { parameters: { u: atNodes((x) => 3 * x), v: onOwnGrid((_, y) => y * y), s: -1, k: 0 } },
        { parameters: { k: -1 } },
        { parameters: { u: atNodes(() => NaN) } },
        { initial: onOwnGrid((x, y) => x + y * y) },
        { parameters: { u: onOwnGrid((x) => x) } },
      ],
      "reused refused refused reused compiled",
    ],
    [
      "the bounds of a control",
      {
        ...SQUARE,
        dynamics: { x: "y", y: "u" },
        control: { goal: "reach", box: { u: ["-m", "m"] } },
        target: "hypot(x, y) - r",
        parameters: { m: 1, r: 0.3 },
      },
      [{ parameters: { m: 3, r: 0.5 }, time: 0.3 }, { parameters: { m: -1 } }],
      "reused refused",
    ],
    [
      "a target that moves",
      { ...SQUARE, dynamics: { x: "1", y: "0" }, target: "hypot(x, y - t) - 0.3" },
      [{}, { time: 0.3 }],
      "reused compiled",
    ],
    [
      "a law's data",
      {
        ...LINE,
        flux: "a*u^2/2",
        diffusion: "nu",
        initial: new Float64Array(40).fill(1, 20),
        parameters: { a: 1, nu: 0.01 },
      },
      [
        { parameters: { a: -2, nu: 0.02 }, initial: new Float64Array(40).fill(3, 10) },
        { parameters: { nu: -1 } },
      ],
      "reused refused",
    ],
    [
      "a gas",
      {
        ...LINE,
        boundary: "wall",
        system: "euler",
        gamma: "g",
        initial: { rho: "if(x < 0, 1, r)", u: 0, p: "if(x < 0, 1, 0.1)" },
        parameters: { r: 0.125, g: 1.4 },
      },
      [{ r: 0.5 }, { g: 1.6 }, { r: -1 }].map((parameters) => ({ parameters })),
      "reused compiled refused",
    ],
    [
      "the region of a mesh",
      {
        ...SQUARE,
        cells: 6,
        mesh: { region: "hypot(x, y) - R" },
        hamiltonian: "c*hypot(phi_x, phi_y)",
        initial: circle,
        parameters: { c: 1, R: 0.9 },
      },
      [{ parameters: { c: 2 } }, { parameters: { R: 0.7 } }],
      "reused compiled",
    ],
  ])("%s", async (_, problem, list, outcomes) => expect(await outcomesOf(problem, list)).toBe(outcomes));

  test("with an estimate and a cross-check", async () => {
    const problem = { ...LINE, hamiltonian: "a*cos(phi_x)", initial: "sin(pi*x)", parameters: { a: 1 } };
    const list = [2, -3].map((a) => ({ parameters: { a } }));
    expect(await outcomesOf(problem, list, { scheme: "eno3", estimate: true })).toBe("reused reused");
  });

  test("in f32, as the data move far from zero", async () => {
    const own = await prepared(
      { ...LINE, hamiltonian: "phi_x", initial: "c + sin(pi*x)", parameters: { c: 0 } },
      { precision: "f32" },
    );
    const near = await own.solve();
    const far = await own.solve({ parameters: { c: 3000 } });
    expect(gapOf({ values: Float64Array.from(far.values, (value) => value - 3000) }, near)).toBeLessThan(
      2e-4,
    );
  });

  const wave = (size) => ({
    values: new Float64Array(16).map((_, i) => size * (2 + Math.sin((Math.PI * i) / 8))),
    domain: LINE.domain,
  });
  function problemFor({ equations, meshes, steady }) {
    const { domain } = meshes.includes("grid") ? LINE : SQUARE;
    const frame = {
      domain,
      ...(domain.y ? { cells: 4, mesh: "triangles" } : { cells: 20 }),
      parameters: { a: 1, b: 1, c: wave(1) },
    };
    if (equations.includes("eikonal")) return { ...frame, speed: "a*c", sources: [{ point: [0] }] };
    if (steady)
      return {
        ...frame,
        hamiltonian: "a*abs(phi_x) - c",
        boundary: { value: 0 },
        initial: 0,
        time: "steady",
      };
    const data = { ...frame, initial: "b*cos(pi*x)", boundary: "periodic", time: 0.01 };
    if (equations.includes("hamilton-jacobi")) return { ...data, hamiltonian: "c*(phi_x + a)^2/2" };
    return {
      ...data,
      flux: "a*c*u^2/2",
      ...(!equations.includes("conservation-law") && { diffusion: "b/100" }),
    };
  }

  // One of each kind of code: the others differ from these in degree or in a part that sees only expressions.
  const SKIPPED = /^(tri-.*4|tri-central.*3|.*-p[134]|.*-lw4|mapped-power.*|central-upwind[23])$/;
  // This one compiles again for each change.
  const isReusable = (name) => name !== "anisotropic-sweeping";
  const names = builtIn().schemes.flatMap(({ name }) =>
    SKIPPED.test(name) || !isReusable(name) ? [] : name,
  );
  test.each([...names, "li-shu-p2+guard"])("with %s", async (scheme) => {
    const problem = problemFor(schemeNamed(scheme));
    const changes = {
      parameters: { a: 0.5, b: 1e-3, c: wave(3) },
      ...(problem.time === 0.01 && { time: 0.03 }),
    };
    expect(await outcomesOf(problem, [changes], { scheme, crossCheck: false })).toBe("reused");
  });
});

const DRIFT = {
  ...LINE,
  hamiltonian: "c*phi_x",
  initial: "b*sin(pi*x)",
  exact: "b*sin(pi*(x - c*t))",
  parameters: { b: 1, c: 1 },
};

test("runs that overlap wait for each other, and earlier results stay as they were", async () => {
  const own = await prepared(DRIFT, { scheme: "hweno5" });
  const results = await Promise.all([1e-8, 1, 1e4].map((b) => own.solve({ parameters: { b, c: 2 } })));
  await own.close();
  [1e-8, 1, 1e4].forEach((b, i) => {
    expect(results[i].at([0.31]) / b).toBeCloseTo(Math.sin(Math.PI * 0.11), 4);
    expect(results[i].report.errors.linf / b).toBeLessThan(1e-3);
  });
  await expect(own.solve()).rejects.toThrow("has been closed");
});

test("an array that was changed in place is read again, on threads too", async () => {
  const c = atNodes(() => 1);
  const own = await prepared(
    { ...SQUARE, hamiltonian: "c*phi_x", initial: "x", parameters: { c } },
    { threads: 2 },
  );
  expect((await own.solve()).at([0, 0])).toBeCloseTo(-0.1, 12);
  c.fill(-5);
  const { at, report } = await own.solve();
  expect(at([0, 0])).toBeCloseTo(0.5, 12);
  expect(report).toMatchObject({ threads: 2, seconds: { compile: 0 } });
});

test("a scheme that does not declare itself reusable is compiled for each run", async () => {
  const scheme = { ...schemeNamed("weno5"), reusable: undefined };
  expect(await outcomesOf(DRIFT, [{}, { parameters: { c: 3 } }], { scheme })).toBe("compiled compiled");
});

test("faults are named, and leave it usable", async () => {
  const own = await prepared(DRIFT);
  await expect(own.solve({ parameters: { cc: 1 } })).rejects.toThrow(/no parameter "cc".*"c"/);
  await expect(own.solve({ cells: 3 })).rejects.toThrow(/"cells"/);
  await expect(own.solve({ time: -1 })).rejects.toThrow("cannot be negative");
  await expect(own.solve({ parameters: { c: NaN } })).rejects.toThrow("parameters.c: NaN is not finite");
  expect((await own.solve()).report.errors.linf).toBeLessThan(1e-3);
  await expect(prepare(DRIFT, { checkpoint: "a.hjkit" })).rejects.toThrow(/"checkpoint"/);
  await expect(
    prepare(
      parseProblemFile("hamiltonian: phi_q\ndomain: { x: [0, 1] }\ninitial: x\ntime: 1\ncells: 9", "a.yaml"),
    ),
  ).rejects.toThrow("a.yaml:1:14");
});
