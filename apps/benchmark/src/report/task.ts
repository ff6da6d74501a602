import type { Catalogue } from "hjkit";
import type { Cache, Slot } from "../measuring/cache.js";
import type { Engine } from "../measuring/engine.js";

/** What all measurements of a report share. */
export interface Setting {
  readonly catalogue: Catalogue;
  /** Results that no plugin can change are kept apart, so that adding one does not run them again. */
  readonly caches: { readonly builtIn: Cache; readonly plugins: Cache };
  readonly engine: Engine;
  readonly machine: string;
  readonly quick: boolean;
  /** The longest that one run of a comparison may take. */
  readonly runSeconds: number;
  /** Stops the whole report. */
  readonly signal: AbortSignal;
}

/** One measurement. It is pending until it has a result or a fault. */
export interface Task<T = unknown> {
  readonly label: string;
  /** May be a coarser result from the cache, while the task is not yet done. */
  result?: T;
  /** Why there is no result. Faults are not cached. */
  fault?: string;
  done: boolean;
  measure(): Promise<T>;
}

/** A task that is done if its slot is filled, and else fills it. */
export async function cachedTask<T>(
  label: string,
  slot: Slot<T>,
  measure: () => Promise<T>,
): Promise<Task<T>> {
  const result = await slot.read();
  return {
    label,
    result,
    done: result !== undefined,
    async measure() {
      const measured = await measure();
      await slot.write(measured);
      return measured;
    },
  };
}

/** Runs a task, and keeps what went wrong for its page. If the report is stopped, the task stays pending. */
export async function perform(task: Task, signal: AbortSignal): Promise<void> {
  try {
    task.result = await task.measure();
  } catch (error) {
    if (signal.aborted) return;
    task.fault = error instanceof Error ? error.message : String(error);
    console.error(`${task.label}: ${task.fault}`);
  }
  task.done = true;
}
