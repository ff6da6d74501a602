import { problems } from "@hjkit/benchmark-suite";
import { solve } from "hjkit";
import { expect, test } from "vitest";

const errorsOf = async (name, options) =>
  (
    await solve(problems.find((problem) => problem.name === name).definition, {
      backend: "wasm",
      threads: 1,
      ...options,
    })
  ).report;

test.each([
  ["lax", 100],
  ["leblanc", 400],
])("every field of %s converges to the exact solution", async (name, cells) => {
  const [coarse, fine] = [await errorsOf(name, { cells }), await errorsOf(name, { cells: 4 * cells })];
  for (const field of ["rho", "u", "p"])
    expect(fine.fieldErrors[field].l1).toBeLessThan(coarse.fieldErrors[field].l1 / 2);
});

test.each(["fd-hweno5", "guarded-split-weno5"])(
  "%s matches Cole-Hopf, before the layer forms and as it is resolved",
  async (scheme) => {
    expect((await errorsOf("viscous-burgers-1d", { scheme, time: 0.14 })).errors.linf).toBeLessThan(1e-6);
    const [coarse, fine] = [
      await errorsOf("viscous-burgers-1d", { scheme, cells: 300 }),
      await errorsOf("viscous-burgers-1d", { scheme, cells: 900 }),
    ];
    expect(fine.errors.l1).toBeLessThan(coarse.errors.l1 / 27);
  },
);

test.each(["fd-hweno5", "guarded-split-weno5"])(
  "%s follows the decay of the Taylor-Green vortex",
  async (scheme) => {
    const [coarse, fine] = [
      await errorsOf("taylor-green-2d", { scheme, cells: 20 }),
      await errorsOf("taylor-green-2d", { scheme }),
    ];
    // The vortex loses 0.01 of its height in this time.
    expect(fine.errors.linf).toBeLessThan(Math.min(1e-4, coarse.errors.linf / 12));
  },
);
