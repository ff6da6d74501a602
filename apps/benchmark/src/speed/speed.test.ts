import { spawnSync } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProblem } from "@hjkit/cli/shell";
import { solve } from "hjkit";
import { expect, onTestFinished, test } from "vitest";
import { buildBaseline } from "./c-program.js";
import { measureSpeed } from "./speed.js";
import { runApart } from "./apart.js";
import { RIVALS } from "./baselines.js";
import { operationsPerUpdate } from "./operations.js";

const hasCompiler = spawnSync("cc", ["--version"]).status === 0;

test.skipIf(!hasCompiler)("every case runs, and ratios are those of the rates", async () => {
  const { titles, rows } = await measureSpeed(
    { cells: 8, rounds: 1, time: 0.1, only: "air3d" },
    () => undefined,
  );
  const rate = (name) => rows.find((row) => row.name === name).updatesPerSecond;
  expect(titles).toEqual([expect.stringContaining("9 x 9 x 8")]);
  for (const { updatesPerSecond } of rows) expect(updatesPerSecond).toBeGreaterThan(0);
  expect(rows.find(({ name }) => name === "wasm").ratio).toBe(rate("wasm") / rate("scalar C"));
});

test.skipIf(!hasCompiler).each(RIVALS)("the $title baseline solves what the engine solves", async (rival) => {
  const folder = await mkdtemp(join(tmpdir(), "hjkit-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const baseline = await buildBaseline(rival.program, folder);
  await baseline(20, 10, 0.005, join(folder, "values"));
  const values = new Float64Array(new Uint8Array(await readFile(join(folder, "values"))).buffer);
  const { definition } = await loadProblem(rival.problem);
  const { fields } = await solve(
    { ...definition, exact: undefined },
    { scheme: rival.scheme, cells: 20, dt: 0.005, time: 0.05 },
  );
  const [first] = Object.values(fields);
  expect(values.length).toBe(400);
  expect(Math.max(...values.map((value, i) => Math.abs(value - first[i])))).toBeLessThan(1e-12);
});

test("operations are counted for each update, whatever the grid", async () => {
  const problem = {
    hamiltonian: "phi_x",
    domain: { x: [0, 1] },
    boundary: "periodic",
    initial: "sin(2*pi*x)",
  };
  const count = (scheme, cells) =>
    operationsPerUpdate({ ...problem, cells, time: 3e-4 }, scheme, { dt: 1e-4 });
  const [coarse, fine] = [await count("weno5+lf+ssprk3", 500), await count("weno5+lf+ssprk3", 2000)];
  expect(fine / coarse).toBeCloseTo(1, 1);
  // Jiang and Peng's formulas take about 100 operations for two slopes, if neighbours share nothing.
  expect(fine).toBeGreaterThan(40);
  expect(fine).toBeLessThan(110);
});

test("a run in another process reports, is stopped at its limit, or says why it failed", async () => {
  const { report } = await runApart({ problem: "burgers-1d", changes: { cells: 30 }, options: {} });
  expect(report.points).toBe(30);
  expect(
    await runApart({ problem: "double-mach", options: { backend: "wasm" } }, { limit: 0.01 }),
  ).toBeUndefined();
  await expect(runApart({ problem: "burgers-1d", options: { scheme: "none" } })).rejects.toThrow(/"none"/);
});
