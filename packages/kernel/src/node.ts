import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { BackendError } from "./backend-error.js";
import { reportFailure, type Spawn } from "./cpu/team.js";

/** Worker threads for a machine, on Node. */
export const spawnWorker: Spawn = (invitation) =>
  new Promise((resolve, reject) => {
    // The parent's flags, such as --input-type or a loader, are not for this file.
    const worker = new Worker(createRequire(import.meta.url).resolve("#worker"), {
      workerData: invitation,
      execArgv: [],
    });
    worker.once("message", () => {
      worker.unref();
      resolve(worker);
    });
    worker.on("error", (cause) =>
      reject(new BackendError(`a worker thread failed: ${cause.message}`, { cause })),
    );
    worker.once("exit", () => {
      reportFailure(invitation.control);
      reject(new BackendError("a worker thread ended before it started work"));
    });
  });
