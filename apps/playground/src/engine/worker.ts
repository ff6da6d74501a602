// One worker serves one run or one study. The page cancels it by ending the worker.
import { expose, transfer } from "comlink";
import { convergence } from "./convergence.js";
import { faultOf, outcomeOf } from "./fault.js";
import type { Format, Job, Look, Move, Outcome, Outline, Shown } from "./messages.js";
import { pose } from "./pose.js";
import { Run } from "./run.js";
import { Session } from "./session.js";
import { problemFor } from "./templates.js";

let session: Session;
let study: ReturnType<typeof convergence> | undefined;

const service = {
  async open(job: Job): Promise<Outcome<Outline>> {
    try {
      const run = new Run(await pose(job));
      await run.start();
      if (run.fault) return { fault: run.fault };
      session = new Session(run);
      return { value: session.outline() };
    } catch (error) {
      return { fault: faultOf(error) };
    }
  },
  async show(move: Move, look: Look, pixels: number): Promise<Shown> {
    const shown = await session.show(move, look, pixels);
    return transfer(shown, shown.scene?.kind === "map" ? [shown.scene.values.buffer as ArrayBuffer] : []);
  },
  file: (format: Format, look: Look) => outcomeOf(() => session.file(format, look)),
  /** Gives no row once the study is complete. */
  nextRow: (job: Job) => outcomeOf(async () => (await (study ??= convergence(job)).next()).value),
  problemFor: (name: string, bytes: Uint8Array) => outcomeOf(() => problemFor(name, bytes)),
};

export type Service = typeof service;

expose(service);
