import { InputError, type Evolution, type Ranks, type Sampled } from "@hjkit/contracts";
import type { RunOptions } from "./run-options.js";

const PAUSE_EVERY_MS = 50;

/** Lets timers, signals and messages through. */
const pause = (): Promise<void> =>
  new Promise((resume) => (typeof setImmediate === "function" ? setImmediate(resume) : setTimeout(resume)));

/** Steps a run to its end, with its callbacks, snapshots and checkpoints. `result` gives the checked state. */
export async function stepToEnd(
  evolution: Evolution,
  result: () => Sampled,
  options: RunOptions,
  ranks?: Ranks,
  keep?: (last?: "stopped") => Promise<void>,
): Promise<void> {
  const { onProgress, onStep, snapshots = [], onSnapshot, signal } = options;
  // Each rank has its own clock and signals, and all have to stop after the same step.
  const anywhere = (holds = false): boolean => ranks?.some(holds) ?? holds;
  let next = snapshots.filter((at) => at < evolution.time).length;
  const tell = (): unknown =>
    onStep?.({
      time: evolution.time,
      steps: evolution.steps,
      progress: evolution.progress,
      result: () => evolution.result(),
    });
  await tell();
  for (;;) {
    const { time, steps, progress: fraction } = evolution;
    if (time === snapshots[next]) {
      const sampled = result();
      await onSnapshot?.({ ...sampled, values: Object.values(sampled.fields)[0], time }, next++);
    }
    onProgress?.({ time, steps, fraction });
    await pause();
    const stopped = anywhere(signal?.aborted);
    if (stopped || fraction < 1) await keep?.(stopped ? "stopped" : undefined);
    if (stopped) signal?.throwIfAborted();
    if (!(fraction < 1)) return;
    const until = performance.now() + PAUSE_EVERY_MS;
    do {
      evolution.advance(snapshots[next]);
      if (onStep) await tell();
      if (evolution.time > snapshots[next])
        throw new InputError("this scheme cannot stop at a chosen time", { path: ["snapshots"] });
    } while (
      evolution.progress < 1 &&
      evolution.time !== snapshots[next] &&
      !anywhere(performance.now() >= until)
    );
  }
}
