import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { defineProblem } from "@hjkit/core";
import { csvChunks, matChunks, npyChunks, npzChunks } from "@hjkit/io";
import { describe, expect, onTestFinished, test } from "vitest";
import { loadFiles, loadSolution, parseProblemFile, solve } from "hjkit";

const QUICK = { backend: "js", threads: 1 };
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const fixture = (file) => ({
  file,
  bytes: readFileSync(new URL(`../../../io/fixtures/${file}`, import.meta.url)),
});
const csv = (text) => ({ file: "c.csv", bytes: Buffer.from(text) });
const posed = async (definition) =>
  defineProblem((await loadFiles({ definition, locate: (error) => error })).definition);

describe("values are put where their coordinates say", () => {
  const PLANE = { hamiltonian: "phi_x", domain: { x: [0, 1], y: [1, 4] }, cells: { x: 2, y: 3 }, time: 0 };

  // NumPy and SciPy wrote 1 + x + 10 y. In the last two the first axis varies fastest.
  test.each(["field.npz", "matrix.txt", "table.csv", "meshgrid.mat"])("%s", async (file) => {
    const expected = [0, 0.5, 1].flatMap((x) => [1, 2, 3, 4].map((y) => 1 + x + 10 * y));
    expect([...(await posed({ ...PLANE, initial: fixture(file) })).initialValues]).toEqual(expected);
  });

  test("a formula scales a picture", async () => {
    const keys = {
      parameters: { grey: fixture("grey-8.png") },
      initial: "5*grey + y",
      cells: { x: 2, y: 1 },
    };
    expect([...(await posed({ ...PLANE, ...keys })).initialValues]).toEqual([4, 4, 5, 5, 6, 6]);
  });

  test("a column of remarks is passed over", async () => {
    const initial = csv("```\nX,note,height\nm,,m\n1,top,7\n0,,5\n```\n");
    expect([...(await posed({ ...PLANE, ...LINE, initial })).initialValues]).toEqual([5, 7]);
  });

  const LINE = { domain: { x: [0, 1] }, cells: 1 };
  test.each([
    [{ initial: fixture("matrix.txt"), cells: { x: 3, y: 2 } }, /3 x 4 values for 4 x 3 nodes; transpose/],
    [
      { initial: fixture("field.npz"), domain: { x: [0, 2], y: [1, 4] } },
      /does not cover 4 of the 12 points, such as x = 2, y = 1: it has x from 0 to 1/,
    ],
    [{ initial: fixture("types.mat") }, /nothing named "initial".*choose with "name"/],
    [{ initial: { ...fixture("types.mat"), name: "z" } }, /"z", which is complex/],
    [{ initial: fixture("complex.npy") }, /initial.file: complex.npy holds c16/],
    [{ initial: { file: "a.npy" } }, /loadFiles/],
    [{ initial: csv("x,c\n0,1\n") }, /no column "y"/],
    [{ ...LINE, initial: csv("x,c\n0,1\n1,3\n0,2\n") }, /two values at x = 0/],
    [{ ...LINE, initial: csv("x,c\n0,1\n1,\n") }, /an empty cell on line 3, column 2/],
    [{ ...LINE, initial: csv("X [m],c\n0,1\n1,nan\n") }, /x = 1 is not a number/],
    [{ parameters: { c: fixture("field.npz") }, initial: 0, time: "c" }, /cannot use the array "c"/],
  ])("refusal %#", (keys, message) => expect(posed({ ...PLANE, ...keys })).rejects.toThrow(message));
});

test("a gas starts from each format that we write, as it does from its formulas", async () => {
  const gas = {
    ...{
      system: "euler",
      domain: { x: [0, 1], y: [0, 2] },
      cells: { x: 8, y: 6 },
      scheme: "upwind1",
      time: 0.05,
    },
    initial: { rho: "if(x < 0.5, 1, 0.2)", u: "y/4", v: "x*y", p: "1 + y" },
  };
  const [start, end] = [await solve({ ...gas, time: 0 }, QUICK), await solve(gas, QUICK)];
  const file = async (name, chunks) => ({ file: name, bytes: await buffer(chunks) });
  const npz = await file("a.npz", npzChunks(start));
  const { initialValues } = await posed({ ...gas, initial: npz });
  for (const initial of [await file("a.mat", matChunks(start)), await file("a.csv", csvChunks(start)), start])
    expect((await posed({ ...gas, initial })).initialValues).toEqual(initialValues);
  const mixed = { ...gas.initial, rho: npz, v: await file("v.npy", npyChunks(start, "v")) };
  const { fields } = await solve({ ...gas, initial: mixed }, QUICK);
  for (const name of ["rho", "u", "v", "p"]) expect(gap(fields[name], end.fields[name])).toBeLessThan(1e-13);
});

test("a scalar law from an array keeps the range of its data, as it does from a formula", async () => {
  const law = { flux: "u^2/2", domain: { x: [0, 1] }, cells: 100, boundary: "periodic", time: 0.1 };
  const formula = "if(abs(x - 0.305) < 0.007, 3, sin(2*pi*x))";
  const initial = await solve({ ...law, initial: formula, time: 0 }, QUICK);
  const [given, written] = [
    await solve({ ...law, initial }, QUICK),
    await solve({ ...law, initial: formula }, QUICK),
  ];
  expect(gap(given.values, written.values)).toBeLessThan(1e-12);
});

describe("a coefficient field", () => {
  const tabulated = (problem, c) =>
    solve({ ...problem, hamiltonian: 0, initial: c, time: 0, scheme: "upwind1" }, QUICK);

  test.each(["weno5", "weno5+llf+lw3"])("keeps the order of %s", async (scheme) => {
    // Along dx/dt = 1 + x^2, atan(x) grows at the rate 1.
    const problem = {
      hamiltonian: "c*phi_x",
      initial: "sin(3*atan(x))",
      time: 0.2,
      domain: { x: [-2, 2] },
      scheme,
    };
    const errors = [];
    for (const cells of [40, 80]) {
      const c = Float64Array.from({ length: cells + 1 }, (_, i) => 1 + (4 * (i / cells) - 2) ** 2);
      const { at } = await solve({ ...problem, cells, parameters: { c } }, QUICK);
      errors.push(
        Math.max(...[-0.2, 0, 0.3, 0.8].map((x) => Math.abs(at([x]) - Math.sin(3 * (Math.atan(x) - 0.2))))),
      );
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(3);
  });

  test("bounds the step by a spike at one node", async () => {
    const problem = {
      ...{ hamiltonian: "c*hypot(phi_x, phi_y)", initial: "hypot(x, y) - 0.3", time: 0.1, scheme: "upwind1" },
      ...{ domain: { x: [-1, 1], y: [0, 1] }, cells: { x: 20, y: 10 } },
    };
    const spike = "1 + y + 30*(hypot(x - 0.5, y - 0.2) < 0.01)";
    const parameters = { c: await tabulated(problem, spike) };
    const given = await solve({ ...problem, parameters }, QUICK);
    const written = await solve({ ...problem, parameters: { c: spike } }, QUICK);
    expect(given.report.steps).toBeGreaterThan(30);
    expect(gap(given.values, written.values)).toBeLessThan(1e-4);
  });

  test("is found beside the problem file, and kept in a checkpoint", async () => {
    const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const text =
      "front: x - 0.2\nmotion: { normal: c }\nparameters: { c: { file: c.csv } }\ndomain: { x: [0, 1] }\ncells: 3\ntime: 0.1";
    const [file, saved] = [parseProblemFile(text, join(folder, "p.yaml")), join(folder, "a.hjkit")];
    writeFileSync(join(folder, "c.csv"), "2\n2\n2\n2\n");
    expect((await solve(file, { ...QUICK, save: saved })).at([0.4])).toBeCloseTo(0, 12);
    expect((await solve(file, { ...QUICK, resume: saved, time: 0.2 })).at([0.6])).toBeCloseTo(0, 12);
    writeFileSync(join(folder, "c.csv"), "2\n2\n3\n2\n");
    await expect(solve(file, { resume: saved })).rejects.toThrow(/differs in "parameters"/);
    expect((await loadSolution(saved)).at([0.4])).toBeCloseTo(0, 12);
  });
});
