import { BackendError } from "./backend-error.js";
import { reportFailure, type Spawn } from "./cpu/team.js";

/** Worker threads for a machine that itself runs in a worker of a cross-origin isolated page. */
export const spawnWorker: Spawn = (invitation) =>
  new Promise((resolve, reject) => {
    // Bundlers find a worker's file by this very form.
    const worker = new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" });
    worker.onmessage = () => resolve({ terminate: async () => worker.terminate() });
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reportFailure(invitation.control);
      reject(new BackendError(`a worker thread failed: ${event.message ?? "its file could not be loaded"}`));
    };
    worker.postMessage(invitation);
  });
