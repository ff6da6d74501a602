import { expect, test } from "vitest";
import { openStudy } from "../measuring/study.js";
import { TooSlow } from "../measuring/time-limit.js";
import { courseFor } from "./course.js";

/** A problem of 100 cells and more without an exact solution, whose runs on over `most` are cut off. */
async function courseWithin(most, kept?) {
  const study = await openStudy("shu-osher", { backend: "wasm", levels: 1 });
  const solve = (scheme, grid) =>
    grid.x > most ? Promise.reject(new TooSlow("cut off")) : study.solve(scheme, grid, { time: 0 });
  const slot = { read: async () => kept, write: async (grids) => void (kept = grids) };
  const setting = { quick: true, runSeconds: 1e-9, signal: new AbortController().signal };
  const { yardstick } = await courseFor({ ...study, solve }, setting, slot);
  return { kept, cells: yardstick.reference.cells };
}

test("grids are coarsened until their reference ends in time", async () =>
  expect(await courseWithin(500)).toEqual({ kept: [{ x: 25 }, { x: 50 }], cells: 400 }));

test("they are not coarsened to nothing, nor once schemes have been measured on them", async () => {
  const fault = "no reference solution: cut off; raise --run-seconds";
  await expect(courseWithin(50)).rejects.toThrow(fault);
  await expect(courseWithin(500, [{ x: 50 }, { x: 100 }])).rejects.toThrow(fault);
});
