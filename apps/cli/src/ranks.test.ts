import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { npyChunks } from "@hjkit/io";
import { loadSolution, solve } from "hjkit";
import { afterAll, describe, expect, test } from "vitest";
import { hasMpi, mpirun } from "../fixtures/mpirun.js";
import { launchOf } from "./launch.js";

const folder = fs.mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const home = join(import.meta.dirname, "..");
const bin = join(home, "bin/hjkit.js");
const at = (name) => join(folder, name);
const text = (name) => fs.readFileSync(at(name), "utf8");
const errorsIn = (printed) => printed.split("\n").filter((line) => line.startsWith("error:"));

const onRanks = (count, line) => mpirun(count, [bin, "solve", ...line.split(" ")], { cwd: folder }).ended;

function alone(line, { program = bin, env } = {}) {
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, ...env } };
  return spawnSync(process.execPath, [program, "solve", ...line.split(" ")], options);
}

test("launchers are known by their variables, and a batch script is not a launch", () => {
  expect(launchOf({ PMI_RANK: "2", PMI_SIZE: "4" })).toEqual({ rank: 2, size: 4 });
  expect(launchOf({ SLURM_PROCID: "5", SLURM_STEP_NUM_TASKS: "8" })).toEqual({ rank: 5, size: 8 });
  expect(launchOf({ SLURM_PROCID: "0", SLURM_NTASKS: "8" })).toBeUndefined();
  expect(launchOf({ OMPI_COMM_WORLD_RANK: "0", OMPI_COMM_WORLD_SIZE: "1" })).toBeUndefined();
});

test("without the package the command runs, and under a launcher it says what to install", () => {
  for (const part of ["package.json", "bin", "bundle"])
    fs.cpSync(join(home, part), at(`bare/${part}`), { recursive: true });
  fs.mkdirSync(at("bare/node_modules/@hjkit"), { recursive: true });
  for (const name of fs.readdirSync(join(home, "node_modules/@hjkit")).filter((name) => name !== "mpi"))
    fs.symlinkSync(join(home, "node_modules/@hjkit", name), at(`bare/node_modules/@hjkit/${name}`));
  const [program, env] = [at("bare/bin/hjkit.js"), { OMPI_COMM_WORLD_RANK: "0", OMPI_COMM_WORLD_SIZE: "8" }];
  expect(alone("burgers-1d", { program, env })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/started as 8 processes.*npm install @hjkit\/mpi/),
  });
  expect(alone("burgers-1d", { program, env: { ...env, HJKIT_MPI: "0" } }).status).toBe(0);
});

test("without MPI's compiler it says so", () => {
  const { status, stderr } = alone("burgers-1d", {
    env: { PMI_RANK: "0", PMI_SIZE: "2", MPICC: at("none") },
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot link to MPI.*libopenmpi-dev/)]);
});

/** The points of a VTK image of two axes, by their indices. */
function pointsOf(name) {
  const [i0, i1, j0] = /<Piece Extent="(.*?)"/.exec(text(name))[1].split(" ").map(Number);
  const bytes = Buffer.from(/format="binary">(.*?)</.exec(text(name))[1], "base64");
  return [...new Float64Array(new Uint8Array(bytes).buffer, 8)].map((value, n) => [
    `${i0 + (n % (i1 - i0 + 1))} ${j0 + Math.floor(n / (i1 - i0 + 1))}`,
    value,
  ]);
}

describe.skipIf(!hasMpi)("under mpirun", () => {
  test("four ranks read their parts of an array, and write the files of one process", async () => {
    const values = new Float64Array(10 * 37).map((_, i) => Math.sin(i / 37) + Math.cos((i % 37) / 6));
    fs.writeFileSync(at("start.npy"), Buffer.concat([...npyChunks({ shape: [10, 37], fields: { values } })]));
    const problem = {
      hamiltonian: "hypot(phi_x, phi_y)",
      domain: { x: [0, 1], y: [0, 1] },
      boundary: { y: "periodic" },
      initial: { file: "start.npy" },
      cells: { x: 9, y: 37 },
      time: 0.05,
    };
    fs.writeFileSync(at("plane.json"), JSON.stringify(problem));
    const line = "plane.json --scheme eno3 --backend wasm --snapshots 0.02 --json";
    expect(alone(`${line} --out one.npy --out one.vti`).status).toBe(0);
    const outputs = "--out four.npy --out four.pvti --out series.pvti.pvd --out four.hjkit";
    const { status, out, err } = await onRanks(4, `${line} ${outputs}`);
    expect(status, err).toBe(0);
    expect(JSON.parse(out)).toMatchObject({ ranks: 4, blocks: [2, 2], points: 370 });
    for (const ending of [".npy", "-0000.npy"])
      expect(fs.readFileSync(at(`four${ending}`))).toEqual(fs.readFileSync(at(`one${ending}`)));

    const whole = new Map(pointsOf("one.vti"));
    const pieces = [...text("four.pvti").matchAll(/Source="(.*?)"/g)].map(([, name]) => pointsOf(name));
    expect(pieces).toHaveLength(4);
    expect(new Map(pieces.flat())).toEqual(whole);
    for (const [place, value] of pieces.flat()) expect(value).toBe(whole.get(place));
    expect(text("series.pvti.pvd")).toContain('"series-0000.pvti"');
    expect(text("series-0000.pvti")).toContain('"series-0000_3.vti"');

    const saved = await loadSolution(at("four.hjkit"));
    expect(Buffer.from(saved.values.buffer)).toEqual(fs.readFileSync(at("one.npy")).subarray(-8 * 370));
    expect(saved.problem.initial.content.arrays[0].values).toEqual(values);
  });

  test("a mishap on one rank ends all, and the checkpoint goes on with another number of them", async () => {
    const problem = {
      hamiltonian: "phi_x^2/2",
      domain: { x: [-1, 1] },
      boundary: "periodic",
      initial: "cos(pi*x)",
      scheme: "upwind1",
      cells: 1001,
      time: 1000,
    };
    fs.writeFileSync(at("line.json"), JSON.stringify(problem));
    const options = { backend: "wasm", dt: 2 ** -12 };
    const line = `line.json --backend wasm --dt ${options.dt}`;
    const mishaps = [
      ["SIGTERM", 2, 143, ["error: on rank 1: stopped by SIGTERM; go on with --resume run.hjkit"]],
      ["error", 3, 1, ["error: on rank 1: the clock has stopped"]],
      ["full disk", 2, 1, [expect.stringMatching(/cannot write run.hjkit: on rank 1: the disk is full/)]],
      // Here the message is mpirun's.
      ["SIGKILL", 2, 137, []],
    ];
    let time = 0;
    for (const [MISHAP, count, expected, messages] of mishaps) {
      const flags = `${line} --checkpoint run.hjkit --checkpoint-every 0${time ? " --resume run.hjkit" : ""}`;
      const args = ["--import", join(home, "fixtures/mishap.js"), bin, "solve", ...flags.split(" ")];
      const { status, out, err } = await mpirun(count, args, { cwd: folder, env: { MISHAP } }).ended;
      expect([status, errorsIn(err)], err).toEqual([expected, messages]);
      expect(out).not.toContain("steps");
      const saved = await loadSolution(at("run.hjkit"));
      expect(saved.time).toBeGreaterThan(time);
      time = saved.time;
    }
    const end = { ...options, time: time + 0.125 };
    const [resumed, whole] = [
      await solve(problem, { ...end, resume: at("run.hjkit") }),
      await solve(problem, end),
    ];
    expect(resumed.values).toEqual(whole.values);
  });

  test("ranks resume a checkpoint of format version 1, and find damage in any rank's share of it", async () => {
    const old = join(home, "../../packages/hjkit/fixtures/version-1.hjkit");
    const { problem, scheme } = await loadSolution(old);
    fs.writeFileSync(at("old.json"), JSON.stringify(problem));
    const bytes = fs.readFileSync(old);
    fs.writeFileSync(at("old.hjkit"), bytes);
    const line = `old.json --scheme ${scheme.name} --backend wasm --dt 0.005 --resume old.hjkit --out new.npy`;
    expect((await onRanks(2, line)).status).toBe(0);
    const { values } = await solve(problem, { scheme, backend: "wasm", dt: 0.005, resume: old });
    expect(fs.readFileSync(at("new.npy")).subarray(-values.byteLength)).toEqual(Buffer.from(values.buffer));

    fs.writeFileSync(at("old.hjkit"), bytes.with(-40, bytes.at(-40) ^ 1));
    const { status, err } = await onRanks(2, line);
    expect([status, errorsIn(err)]).toEqual([2, [expect.stringContaining("old.hjkit is damaged")]]);
  });

  test("a file that needs the whole field is refused before the run", async () => {
    const { status, err } = await onRanks(2, "air3d --out phi.csv");
    expect([status, errorsIn(err)]).toEqual([2, [expect.stringMatching(/phi.csv from 2 ranks.*write .npy/)]]);
  });
});
