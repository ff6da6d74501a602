import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import type { Ranks } from "@hjkit/contracts";
import { sharedFiles, type SharedFiles } from "./files/index.js";
import { SplitPlan } from "./split.js";
import { World } from "./world.js";

export { chooseBlocks } from "./partition.js";
export type { SharedFiles };

/** The ranks of an MPI job: the option `ranks` of `solve`. */
export interface MpiRanks extends Ranks {
  readonly files: SharedFiles;
  /** Has each rank do a task, and gives all results. If it fails on any, it fails on all, and they stay in step. */
  together<T>(task: () => T | Promise<T>): Promise<T[]>;
}

/** The cores that the launcher has bound this process to, where the system tells. */
function binding(): string {
  try {
    return /^Cpus_allowed_list:.*/m.exec(readFileSync("/proc/self/status", "utf8"))?.[0] ?? "";
  } catch {
    return "";
  }
}

function ranksOf(world: World): MpiRanks {
  const own = { host: hostname(), cores: binding() };
  const beside = world.gather(own).filter(({ host }) => host === own.host);
  const ranks: MpiRanks = {
    rank: world.rank,
    size: world.size,
    sharing: { cores: beside.filter(({ cores }) => cores === own.cores).length, memory: beside.length },
    some: (holds) => world.some(holds),
    gather: (value) => world.gather(value),
    together: (task) => world.together(task),
    split: (plan, shape) => new SplitPlan(ranks, world, plan, shape),
    files: sharedFiles(world),
  };
  return ranks;
}

function printError(error: unknown): number {
  console.error(error);
  return 1;
}

/**
 * Starts MPI, runs a program on every rank, and ends MPI. It can be called once in a process.
 * If the program throws on any rank, one rank calls `report`, and all end with the exit status that it gives.
 * @throws InputError if MPI cannot be linked: that needs `mpicc`, or the compiler that `$MPICC` names.
 */
export async function onRanks(
  program: (ranks: MpiRanks) => void | Promise<void>,
  report: (error: unknown) => number = printError,
): Promise<void> {
  const world = await World.join();
  try {
    await program(ranksOf(world));
    world.leave();
  } catch (error) {
    world.fail(error, report);
  }
}
