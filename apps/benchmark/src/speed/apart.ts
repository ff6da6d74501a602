import { fork } from "node:child_process";
import { createRequire } from "node:module";
import type { ProblemDefinition } from "@hjkit/core";
import type { Solution, SolveOptions } from "hjkit";

/** A run of a built-in problem, as plain data. */
export interface Order {
  readonly problem: string;
  readonly changes?: Partial<ProblemDefinition>;
  readonly options: SolveOptions;
}

export interface Timing {
  readonly report: Solution["report"];
  /** The updates a second of its steps. */
  readonly rate: number;
  /** The whole solve, with set-up and compiling. */
  readonly seconds: number;
}

/**
 * Solves in a new process. Gives undefined if the solve is stopped after `limit` seconds.
 * @param cache the folder for compiled kernels, in place of the user's.
 */
export function runApart(
  order: Order,
  { limit, cache }: { limit?: number; cache?: string } = {},
): Promise<Timing | undefined> {
  const child = fork(createRequire(import.meta.url).resolve("#timed-run"), [JSON.stringify(order)], {
    env: { ...process.env, ...(cache && { HJKIT_CACHE: cache }) },
    execArgv: [],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let timing: Timing | undefined;
  let timer: NodeJS.Timeout | undefined;
  let complaints = "";
  child.stderr?.on("data", (chunk) => (complaints += chunk));
  child.on("message", (message) => {
    clearTimeout(timer);
    if (message !== "starting") timing = message as Timing;
    else if (limit !== undefined) timer = setTimeout(() => child.kill("SIGKILL"), 1000 * limit);
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", () => {
      clearTimeout(timer);
      if (timing || child.killed) resolve(timing);
      else reject(new Error(`the timed run of ${order.problem} failed: ${complaints.trim()}`));
    });
  });
}
