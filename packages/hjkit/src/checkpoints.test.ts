import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { loadSolution, solve as solveAnywhere } from "./node.js";

const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const file = (name) => join(folder, `${name.replace(/\W/g, "")}.hjkit`);
const solve = (problem, options) => solveAnywhere(problem, { backend: "wasm", threads: 1, ...options });

const LINE = {
  hamiltonian: "phi_x^2/2 + sin(t)",
  domain: { x: [-1, 1] },
  boundary: "periodic",
  initial: "-cos(pi*x)",
  time: 0.2,
  cells: 30,
};
const PLANE = {
  ...LINE,
  hamiltonian: "hypot(1, phi_x, phi_y)",
  domain: { x: [-1, 1], y: [0, 2] },
  initial: "sin(pi*x)*cos(pi*y)",
  cells: 10,
  time: 0.4,
};
const GAS = {
  system: "euler",
  domain: { x: [0, 1] },
  initial: [1, 0, "if(x < 0.5, 1000, 0.01)"],
  time: 0.005,
  cells: 30,
};
const WAVE = {
  speed: "1 + x + y^2",
  sources: [{ point: [0.3, 0.4] }],
  domain: { x: [0, 1], y: [0, 1] },
  cells: 24,
};
const GAME = {
  dynamics: { x: "v", v: "a" },
  control: { goal: "reach", box: { a: [-1, 1] } },
  target: "hypot(x, v) - 0.3",
  domain: { x: [-2, 2], v: [-2, 2] },
  time: 1,
  cells: 14,
};

/** Stops a run at the first pause after so many steps. A step that outlasts the pause makes that at once. */
async function interrupt(problem, options, steps) {
  const controller = new AbortController();
  function onStep(state) {
    if (state.steps < steps || controller.signal.aborted) return;
    controller.abort(new Error("enough"));
    for (const until = performance.now() + 51; performance.now() < until;);
  }
  await expect(solve(problem, { ...options, onStep, signal: controller.signal })).rejects.toThrow("enough");
}

test.each(
  [
    ["weno5+lf", LINE],
    ["weno5+tvb5", { ...LINE, boundary: { value: "1 - t" } }],
    ["weno5-lw4", LINE, { dt: 0.013, precision: "f32" }],
    [
      "upwind1",
      { ...LINE, hamiltonian: "abs(phi_x) - 1", boundary: { value: 0 }, initial: 0, time: "steady" },
    ],
    ["hu-shu-p2+minmod-limiter", LINE],
    ["ader-dg-p2", LINE],
    ["central-hweno5-lw3", LINE],
    [undefined, { ...PLANE, mesh: "triangles" }],
    ["lw-dg-p2+weno-limiter", { ...PLANE, mesh: "triangles", cells: 6 }],
    ["split-weno5-lw4", GAS],
    ["rk-dg-cl-p2", GAS],
    [
      "fd-hweno5",
      { system: "vorticity", domain: PLANE.domain, boundary: "wall", initial: "9*x*y", time: 0.5, cells: 8 },
    ],
    [undefined, { ...GAME, timeToReach: true }],
    ["weno3-sweeping", WAVE],
    ["godunov-sweeping", WAVE, {}, 1],
    [
      "lf-sweeping",
      {
        ...PLANE,
        hamiltonian: "hypot(phi_x, phi_y) - 1",
        boundary: { value: 0 },
        initial: 0,
        time: "steady",
      },
    ],
  ].map(([scheme, problem, options = {}, steps = 3], i) => ({ scheme, problem, options, steps, i })),
)(
  "run $i, by $scheme, resumes to the same bits and loads again",
  async ({ scheme, problem, options, steps, i }) => {
    const [checkpoint, own] = [file(`run${i}`), { ...options, scheme }];
    const whole = await solve(problem, own);
    await interrupt(problem, { ...own, checkpoint }, steps);
    const seen = [];
    const resumed = await solve(problem, {
      ...own,
      resume: checkpoint,
      checkpoint,
      onStep: (state) => seen.push(state.steps),
    });
    expect([seen[0], resumed.report.steps, resumed.time]).toEqual([steps, whole.report.steps, whole.time]);
    expect(resumed.fields).toEqual(whole.fields);

    const loaded = await loadSolution(checkpoint);
    const point = whole.axes.map(({ lower, upper }) => lower + 0.618 * (upper - lower));
    expect([loaded.fields, loaded.at(point), loaded.gradient(point)]).toEqual([
      whole.fields,
      whole.at(point),
      whole.gradient(point),
    ]);
    expect(loaded).toMatchObject({
      report: resumed.report,
      scheme: { name: whole.report.scheme },
      problem: { domain: problem.domain },
    });
  },
);

test("marching is saved whole, and a checkpoint of the former default goes on with that scheme", async () => {
  const [save, checkpoint] = [file("marched"), file("swept")];
  const marched = await solve(WAVE, { save });
  expect((await loadSolution(save)).at([0.31, 0.77])).toBe(marched.at([0.31, 0.77]));
  await interrupt(WAVE, { scheme: "weno3-sweeping", checkpoint }, 3);
  const resumed = await solve(WAVE, { resume: checkpoint });
  expect(resumed.fields).toEqual((await solve(WAVE, { scheme: "weno3-sweeping" })).fields);
});

test("a finished run goes on to a later time, and an unfinished one can be read", async () => {
  const [save, checkpoint] = [file("early"), file("partial")];
  await solve(LINE, { time: 0.1, dt: 0.01, save });
  const [later, whole] = [await solve(LINE, { dt: 0.01, resume: save }), await solve(LINE, { dt: 0.01 })];
  later.values.forEach((value, i) => expect(value).toBeCloseTo(whole.values[i], 13));
  await interrupt(LINE, { dt: 0.01, checkpoint }, 10);
  const partial = await loadSolution(checkpoint);
  expect(partial.time).toBeCloseTo(0.1, 15);
  expect(partial.at([0.2])).toBeCloseTo((await loadSolution(save)).at([0.2]), 13);
});

test("snapshots land on their times, also across a resume", async () => {
  const [checkpoint, found] = [file("snapshots"), []];
  const problem = { ...LINE, hamiltonian: "2*t", initial: 0, time: 1 };
  const options = {
    dt: 0.07,
    snapshots: [0, 0.25, 0.3, 1],
    onSnapshot: ({ time, values }, index) => void found.push([index, time, values[0]]),
  };
  await interrupt(problem, { ...options, checkpoint }, 2);
  await solve(problem, { ...options, resume: checkpoint });
  expect(found).toEqual(
    options.snapshots.map((time, index) => [index, time, expect.closeTo(-(time ** 2), 14)]),
  );
  await expect(solve(problem, { ...options, snapshots: [0.5, 0.2] })).rejects.toThrow(
    /^snapshots: .*0.2 does not/,
  );
  await expect(solve(WAVE, options)).rejects.toThrow(/^snapshots: .*no times on the way/);
});

test.each([
  [{ ...LINE, initial: "-cos(2*pi*x)" }, {}, /another problem, which differs in "initial"/],
  [LINE, { cells: 31 }, /differs in "cells"/],
  [LINE, { scheme: "eno3" }, /made by weno5, not eno3/],
  [LINE, { scheme: { name: "weno5", epsilon: 1 } }, /differs in the option "epsilon"/],
  [LINE, { precision: "f32" }, /in f64, not f32/],
  [LINE, { time: 0.1 }, /at t = 0.2, beyond the end time/],
  [LINE, { resume: file("absent") }, /cannot read .*no such file/],
  [LINE, { checkpoint: join(folder, "no", "such") }, /cannot write/],
  [LINE, { checkpointEvery: 1 }, /^checkpointEvery: .*a checkpoint to write/],
])("resuming %j with %j is refused", async (problem, options, message) => {
  await solve(LINE, { scheme: "weno5", save: file("base") });
  await expect(solve(problem, { scheme: "weno5", resume: file("base"), ...options })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

const FIXTURE = fileURLToPath(new URL("../fixtures/version-1.hjkit", import.meta.url));

test("a checkpoint of format version 1 opens and resumes", async () => {
  // It holds 8 of the 40 steps of a multistep method, so that its past is in the file too.
  const saved = await loadSolution(FIXTURE);
  expect(saved).toMatchObject({
    time: 0.04,
    version: "0.0.0",
    scheme: { name: "weno5+lf+tvb5" },
    problem: LINE,
  });
  const options = { scheme: "weno5+lf+tvb5", dt: 0.005 };
  const [resumed, whole] = [await solve(LINE, { ...options, resume: FIXTURE }), await solve(LINE, options)];
  expect(resumed.report.stages).toBe(whole.report.stages);
  // Its steps were taken with an epsilon in the problem's own units, and the rest are with today's default.
  const asMade = { ...options, scheme: { name: options.scheme, epsilon: 1e-6 } };
  const start = await solve(LINE, { ...asMade, time: 0.04 });
  saved.values.forEach((value, i) => expect(value).toBeCloseTo(start.values[i], 12));
  const distance = (a, b) => Math.max(...a.values.map((value, i) => Math.abs(value - b.values[i])));
  expect(distance(resumed, whole)).toBeLessThan(distance(await solve(LINE, asMade), whole) / 2);
});

test("any damage to a checkpoint is found", async () => {
  const bytes = readFileSync(FIXTURE);
  const place = fc.nat(bytes.length - 1);
  const damage = fc.oneof(
    fc.tuple(place, fc.integer({ min: 1, max: 255 })).map(([at, bits]) => bytes.with(at, bytes[at] ^ bits)),
    place.map((length) => bytes.subarray(0, length)),
    fc.uint8Array({ minLength: 1 }).map((tail) => Buffer.concat([bytes, tail])),
  );
  for (const damaged of fc.sample(damage, { seed: 3, numRuns: 200 })) {
    writeFileSync(file("damaged"), damaged);
    await expect(loadSolution(file("damaged"))).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(/is damaged: |is not a checkpoint/),
    });
  }
});
