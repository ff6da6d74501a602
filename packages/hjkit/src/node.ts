// What `import "hjkit"` gives under Node.
import { availableParallelism, totalmem } from "node:os";
import { BackendError, type Backend } from "@hjkit/kernel";
import { spawnWorker } from "@hjkit/kernel/node";
import { solverOn, type Solve } from "./solve.js";

export * from "./portable.js";

async function native(): Promise<Backend> {
  const module = await import("@hjkit/native").catch((cause: Error) => {
    throw new BackendError(`the package @hjkit/native could not be loaded: ${cause.message}`, { cause });
  });
  return module.native();
}

const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);

export const solve: Solve = solverOn({ native, spawn: spawnWorker, cores: availableParallelism(), memory });
