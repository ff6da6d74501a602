import { describe, expect, test } from "vitest";
import { solve as solveAnywhere } from "hjkit";

const solve = (problem, options) => solveAnywhere(problem, { backend: "wasm", threads: 1, ...options });
const sum = (values) => values.reduce((a, b) => a + b);
const LINE = {
  flux: { x: "u" },
  domain: { x: [0, 1] },
  boundary: "periodic",
  initial: "x",
  time: 1,
  cells: 40,
};

describe.each(["ader-shweno", "rk-hweno"])("%s", (scheme) => {
  test("keeps its order in 2D with a source, a flux of position and given boundaries", async () => {
    const problem = {
      parameters: { phase: "3*x + 2*y - 4*t" },
      flux: { x: "(1 + y/4) * u", y: "-u/2" },
      source: "(3*y/4 - 2) * cos(phase) + sin(phase) - u",
      domain: { x: [0, 1], y: [0, 2] },
      ...{ boundary: { value: "sin(phase)" }, initial: "sin(phase)", exact: "sin(phase)", time: 0.06 },
    };
    const on = async (cells) =>
      (await solve(problem, { scheme, cells, dt: 1.5 / cells ** 2 })).report.errors.l1;
    expect(Math.log2((await on(10)) / (await on(20)))).toBeGreaterThan(4.5);
  });

  test("keeps a blast in a box physical, whole and symmetric", async () => {
    const { fields, conserved } = await solve({
      ...{ system: "euler", domain: { x: [0, 1], y: [0, 1] }, boundary: "wall", time: 0.01, cells: 12 },
      ...{ initial: [1, 0, 0, "if(max(x, y) < 0.25, 1000, 0.01)"], scheme },
    });
    expect(Math.min(...fields.rho, ...fields.p)).toBeGreaterThan(0);
    expect(Math.max(...fields.rho)).toBeGreaterThan(1.5);
    expect(sum(conserved[0]) / 144).toBeCloseTo(1, 12);
    const turned = conserved[1].map((m, i) => Math.abs(m - conserved[2][12 * (i % 12) + Math.floor(i / 12)]));
    expect(Math.max(...turned)).toBeLessThan(1e-6);
  });
});

test.each(["ader-shweno", "ader-sweno", "rk-hweno"])(
  "%s damps noise with no fallback to hold it",
  async (name) => {
    const noise = {
      unknowns: ["a", "b"],
      flux: { x: ["a", "-0.3*b"] },
      initial: ["sin(1077*x^2)", "cos(777*x^2)"],
    };
    const { fields } = await solve({ ...LINE, ...noise, time: 30 }, { scheme: `${name}+no-fallback` });
    expect(Math.max(...[...fields.a, ...fields.b].map(Math.abs))).toBeLessThan(0.7);
  },
);

test("the derivatives of rk-hweno do not run away behind a shock", async () => {
  const behind = [3.857143, 2.629369, 10.333333];
  const { values } = await solve({
    ...{ system: "euler", domain: { x: [-5, 5] }, boundary: { x: [{ value: behind }, "outflow"] } },
    initial: ["1 + 0.2*sin(5*x)", 0, 1].map((ahead, c) => `if(x < -4, ${behind[c]}, ${ahead})`),
    ...{ time: 1.8, cells: 400, scheme: "rk-hweno+lf" },
  });
  expect(Math.max(...values.slice(0, 70).map((rho) => Math.abs(rho - behind[0])))).toBeLessThan(0.01);
});

test("a slope at the boundary carries a ramp in", async () => {
  const ramp = { ...LINE, boundary: { slope: 1 }, exact: "x - t", time: 0.3 };
  for (const scheme of ["ader-shweno", "ader-sweno", "rk-hweno"])
    expect((await solve(ramp, { scheme })).report.errors.linf).toBeLessThan(1e-9);
});

describe("viscous ader-shweno", () => {
  test("diffuses a jump, which the nonlinear weights would hide", async () => {
    const wave = (k) => `${4 / (Math.PI * k)} * sin(${2 * k}*pi*x) * exp(-${4 * k * k}*pi^2*t)`;
    const { report } = await solve({
      ...{ ...LINE, flux: { x: 0 }, diffusion: 1, initial: "if(x < 0.5, 1000, -1000)", time: 0.005 },
      ...{ exact: `1000 * (${[1, 3, 5, 7, 9].map(wave).join(" + ")})`, scheme: "ader-shweno" },
    });
    expect(report.errors.linf).toBeLessThan(10);
  });

  test("damps sound at the rate of linear theory", async () => {
    const { fields } = await solve({
      ...{ system: "euler", viscosity: 0.002, prandtl: 0.5, domain: { x: [0, 1] }, boundary: "periodic" },
      parameters: { w: "1e-4 * sin(2*pi*x)" },
      ...{ initial: ["1 + w", "w", "1/1.4 + w"], time: 2, cells: 32, scheme: "ader-shweno" },
    });
    const decay = -Math.log(Math.sqrt(sum(fields.u.map((u) => u * u)) / 16) / 1e-4) / 2;
    expect(decay / (2 * Math.PI ** 2 * 0.002 * (4 / 3 + 0.4 / 0.5))).toBeCloseTo(1, 2);
  });
});

const PLANE = { ...LINE, flux: { x: "u", y: "u" }, domain: { x: [0, 1], y: [0, 1] } };

test.each([
  [{ ...PLANE, diffusion: 1, scheme: "ader-shweno" }, /in 1D only/],
  [{ ...PLANE, scheme: "ader-sweno" }, /not 2/],
  [{ ...LINE, diffusion: 1, scheme: "rk-hweno" }, /does not solve convection-diffusion/],
  [{ ...LINE, scheme: "rk-hweno+godunov" }, /takes lf or llf/],
  [{ ...LINE, scheme: "rk-hweno+lw4" }, /cannot be stepped by lw4/],
  [{ ...LINE, scheme: "ader-shweno+rk4" }, /rk4/],
  [{ ...LINE, scheme: "ader-shweno+hllc" }, /hllc/],
])("%j is refused", async (problem, message) => {
  await expect(solve(problem)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});
