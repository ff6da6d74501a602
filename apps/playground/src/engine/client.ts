import { wrap, type Remote } from "comlink";
import type { Fault } from "./messages.js";
import type { Service } from "./worker.js";

/** A worker, as the page sees it. Once it is stopped, calls to it are never answered. */
export interface Engine {
  readonly service: Remote<Service>;
  /** Gives the cause, if the worker ever fails as a whole. */
  readonly failure: Promise<{ fault: Fault }>;
  stop(): void;
}

function spawn(): Engine {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let isStopped = false;
  // A busy worker may answer once more before it ends.
  worker.addEventListener("message", (event) => isStopped && event.stopImmediatePropagation());
  return {
    service: wrap<Service>(worker),
    failure: new Promise((failed) => {
      worker.onerror = ({ message }) =>
        failed({ fault: { message: `the engine stopped: ${message ?? "its file could not be loaded"}` } });
    }),
    stop() {
      isStopped = true;
      worker.terminate();
    },
  };
}

let spare: Engine | undefined;

/** Loads an engine ahead of need, so that the next run starts sooner. */
export function prepareEngine(): void {
  spare ??= spawn();
}

export function takeEngine(): Engine {
  const engine = spare ?? spawn();
  spare = undefined;
  return engine;
}
