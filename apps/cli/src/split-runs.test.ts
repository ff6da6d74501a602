import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { problems } from "@hjkit/benchmark-suite";
import { builtIn, schemeNamed, solve } from "hjkit";
import { afterAll, describe, expect, test } from "vitest";
import { hasMpi, mpirun } from "../fixtures/mpirun.js";

// Every rank compiles its own kernels, so the whole table takes minutes. HJKIT_ALL_SPLITS=1 runs it.
const ALL = Boolean(process.env.HJKIT_ALL_SPLITS);

const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const named = (name, changes) => {
  const { definition } = problems.find((problem) => problem.name === name);
  return { ...definition, exact: undefined, ...changes };
};

/** No symmetry, and no two axes alike. Without a period the ends have three different rules. */
function waves(cells, periodic) {
  const axes = ["a", "b", "c", "d", "e"].slice(0, cells.length);
  const each = (value) => Object.fromEntries(axes.map((axis, k) => [axis, value(k)]));
  const terms = axes.map((axis, k) => `phi_${axis} * (phi_${axis} / 2 + sin(${axes.at(k - 1)} + t))`);
  return {
    hamiltonian: terms.join(" + "),
    domain: each(() => [0, "2*pi"]),
    boundary: periodic ? "periodic" : each((k) => (k % 2 ? "outflow" : ["extrapolate", "wall"])),
    initial: axes.map((axis, k) => `sin(${axis} + ${k + 1}) * cos(${axes.at(k - 1)}) / ${k + 2}`).join(" + "),
    cells: each((k) => cells[k] - Number(!periodic)),
    time: 0.3,
  };
}

const onceEach = new Map();
function alone(run) {
  const key = JSON.stringify(run);
  if (!onceEach.has(key))
    onceEach.set(
      key,
      solve(run.problem, { ...run.options, threads: 1 }).catch((error) => error),
    );
  return onceEach.get(key);
}

async function onRanks(count, runs) {
  const list = join(folder, "runs.json");
  writeFileSync(list, JSON.stringify(runs));
  const program = join(import.meta.dirname, "../fixtures/solve-on-ranks.js");
  const { status, out, err } = await mpirun(count, [program, list], { cwd: folder }).ended;
  expect(status, err).toBe(0);
  const outcomes = out.trim().split("\n").map(JSON.parse);
  expect(outcomes).toHaveLength(runs.length);
  return outcomes;
}

/** Holds each run to the same run in one process, without MPI: all its bits, or its error. Gives the outcomes. */
async function expectSame(count, runs) {
  const outcomes = await onRanks(count, runs);
  for (const [i, { report, sizes, errors }] of outcomes.entries()) {
    const [whole, label] = [await alone(runs[i]), `${count} ranks: ${JSON.stringify(runs[i])}`];
    expect.soft(errors, label).toEqual(runs[i].fails && Array(count).fill(whole.message));
    if (errors) continue;
    const { backend, steps, warnings } = whole.report;
    expect
      .soft([report.ranks, report.backend, report.steps, report.warnings], label)
      .toEqual([count, backend, steps, warnings]);
    expect(steps, label).toBeGreaterThan(1);
    expect(sizes.reduce((a, b) => a + b)).toBe(whole.values.length);
    for (const norm of Object.keys(whole.report.errors ?? {}))
      expect(report.errors[norm] / whole.report.errors[norm]).toBeCloseTo(1, 12);
    for (const [field, { buffer, byteOffset, byteLength }] of Object.entries(whole.fields)) {
      const written = readFileSync(join(folder, `${count}-${i}-${field}.npy`)).subarray(-byteLength);
      expect
        .soft(written.equals(Buffer.from(buffer, byteOffset, byteLength)), `${field}, ${label}`)
        .toBe(true);
    }
  }
  return outcomes;
}

const run = (problem, scheme, backend = "wasm", more = {}) => ({
  problem,
  options: { scheme, backend, ...more },
});

describe.skipIf(!hasMpi)("on ranks", { timeout: ALL ? 3e6 : 180_000 }, () => {
  // No extent is a multiple of 2 or 3, so every split is uneven. In 5D a block is thinner than the stencil.
  const SHAPES = [
    [37, 41],
    [19, 17, 13],
    [7, 7, 5, 5, 11],
  ];
  /** For each number of ranks, the back end of each shape in the short table. */
  const SHORT = {
    1: ["wasm", "js", "wasm"],
    2: ["js", "native", "wasm"],
    3: ["native", "wasm", "js"],
    4: ["wasm", "wasm", "wasm"],
  };

  test.each([1, 2, 3, 4])(
    "%i give the bits of one process in 2D, 3D and 5D, periodic and not",
    async (count) => {
      const runs = SHAPES.flatMap((shape, i) =>
        (ALL ? [true, false] : [(i + count) % 2 === 0]).flatMap((periodic) =>
          (ALL ? ["native", "wasm", "js"] : [SHORT[count][i]]).map((backend) =>
            run(waves(shape, periodic), "weno5", backend),
          ),
        ),
      );
      const outcomes = await expectSame(count, runs);
      const cutAxes = outcomes.map(({ report }) => report.blocks.filter((blocks) => blocks > 1).length);
      expect(Math.max(...cutAxes)).toBe([0, 1, 1, 2][count - 1]);
    },
  );

  // From four axes on, one process runs the last two as one loop. A block that is cut there cannot.
  test.each(ALL ? [2, 3] : [2])("so do %i that cut one of the last two of four axes", async (count) => {
    const grids = [waves([5, 5, 23, 7], false), waves([5, 5, 5, 53], true)];
    const runs = ALL
      ? grids.flatMap((grid) => ["native", "wasm", "js"].map((backend) => run(grid, "weno5", backend)))
      : [run(grids[0], "weno5", "native")];
    for (const { report } of await expectSame(count, runs)) expect(report.blocks.slice(0, 2)).toEqual([1, 1]);
  });

  test("so do reachability, gas dynamics, DG, finite volumes, threads and f32, and faults are named alike", async () => {
    const line = { hamiltonian: "phi_x^2/2", domain: { x: [0, 1] }, cells: 40, time: 0.1 };
    await expectSame(2, [
      run(named("air3d-tube", { cells: { x: 12, y: 10, psi: 11 }, time: 0.4 }), "eno3", "wasm", {
        threads: 2,
        precision: "f32",
      }),
      run(named("double-mach", { cells: { x: 41, y: 11 }, time: 0.01 }), "split-weno5"),
      run(named("near-vacuum", { cells: 41 })),
      run(named("burgers-1d", { cells: 21 }), "cheng-wang-p2"),
      run(named("burgers-1d", { cells: 21 }), "hweno5"),
      run({ ...line, hamiltonian: "phi_x", initial: "sin(3*x)", exact: "sin(3*(x - t))" }, "upwind1"),
      run(
        { ...line, hamiltonian: "abs(phi_x) - 1", initial: 0, boundary: { value: 0 }, time: "steady" },
        "upwind1",
      ),
      { ...run({ ...line, initial: "sqrt(0.9 - x)" }, "upwind1"), fails: true },
      { ...run({ ...line, hamiltonian: "phi_x - x*phi^2", initial: 50 }, "upwind1"), fails: true },
    ]);
  });

  test("what cannot be split says why", async () => {
    const refusals = [
      [named("distance-one-circle"), /found one point after another/],
      [named("burgers-2d", { mesh: "triangles", cells: 6 }), /not triangles/],
      [named("double-shear-layer"), /transforms of the whole grid/],
      [named("burgers-1d", { scheme: "li-shu-p1" }), /choose "constant: mean"/],
      [named("burgers-1d", { cells: 3 }), /3 points do not make 2 blocks/],
      [waves([90, 90, 90, 90, 130], false), /more than 4294967295 points; use more ranks/],
    ];
    const outcomes = await onRanks(
      2,
      refusals.map(([problem]) => ({ problem })),
    );
    refusals.forEach(([, cause], i) =>
      expect(outcomes[i].errors).toEqual(Array(2).fill(expect.stringMatching(cause))),
    );
  });

  test.runIf(ALL)("every time-dependent scheme on grids gives the same bits on four", async () => {
    const schemes = builtIn().schemes.map(({ name }) => schemeNamed(name));
    const runs = schemes
      .filter(
        ({ meshes, equations, steady }) =>
          meshes.includes("grid") && !steady && !equations.includes("eikonal"),
      )
      .map(({ name, equations: [equation], dimensions }) => {
        const [plane, cells] = [dimensions.includes(2), { x: 25, y: 9 }];
        const problem = {
          "hamilton-jacobi": plane
            ? named("burgers-2d", { cells, boundary: { x: "periodic", y: "outflow" }, time: 0.06 })
            : named("burgers-corner", { cells: 23 }),
          "conservation-law": plane
            ? named("riemann-2d-shocks", { cells: { x: 49, y: 13 }, time: 0.05 })
            : named("sod", { cells: 41 }),
          "convection-diffusion": named("convection-diffusion-sine-2d", { cells }),
        }[equation];
        return run(problem, /^(hu-shu|li-shu|lw-dg)-p/.test(name) ? { name, constant: "mean" } : name);
      });
    await expectSame(4, runs);
  });
});
