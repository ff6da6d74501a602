import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { solve } from "hjkit";
import { expect, onTestFinished, test } from "vitest";
import { semiLagrangian } from "@hjkit/semi-lagrangian";

const options = { scheme: semiLagrangian({ order: 3 }), backend: "wasm", threads: 1 };
const line = { hamiltonian: "phi_x^2/2", domain: { x: [-1, 1] }, initial: "x^2/2", time: 0.5, cells: 40 };
const waves = {
  hamiltonian: "(phi_x^2 + phi_y^2)/2",
  domain: { x: [-1, 1], y: [-1, 1] },
  boundary: "periodic",
  initial: "sin(pi*x) * cos(pi*y)",
  time: 0.4,
  cells: 24,
};

test("threads and back ends agree", async () => {
  const { values } = await solve(waves, options);
  expect((await solve(waves, { ...options, threads: 2 })).values).toEqual(values);
  const js = await solve(waves, { ...options, backend: "js" });
  js.values.forEach((value, i) => expect(value).toBeCloseTo(values[i], 10));
});

test("a resumed run ends with the same bits", async () => {
  const folder = mkdtempSync(join(tmpdir(), "semi-lagrangian-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const checkpoint = join(folder, "run.hjkit");
  const stop = new AbortController();
  const onStep = ({ steps }) => void (steps === 2 && stop.abort());
  await expect(solve(waves, { ...options, checkpoint, signal: stop.signal, onStep })).rejects.toThrow();
  const resumed = await solve(waves, { ...options, resume: checkpoint });
  expect(resumed.values).toEqual((await solve(waves, options)).values);
});

test("snapshots land on their times", async () => {
  const seen = [];
  const snapshots = [0, 0.013, 0.5];
  await solve(line, { ...options, snapshots, onSnapshot: ({ at }) => void seen.push(at([0.5])) });
  snapshots.forEach((t, i) => expect(seen[i]).toBeCloseTo(0.125 / (1 + t), 5));
});

test("a long fixed step is taken as given", async () => {
  const { report, at } = await solve(line, { ...options, dt: 0.5, cells: 200 });
  expect(report.steps).toBe(1);
  expect(report.warnings).toBeUndefined();
  expect(at([0.5])).toBeCloseTo(0.125 / 1.5, 8);
});

test.each([
  [{ hamiltonian: "cos(phi_x)" }, /convex or concave/],
  [{ hamiltonian: "x*abs(phi_x)" }, /this one turns/],
  [{ hamiltonian: "phi*phi_x" }, /do not depend on phi/],
  [{ hamiltonian: "phi_x + sign(phi)" }, /jumps in phi/],
  [{ hamiltonian: "phi_x - phi_x_x" }, /second derivatives/],
  [{ time: "steady" }, /steady/],
  [{ mesh: { stretch: { x: "sinh(x)" } } }, /stretched/],
  [{ boundary: { x: [{ value: 0 }, "outflow"] } }, /boundaries/],
  [{ boundary: "wall", hamiltonian: "(phi_x + 1)^2" }, /even in phi_x/],
])("%j is refused", async (keys, message) => {
  const refusal = { name: "InputError", message: expect.stringMatching(message) };
  await expect(solve({ ...line, ...keys }, options)).rejects.toMatchObject(refusal);
});

test("steps that the search cannot follow are refused or doubted", async () => {
  const warningsOf = async (hamiltonian, cfl) =>
    (await solve({ ...line, hamiltonian }, { ...options, cfl, crossCheck: false })).report.warnings.join();
  await expect(warningsOf("abs(phi_x) - exp(-100*x^2)", 40)).rejects.toThrow(/up to 5/);
  await expect(warningsOf("phi_x^2", 1e7)).rejects.toThrow(/lower cfl/);
  expect(await warningsOf("phi_x^2 - exp(-100*x^2)", 10)).toMatch(/narrow feature/);
  expect(await warningsOf("sign(x)*phi_x", 4)).toMatch(/may jump/);
});

test("unknown options are refused", () => {
  expect(() => semiLagrangian({ order: 2 })).toThrow(/1, 3 or 5/);
  expect(() => semiLagrangian({ degree: 3 })).toThrow(/degree/);
});
