import { describe, expect, test } from "vitest";
import { builtIn, reach, schemeNamed, solve } from "hjkit";

// Linear pieces hold a bilinear function exactly, so its array has to give what its formula gives.

const QUICK = { backend: "wasm", threads: 1, crossCheck: false };
const gap = (a, b) => a.values.reduce((most, value, i) => Math.max(most, Math.abs(value - b.values[i])), 0);
const WIDE = { x: [-2, 2], y: [-2, 2] };

function arrayOf(valueAt, domain = WIDE) {
  const names = Object.keys(domain);
  const places = [-2, -1.2, -0.4, 0.4, 1.2, 2];
  const points =
    names.length === 1 ? places.map((x) => [x]) : places.flatMap((x) => places.map((y) => [x, y]));
  return { shape: names.map(() => 6), values: points.map((point) => valueAt(...point)), domain };
}

async function expectAlike(problem, formula, array, options = {}, limit = 1e-10) {
  const run = (c) => solve({ ...problem, parameters: { c } }, { ...QUICK, ...options });
  const written = await run(formula);
  // Some schemes choose between stencils by comparisons that rounding can flip.
  const rounding = gap(await run(`(1 + 1e-15)*(${formula})`), written);
  expect(gap(await run(array), written)).toBeLessThan(limit + 2 * rounding);
  expect(gap(await run(`1.1*(${formula})`), written)).toBeGreaterThan(1e-3);
}

const schemes = builtIn().schemes.map(({ name }) => schemeNamed(name));
const namesOf = (equation, mesh) =>
  schemes
    .filter((own) => !own.steady && own.equations.includes(equation) && own.meshes.includes(mesh))
    .map(({ name }) => name);
const LINE = { domain: { x: [-1, 1] }, cells: 12, time: 0.05 };
const PLANE = { domain: { x: [-1, 1], y: [-1, 1] }, cells: 8, time: 0.05 };
const ramp = ["1 + x/4", arrayOf((x) => 1 + x / 4, { x: WIDE.x })];
const saddle = ["1 + x/4 + x*y/8", arrayOf((x, y) => 1 + x / 4 + (x * y) / 8)];

describe("an array gives what its formula gives", () => {
  test.each(namesOf("hamilton-jacobi", "grid"))("in H and the data of %s", (scheme) =>
    expectAlike({ ...LINE, hamiltonian: "c*phi_x", initial: "c*sin(x)", scheme }, ...ramp),
  );

  test.each(["tri-guarded-weno3", "tri-hweno3", "tri-central1", "hu-shu-p2", "lw-dg-p2"])(
    "on the triangles of %s",
    (scheme) => {
      const problem = {
        ...PLANE,
        cells: 5,
        mesh: "triangles",
        hamiltonian: "c*phi_x",
        initial: "c + x",
        scheme,
      };
      return expectAlike({ ...problem, boundary: { value: "c + x - t" } }, ...saddle);
    },
  );

  test.each(namesOf("conservation-law", "grid"))("in the flux, source, data and boundary of %s", (scheme) => {
    const boundary = { x: [{ value: "c" }, "outflow"] };
    return expectAlike({ ...LINE, flux: "c*u", source: "c", initial: "c", boundary, scheme }, ...ramp);
  });

  test.each(["js", "wasm"])("in the values and slopes of a boundary, on %s", (backend) => {
    const boundary = { x: [{ value: "c" }, { slope: "c" }], y: { slope: "c" } };
    const problem = { ...PLANE, hamiltonian: "phi_y - phi_x - phi_x_x/10", initial: 1, boundary };
    return expectAlike(problem, ...saddle, { backend });
  });

  test("in f32", () =>
    expectAlike(
      { ...PLANE, hamiltonian: "c*phi_x", initial: "c", scheme: "li-shu-p2" },
      ...saddle,
      { precision: "f32" },
      1e-5,
    ));

  test("in dynamics, a target and obstacles, and in the controls", async () => {
    const game = {
      ...PLANE,
      time: 0.3,
      dynamics: { x: "c*u", y: "c" },
      control: { goal: "reach", box: { u: [-1, 1] } },
      target: "hypot(x, y) - c/3",
      obstacles: "c - 0.8",
    };
    await expectAlike(game, ...saddle);
    const tube = await reach({ ...game, parameters: { c: saddle[1] } }, QUICK);
    expect(tube.control([0.5, -0.2])).toEqual({ u: -1 });
  });

  test("in travel times", () =>
    expectAlike(
      { ...PLANE, time: undefined, speed: "c", sources: [{ point: [0.1, 0] }] },
      ...saddle,
      {},
      1e-9,
    ));

  test("where it stands in place of the formula", async () => {
    const [formula, array] = saddle;
    const front = (c) => ({
      ...PLANE,
      front: "x - 0.2",
      motion: { velocity: { x: c }, normal: c },
      exact: c,
    });
    const [given, written] = [await solve(front(array), QUICK), await solve(front(formula), QUICK)];
    expect(gap(given, written)).toBeLessThan(1e-10);
    expect(given.report.errors.l1).toBeCloseTo(written.report.errors.l1, 10);
  });
});

test("a solution starts a run on another grid, or on triangles", async () => {
  const first = await solve({ ...PLANE, hamiltonian: "phi_x", initial: "x*y + x" }, QUICK);
  for (const mesh of ["grid", "triangles"]) {
    const next = await solve({ ...PLANE, cells: 13, mesh, hamiltonian: "phi_x", initial: first }, QUICK);
    expect(next.at([0.3, 0.5])).toBeCloseTo(0.2 * 1.5, 3);
  }
});

test("the nodes of a mesh that an array does not cover are named", async () => {
  const c = { shape: [2, 2], values: [1, 2, 3, 4], domain: { x: [-1, 0.5], y: [-1, 1] } };
  const problem = { ...PLANE, mesh: "triangles", hamiltonian: "c*phi_x", initial: "x", parameters: { c } };
  await expect(solve(problem)).rejects.toThrow(
    /parameters.c: this does not cover \d+ of the \d+ points, such as x =/,
  );
});
