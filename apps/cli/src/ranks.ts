import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@hjkit/core";
import type { MpiRanks } from "@hjkit/mpi";
import type { Command } from "commander";
import { parseCommand, reportError } from "./exit.js";
import type { Launch } from "./launch.js";

const SEPARATE = "to run the processes on their own, set HJKIT_MPI=0";
/** Long enough for the launcher to end the job once rank 0 has spoken. */
const DEFER_MS = 20_000;

/** Refuses ranks that were given different work. They would exchange parts of different runs. */
export function requireSame(ranks: MpiRanks, what: string, value: unknown): void {
  const [first, ...others] = ranks.gather(JSON.stringify(value));
  const odd = others.findIndex((other) => other !== first);
  if (odd >= 0) throw new InputError(`rank ${odd + 1} has another ${what} than rank 0; ${SEPARATE}`);
}

async function loadMpi({ size }: Launch): Promise<typeof import("@hjkit/mpi")> {
  return import("@hjkit/mpi").catch((cause: NodeJS.ErrnoException) => {
    const isMissing = cause.code === "ERR_MODULE_NOT_FOUND" && cause.message.includes("'@hjkit/mpi'");
    const remedy = isMissing ? "install it beside hjkit with `npm install @hjkit/mpi`" : cause.message;
    throw new InputError(
      `hjkit was started as ${size} processes, which need the package @hjkit/mpi to share one run: ${remedy}; ${SEPARATE}`,
    );
  });
}

/** Runs a command line on all the ranks of a launch. Rank 0 speaks for them. */
export async function runOnRanks(launch: Launch, programFor: (ranks: MpiRanks) => Command): Promise<void> {
  const { log, error: complain } = console;
  const silent = (): void => undefined;
  function report(error: unknown): number {
    Object.assign(console, { log, error: complain });
    return reportError(error, process.argv.includes("--debug"));
  }
  async function run(ranks: MpiRanks): Promise<void> {
    if (ranks.size !== launch.size) {
      if (launch.rank) await sleep(DEFER_MS);
      throw new InputError(
        `the launcher started ${launch.size} processes, and MPI sees ${ranks.size}; use the launcher of the MPI that mpicc belongs to, or give srun --mpi=pmix`,
      );
    }
    requireSame(ranks, "command line", process.argv.slice(2));
    const program = programFor(ranks);
    if (ranks.rank) {
      Object.assign(console, { log: silent, error: silent });
      for (const command of [program, ...program.commands])
        command.configureOutput({ writeOut: silent, writeErr: silent });
    }
    await parseCommand(program);
  }
  try {
    await (await loadMpi(launch)).onRanks(run, report);
  } catch (error) {
    // Without MPI the ranks cannot agree on who speaks. Another does so only if rank 0 has not ended the job.
    if (launch.rank) await sleep(DEFER_MS);
    process.exitCode = report(error);
  }
}
