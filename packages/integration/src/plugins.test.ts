import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCatalogue } from "@hjkit/cli/shell";
import { loadSolution, solve } from "hjkit";
import { afterAll, describe, expect, test } from "vitest";

const EQUATION = join(import.meta.dirname, "../fixtures/toy-equation.mjs");
const DEVICE = join(import.meta.dirname, "../fixtures/toy-device.mjs");
const catalogue = await loadCatalogue([EQUATION, DEVICE]);

const cwd = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const command =
  (bin) =>
  (line, plugins = [EQUATION, DEVICE]) => {
    const words = [...line.split(" "), ...plugins.flatMap((plugin) => ["--plugin", plugin])];
    return spawnSync(process.execPath, [join(import.meta.dirname, "../../../apps", bin), ...words], {
      cwd,
      encoding: "utf8",
    });
  };
const hjkit = command("cli/bin/hjkit.js");
const bench = command("benchmark/bin/hjkit-bench.js");

const RING = `Ring: { diffusivity: 1 + t }
domain: { x: [0, 2*pi] }
initial: sin(x)
exact: exp(-t - t^2/2) * sin(x)
time: 0.5
cells: 32
`;
const file = (name, text) => (writeFileSync(join(cwd, name), text), name);

describe("an equation from a plugin", () => {
  test("runs on the plugin's device, into the plugin's format", () => {
    const { stdout, stderr } = hjkit(`solve ${file("ring.yaml", RING)} --backend toy --out ring.toy --json`);
    expect(stderr).toBe("wrote ring.toy\n");
    expect(JSON.parse(stdout)).toMatchObject({ scheme: "central-heat", backend: "toy" });
    const [time, ...values] = new Float64Array(Uint8Array.from(readFileSync(join(cwd, "ring.toy"))).buffer);
    expect([time, values.length]).toEqual([0.5, 32]);
    // A sine is an eigenvector of the second difference, so only the error in time is left.
    const h = Math.PI / 16;
    expect(values[8]).toBeCloseTo(Math.exp((-0.625 * (2 - 2 * Math.cos(h))) / h ** 2), 6);
  });

  test("converges at its order in the benchmark app", () => {
    const { stdout } = bench(`converge ${file("ring.yaml", RING)} --cells 16,32 --json`);
    const [coarse, fine] = [...stdout.matchAll(/"l1":([\d.e-]+)/g)].map(([, error]) => Number(error));
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  test("states its own fields and doubts, and is saved and loaded", async () => {
    const { stderr } = hjkit(
      `solve ${file("ring.yaml", RING)} --cells 4 --no-cross-check --field T --out T.npy --out ring.hjkit`,
    );
    expect(stderr).toContain("warning: central-heat needs more cells");
    const saved = await loadSolution(join(cwd, "ring.hjkit"), { catalogue });
    expect(Object.keys(saved.fields)).toEqual(["T"]);
    expect(saved.values[1]).toBeCloseTo(Math.exp((-0.625 * 8) / Math.PI ** 2), 3);
  });

  test.each([
    ["diffusivity", "difusivity", /bad.yaml:1:9: ring: unknown key "difusivity"; did you mean "diffusivity"/],
    ["1 + t", "1 + y", /bad.yaml:1:26: ring.diffusivity: unknown name "y"/],
    ["cells", "boundary: wall\ncells", /"boundary" does not go with "ring"/],
    ["time: 0.5\n", "", /the key "time" is missing/],
    ["time: 0.5", "time: steady", /no steady state/],
    [
      "cells",
      "scheme: weno5\ncells",
      /weno5 does not solve heat equations|central-heat has no reconstruction/,
    ],
  ])("is refused with its line if %s becomes %s", (from, to, message) => {
    const { status, stderr } = hjkit(`solve ${file("bad.yaml", RING.replace(from, to))}`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test("a plugin's format refuses before the run, and writes snapshots", () => {
  const refused = hjkit("solve burgers-1d --out a.csv --out a.toy");
  expect([refused.status, refused.stderr]).toEqual([2, "error: a .toy file holds a temperature\n"]);
  expect(existsSync(join(cwd, "a.csv"))).toBe(false);
  hjkit(`solve ${file("ring.yaml", RING)} --snapshots 0,0.25 --out shot.toy`);
  expect(readFileSync(join(cwd, "shot-0001.toy")).readDoubleLE(0)).toBe(0.25);
});

describe("a device from a plugin", () => {
  const walled = {
    hamiltonian: "hypot(phi_x, phi_y) * (2 + sin(x + t))",
    domain: { x: [0, 1], y: [0, 2] },
    boundary: { x: ["wall", { slope: 1 }], y: [{ value: "x^2" }, "outflow"] },
    initial: "x^2 + sin(y)",
    time: 0.05,
    cells: 7,
  };
  const sod = {
    system: "euler",
    domain: { x: [0, 1] },
    initial: { rho: "if(x < 0.5, 1, 0.125)", u: 0, p: "if(x < 0.5, 1, 0.1)" },
    time: 0.05,
    cells: 20,
  };

  test.each([
    [walled, "weno5"],
    [sod, "split-weno5+no-fallback"],
  ])("gives what js gives, in case %#", async (problem, scheme) => {
    const [toy, js] = await Promise.all(
      ["toy", "js"].map((backend) => solve(problem, { scheme, backend, catalogue })),
    );
    expect(toy.report.backend).toBe("toy");
    expect(toy.report.steps).toBe(js.report.steps);
    expect(Math.max(...toy.values.map((value, i) => Math.abs(value - js.values[i])))).toBeLessThan(1e-12);
  });

  test.each([
    [walled, { precision: "f32" }, "precision: toy computes in f64, not f32"],
    [walled, { threads: 2 }, "threads: toy does not use threads"],
    [walled, { backend: "tyo" }, 'did you mean "toy"'],
    [
      { scheme: "godunov-sweeping", speed: 1, sources: [{ point: [0] }], domain: { x: [0, 1] }, cells: 8 },
      {},
      "toy back end cannot run: it does not sweep",
    ],
  ])("refuses what it cannot do, in case %#", (problem, options, message) =>
    expect(solve(problem, { backend: "toy", catalogue, ...options })).rejects.toThrow(message),
  );

  test("sets the precision of a run that names none, and its checkpoint", async () => {
    const [toy] = catalogue.devices;
    const own = { ...catalogue, devices: [{ ...toy, precisions: ["f32"] }] };
    const save = join(cwd, "single.hjkit");
    const { report } = await solve(walled, { backend: "toy", catalogue: own, save });
    expect(report.precision).toBe("f32");
    await expect(solve(walled, { resume: save })).rejects.toThrow("it is in f32, not f64");
  });

  test("is compared with js by the conformance kit", () => {
    const [{ findings }] = JSON.parse(
      bench("check --scheme upwind1 --only backends --json", [DEVICE]).stdout,
    );
    expect(findings.at(-1)).toMatchObject({ problem: "toy against js", verdict: "pass" });
  });
});

test("check takes only the plugin's schemes and parts, unless one is named", () => {
  const plugin = join(import.meta.dirname, "../../../apps/examples/plugins/van-albada.mjs");
  const results = JSON.parse(bench("check --only consistency --json", [plugin]).stdout);
  expect(results.map(({ scheme }) => scheme)).toEqual(["albada2", "van-albada+llf+ssprk3"]);
  expect(bench("check", [DEVICE]).stderr).toContain("no scheme or part to check");
  expect(bench("check", [EQUATION]).stderr).toContain("the kit has no problems for central-heat");
});
