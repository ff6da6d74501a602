import {
  InputError,
  type Evolution,
  type Problem,
  type RunState,
  type Scheme,
  type Snapshot,
  type Solution,
} from "@hjkit/contracts";
import { brief, describe, entriesOf } from "@hjkit/contracts/internal";
import type { Precision } from "@hjkit/kernel";
import type { BackendName } from "./devices.js";
import { misfitOf } from "./suits.js";
import { checkScheme } from "./well-formed.js";

/** How far a run has come. */
export interface Progress {
  readonly time: number;
  readonly steps: number;
  /** From 0 to 1. */
  readonly fraction: number;
}

/** Keeps a run's state, so that it can go on later. */
export interface Keeper {
  /** A state to go on from. */
  readonly from?: RunState;
  /** Whether that state is known to be the last. */
  readonly isFinished?: boolean;
  /** Called between steps about twenty times a second. The last call says why: the run has its solution, or was stopped. */
  keep(state: () => RunState, last?: Solution | "stopped"): Promise<void>;
}

/** How a run steps, where it runs, and what it tells its caller meanwhile. */
export interface RunOptions {
  /** The Courant number: the step times the sum over axes of speed / spacing. Default: the scheme's. */
  readonly cfl?: number;
  /** A fixed step, taken whatever the speeds. The last one is shortened to land on the end time. */
  readonly dt?: number;
  /** Default: auto. */
  readonly backend?: BackendName;
  /** Default: as many as the job repays. The result does not depend on it. */
  readonly threads?: number;
  /** Default: the device's own, which is f64 for those that are built in. */
  readonly precision?: Precision;
  /**
   * `false` leaves out the comparison with the default scheme, by which hjkit's `solve` finds out whether another has
   * gone wrong. A run then warns of whatever might have.
   */
  readonly crossCheck?: boolean;
  /** Called at the start, between steps about twenty times a second, and at the end. */
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Called at the start and after every step; the run waits if it returns a promise. `result` copies the state out,
   * so call it only when it is wanted.
   */
  readonly onStep?: (state: Pick<Evolution, "time" | "steps" | "progress" | "result">) => unknown;
  /** Times from the start to the end, in rising order. Steps are shortened to land on them. */
  readonly snapshots?: readonly number[];
  /** Is given the solution at each of those times, with its place in the list. The run waits for it. */
  readonly onSnapshot?: (snapshot: Snapshot, index: number) => void | Promise<void>;
  /** Stops the run between two steps; it then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The keys of `RunOptions`. */
export const RUN_OPTIONS = [
  "cfl",
  "dt",
  "backend",
  "threads",
  "precision",
  "crossCheck",
  "onProgress",
  "onStep",
  "snapshots",
  "onSnapshot",
  "signal",
] as const;

const MAX_THREADS = 256;

/** @throws InputError for options, or a scheme, that do not fit a problem. */
export function checkRun(problem: Problem, scheme: Scheme, options: RunOptions): void {
  entriesOf(options, [], "options", RUN_OPTIONS);
  const { cfl, dt, threads = 1 } = options;
  for (const [key, value] of Object.entries({ cfl, dt }))
    if (value !== undefined && !(Number.isFinite(value) && value > 0))
      throw new InputError(`expected a positive number, found ${describe(value)}`, { path: [key] });
  if (cfl !== undefined && dt !== undefined)
    throw new InputError("cfl and dt both set the step; give only one");
  if (!(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS))
    throw new InputError(`expected a whole number from 1 to ${MAX_THREADS}, found ${describe(threads)}`, {
      path: ["threads"],
    });
  if (typeof (options.crossCheck ?? true) !== "boolean")
    throw new InputError(`expected true or false, found ${describe(options.crossCheck)}`, {
      path: ["crossCheck"],
    });
  checkScheme(scheme);
  const misfit = misfitOf(scheme, problem);
  if (misfit) throw new InputError(`${scheme.name} ${misfit}`, { path: ["scheme"] });
  checkSnapshots(problem, options);
}

function checkSnapshots({ time }: Problem, { snapshots, onSnapshot }: RunOptions): void {
  const path = ["snapshots"];
  if (!snapshots !== !onSnapshot) throw new InputError("snapshots and onSnapshot go together");
  if (!snapshots) return;
  if (time === Infinity)
    throw new InputError("a steady state or a travel time has no times on the way", { path });
  if (!Array.isArray(snapshots))
    throw new InputError(`expected a list of times, found ${describe(snapshots)}`, { path });
  const fault = snapshots.findIndex(
    (at, i) => !(typeof at === "number" && at >= 0 && at <= time && (!i || at > snapshots[i - 1])),
  );
  if (fault >= 0)
    throw new InputError(
      `the times have to rise from 0 to ${brief(time)} at most, and ${describe(snapshots[fault])} does not`,
      { path },
    );
}
