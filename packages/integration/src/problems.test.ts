import { problems } from "@hjkit/benchmark-suite";
import { solve } from "hjkit";
import { describe, expect, test } from "vitest";

const run = (name, options) =>
  solve(problems.find((problem) => problem.name === name).definition, {
    backend: "wasm",
    threads: 1,
    ...options,
  });

async function errors(name, meshes, options, norm = "linf") {
  const found = [];
  for (const cells of meshes)
    found.push(
      (await run(name, { cells, ...(typeof options === "function" ? options(cells) : options) })).report
        .errors[norm],
    );
  return found;
}

// A monotone scheme converges to the viscosity solution, at first order here, and so to nothing else.
test.each([
  ["advection-sine", 0.7, 200],
  ["advection-critical-sine", 0.7, 200],
  ["advection-sin9", 0.7, 800],
  ["advection-kinks", 0.7, 800],
  ["advection-three-shapes", 0.1, 1600],
  ["advection-sine-speed", 1, 200],
  ["advection-sign-speed", 2, 200],
  ["burgers-1d", 1, 200],
  ["burgers-sine", 1.5, 200],
  ["burgers-corner", 1, 400],
  ["burgers-2d-2pi", 0.5, 40],
  ["eikonal-sine", 2, 200],
  ["burgers-2d", 0.2, 40],
  ["burgers-3d", 0.2, 12],
  ["cos-1d", 0.2, 1000],
  ["cos-1d", 0.5, 1000],
  ["cos-2d", 0.15, 40],
  ["quartic-riemann", 1, 400],
  ["piecewise-quadratic-riemann", 2, 400],
  ["cosine-bump-riemann", 0.5, 200],
  ["eikonal-2d", 0.6, 16],
  ["propagating-surface", 0.1, 16],
  ["shading-ridges", "steady", 12],
])("the monotone scheme tends to the exact solution of %s at %s", async (name, time, cells) => {
  const [coarse, fine] = await errors(name, [cells, 4 * cells], { time, scheme: "upwind1" }, "l1");
  expect(fine).toBeLessThan(coarse / 2.5);
});

// A first-order scheme would smear these narrow shapes away. The bell is 1 high, and the cone 0.2.
test.each([
  ["rotation-gaussian", 120, 0.5, 0.1],
  ["rotation-cone", 80, 0.5, 0.02],
  ["deformation-cone", 80, 1.5, 0.04],
])("WENO follows the exact solution of %s", async (name, cells, time, bound) => {
  expect((await errors(name, [cells], { time, scheme: "weno5+llf" }))[0]).toBeLessThan(bound);
});

test("Cheng and Shu's scheme leaves the held square alone, and settles on the distance from it", async () => {
  const solution = await run("distance-from-square", { cells: 10 });
  // On so few cells the jump of H at the square is warned of, and nothing else is.
  expect(solution.report.warnings).toEqual([expect.stringMatching(/^H jumps with position/)]);
  expect(solution.at([0.41, 0.55])).toBe(0);
  expect(solution.report.errors.linf).toBeLessThan(0.01);
});

test.each(["cheng-shu-p2", "cheng-shu-p3", "cheng-wang-p3", "ader-dg-p3"])(
  "%s is stable at its default step where the speed jumps",
  async (scheme) => {
    expect((await errors("advection-sign-speed", [80], { scheme }))[0]).toBeLessThan(1e-3);
  },
);

test("a scheme for the gradient settles, though its cells' own means drift", async () => {
  expect((await errors("shading-dome", [10], { scheme: "hu-shu-p2" }))[0]).toBeLessThan(0.1);
});

test("shading-dome settles on its exact solution", async () => {
  expect((await errors("shading-dome", [20]))[0]).toBeLessThan(0.02);
});

test.each(problems.filter(({ definition }) => !definition.exact))(
  "$name runs",
  async ({ name, definition }) => {
    const { values, report } = await run(name, {
      cells: 12,
      scheme: definition.mesh ? "tri-monotone1" : "upwind1",
    });
    // So coarse a run is told that it is, and some papers leave an inflow without data.
    const others = report.warnings?.filter((text) => !/finer|^waves enter/.test(text)) ?? [];
    expect([others, values.every(Number.isFinite)]).toEqual([[], true]);
  },
);

describe("Bryson and Levy 2006, section 4.3, on piecewise-quadratic-riemann", () => {
  const errorsWith = (reconstruction, options) =>
    errors("piecewise-quadratic-riemann", [199, 799], (cells) => ({
      scheme: { name: `${reconstruction}+knp+ssprk44`, ...options },
      dt: 0.9 / cells,
    }));

  test.each([
    ["minmod", { theta: 1 }],
    ["weno5-bl", {}],
    ["mapped-weno5", {}],
    ["power3", {}],
  ])("%s %j converges", async (name, options) => {
    const [coarse, fine] = await errorsWith(name, options);
    expect(fine).toBeLessThan(Math.min(coarse / 3, 1e-3));
  });

  test.each([
    ["minmod", { theta: 2 }],
    ["mapped-power3", {}],
    ["power-inf", {}],
    ["mapped-power-inf", {}],
  ])("%s %j does not", async (name, options) => {
    const [coarse, fine] = await errorsWith(name, options);
    expect(fine).toBeGreaterThan(Math.max(0.9 * coarse, 5e-3));
  });
});

describe("Han, Kim and Hong 2023, Example 4.5, on quartic-riemann", () => {
  const errorsWith = (name, options, meshes) =>
    errors("quartic-riemann", meshes, (cells) => ({
      scheme: { name, weights: [1, 0.001, 0.001], tau: "max", ...options },
      dt: 0.08 / cells,
    }));

  test("WENO-K is right or wrong by the parity of the mesh", async () => {
    const [even, ...odd] = await errorsWith("weno-k+llf", {}, [80, 81, 321]);
    expect(even).toBeLessThan(0.02);
    expect(Math.min(...odd)).toBeGreaterThan(0.9);
  });

  test("AWENO-K converges on either", async () => {
    const [even, odd, fine] = await errorsWith("aweno-k+llf", { delta: 1 }, [80, 81, 321]);
    expect(Math.max(even, odd)).toBeLessThan(0.04);
    expect(fine).toBeLessThan(odd / 3);
  });

  test("with global Lax-Friedrichs, WENO-K does not converge, and AWENO-K needs a smaller threshold", async () => {
    expect(Math.min(...(await errorsWith("weno-k+lf", {}, [80, 321])))).toBeGreaterThan(0.1);
    expect(Math.min(...(await errorsWith("aweno-k+lf", { delta: 1 }, [81, 321])))).toBeGreaterThan(0.08);
    const [coarse, fine] = await errorsWith("aweno-k+lf", { delta: 0.25 }, [81, 321]);
    expect(fine).toBeLessThan(coarse / 3);
  });
});
