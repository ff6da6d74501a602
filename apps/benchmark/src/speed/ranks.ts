import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { loadProblem } from "@hjkit/cli/shell";
import type { ProblemDefinition } from "@hjkit/core";
import { sizeOf } from "@hjkit/kernel/internal";
import type { Case, Group } from "./group.js";

const SCHEME = "weno5+lf+ssprk3";
/** How many points that scheme reads on each side. */
const REACH = 3;
const PROJECTED_RANKS = [64, 1024];

/** A mass under bounded thrust, in gusts. */
const DRONE: ProblemDefinition = {
  dynamics: { x: "vx", y: "vy", z: "vz", vx: "ax + gust", vy: "ay", vz: "az - 1" },
  control: { goal: "avoid", ball: { inputs: ["ax", "ay", "az"], radius: 2 } },
  disturbance: { box: { gust: [-0.5, 0.5] } },
  target: "sqrt(x^2 + y^2 + z^2) - 0.5",
  domain: { x: [-1, 1], y: [-1, 1], z: [-1, 1], vx: [-1, 1], vy: [-1, 1], vz: [-1, 1] },
};

/** Each job prints one object, and its `rate` is so many of something a second. */
const program = (urlOf: (name: string) => string): string => `
import { onRanks } from ${JSON.stringify(urlOf("@hjkit/mpi"))};
import { solve } from ${JSON.stringify(urlOf("hjkit"))};
const { problem, shape, seconds } = JSON.parse(process.argv[2]);

async function timeSolve(ranks) {
  const before = process.memoryUsage.rss();
  const options = { scheme: "${SCHEME}", backend: "native", threads: 1, crossCheck: false, ranks: ranks.size > 1 ? ranks : undefined };
  const { points, stages, seconds } = (await solve(problem, options)).report;
  const peak = Math.max(...ranks.gather(1024 * process.resourceUsage().maxRSS));
  return { rate: (points * stages) / Math.max(...ranks.gather(seconds.solve)), before, peak };
}

function timeLink(ranks) {
  let [turn, values] = [() => ranks.some(false), 1];
  if (shape) {
    const split = ranks.split({ kernels: {}, arrays: {} }, shape);
    const [own, held] = ["own", "held"]
      .map((part) => split.placementOf("")[part])
      .map(({ from, to }) => to.reduce((size, end, k) => size * (end - from[k]), 1));
    const view = new Float64Array(held).fill(1);
    [turn, values] = [() => split.surround(view), held - own];
  }
  // Whatever else runs on the machine only adds to the time, so the quickest batch counts.
  const [count, until] = [values > 1 ? 4 : 50, performance.now() + 1000 * seconds];
  let least = Infinity;
  for (let batch = 0; ranks.some(batch < 20 || performance.now() < until); batch++) {
    const began = performance.now();
    for (let i = 0; i < count; i++) turn();
    least = Math.min(least, (performance.now() - began) / 1000);
  }
  return { rate: (count * values) / least };
}

await onRanks(async (ranks) => {
  const found = await (problem ? timeSolve : timeLink)(ranks);
  if (!ranks.rank) console.log(JSON.stringify(found));
});
`;

/** A solve, an exchange of one layer of a grid, or else a reduction. */
type Job = { problem: ProblemDefinition } | { shape?: number[]; seconds: number };

/** A solve adds a rank's bytes before it and at the peak. */
type Found = Readonly<Record<"rate" | "before" | "peak", number>>;

const start = promisify(execFile);

/** All traffic stays on this machine. */
async function mpirun(count: number, file: string, job: Job): Promise<Found> {
  const { stdout } = await start("mpirun", [
    ...(process.getuid?.() ? [] : ["--allow-run-as-root"]),
    ..."--bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo".split(" "),
    // Open MPI counts cores, and Node their threads.
    "--oversubscribe",
    ...["--mca", "mpi_yield_when_idle", count > availableParallelism() ? "1" : "0"],
    ...["-n", String(count), process.execPath, file, JSON.stringify(job)],
  ]);
  return JSON.parse(stdout) as Found;
}

/** The busiest block's points, and the values and messages that it receives in a stage. */
export function loadOf(
  shape: readonly number[],
  periodic: readonly boolean[],
  blocks: readonly number[],
): Record<"points" | "values" | "messages", number> {
  const extents = shape.map((extent, k) => Math.ceil(extent / blocks[k]));
  const sides = blocks.map((count, k) => (count > 1 && periodic[k] ? 2 : Math.min(2, count - 1)));
  const points = sizeOf(extents);
  return {
    points,
    values: sides.reduce((sum, count, k) => sum + (count * REACH * points) / extents[k], 0),
    messages: sides.reduce((a, b) => a + b),
  };
}

const mebibytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MiB`;

/** One rank against two, and what the rates on two would give on many. docs/clusters.md has the model. */
export const ranks: Group = async ({ cells, time }, folder) => {
  const mpi = await import("@hjkit/mpi").catch(() => undefined);
  const [launcher, compiler] = await Promise.all(
    ["mpirun", "mpicc"].map((name) => start(name, ["--version"]).catch(() => undefined)),
  );
  if (!mpi || !compiler || !/Open ?(MPI|RTE)/.test(launcher?.stdout ?? ""))
    return { title: "ranks are left out: they need @hjkit/mpi, and Open MPI's mpirun and mpicc", cases: [] };
  const file = join(folder, "on-ranks.mjs");
  const { resolve } = createRequire(import.meta.url);
  await writeFile(
    file,
    program((name) => pathToFileURL(resolve(name)).href),
  );

  const { definition } = await loadProblem("air3d");
  const air3d = { ...definition, cells: { x: cells, y: cells, psi: cells + 1 }, time };
  // Its rows are as long as in the projection, and with 160 cells its blocks hold as many points as Air3D's.
  const few = Math.max(3, Math.round(cells / 16) - 1);
  const drone = { ...DRONE, cells: { x: few, y: few, z: few, vx: few, vy: few, vz: 39 }, time: time / 2 };

  const latest = new Map<string, number>();
  const measured = (name: string, count: number, job: Job, against?: string): Case => ({
    name,
    against,
    measure: async () => latest.set(name, (await mpirun(count, file, job)).rate).get(name) as number,
  });
  const seconds = time;
  const one = measured("Air3D, 1 rank", 1, { problem: air3d });
  const two = measured("Air3D, 2 ranks", 2, { problem: air3d }, one.name);
  const six = measured("6D drone, 2 ranks", 2, { problem: drone });
  // The cut is across the fifth axis, so each row is a piece of its own: the slowest kind of halo to pack.
  const wide = measured("halo, where an update is a value received", 2, {
    shape: [8, 8, 8, 8, 12, 40],
    seconds,
  });
  const narrow = measured("halo, where an update is a message of one value", 2, { shape: [4], seconds });
  const reduction = measured("reduction, where an update is one over 2 ranks", 2, { seconds });
  const each = ({ name }: Case): number => 1 / (latest.get(name) as number);

  const projected = [
    { label: "Air3D on 1025^3", shape: Array(3).fill(1025), periodic: [false, false, true], basis: two },
    { label: "6D drone on 40^6", shape: Array(6).fill(40), periodic: Array(6).fill(false), basis: six },
  ].flatMap(({ label, shape, periodic, basis }) =>
    PROJECTED_RANKS.flatMap((count): Case[] => {
      const blocks = mpi.chooseBlocks(shape, periodic, count);
      const { points, values, messages } = loadOf(shape, periodic, blocks);
      const compute = (): number => points * 2 * each(basis);
      const traffic = (): number =>
        values * each(wide) + messages * each(narrow) + Math.log2(count) * each(reduction);
      const name = `projection: ${label}, ${count} ranks`;
      const row = (part: string, stage: () => number, against?: string): Case => ({
        name: `${name}, ${part}`,
        against: against && `${name}, ${against}`,
        measure: async () => sizeOf(shape) / stage(),
      });
      return [
        row("compute", compute),
        row(`traffic (${blocks.join("x")}, ${mebibytes(8 * values)})`, traffic, "compute"),
        row("both", () => compute() + traffic(), "compute"),
      ];
    }),
  );

  // Memory does not grow with the steps, so a short run tells it.
  const memory: string[] = [];
  for (const count of [1, 2]) {
    const { before, peak } = await mpirun(count, file, { problem: { ...air3d, time: time / 20 } });
    memory.push(`${mebibytes(peak)} (${mebibytes(peak - before)} more than before the solve)`);
  }
  return {
    title: `Air3D with ${SCHEME} on ${cells + 1}^3 nodes, one thread a rank: memory peaks at ${memory[0]} on one rank, and ${memory[1]} on each of two`,
    cases: [one, two, six, wide, narrow, reduction, ...projected],
  };
};
