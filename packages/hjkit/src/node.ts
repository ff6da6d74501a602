// What `import "hjkit"` gives under Node.
import { createRequire } from "node:module";
import { availableParallelism, totalmem } from "node:os";
import { pathToFileURL } from "node:url";
import type { Sampled } from "@hjkit/core";
import { query as queryOn, type Answers, type Points } from "@hjkit/core/internal";
import { BackendError, type Backend, type Spawn } from "@hjkit/kernel";

import type { Store } from "./checkpoints.js";
import type { FileReader } from "./files.js";
import { preparerOn, type Prepare } from "./prepare.js";
import { loadWith, type LoadOptions, type SavedSolution } from "./saved-solutions.js";
import { solverOn, type Solve } from "./solve.js";
import { surveyorOn } from "./survey/survey.js";
import type { RunSurvey } from "./survey/types.js";
import { tasksOn, type Tasks } from "./tasks.js";

export * from "./portable.js";

async function native(): Promise<Backend> {
  const module = await import("@hjkit/native").catch((cause: Error) => {
    throw new BackendError(`the package @hjkit/native could not be loaded: ${cause.message}`, { cause });
  });
  return module.native();
}

const spawn: Spawn = async (invitation) => (await import("@hjkit/kernel/node")).spawnWorker(invitation);

const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);

const read: FileReader = async (name, beside) => (await import("@hjkit/io/node")).readBytes(name, beside);

const store = (): Promise<Store> => import("@hjkit/io/internal/node");

const platform = { native, spawn, cores: availableParallelism(), memory };

/** Solves a problem, given as its keys or as a parsed file. @throws InputError for bad input; RunError if the run blows up. */
export const solve: Solve = solverOn({ platform, read, store });

/** Compiles a problem once, for many runs with other parameters, initial data and end times. */
export const prepare: Prepare = preparerOn({ platform, read });

/** A solution's fields and gradient at many points, in one compiled call. @throws InputError for a point outside the domain. */
export const query = (solution: Sampled, points: Points): Promise<Answers> =>
  queryOn(solution, points, platform);

/** Reads a saved solution or a checkpoint, for queries. @throws InputError for a file that is damaged or of another kind. */
export const loadSolution = async (path: string, options?: LoadOptions): Promise<SavedSolution> =>
  loadWith(await store(), platform, path, options);
export type { SavedSolution };

const shotsModule = (): string =>
  pathToFileURL(createRequire(import.meta.url).resolve("@hjkit/sweeping/shots")).href;

/** The travel times from many shots to many receivers, with their misfit and its gradient. */
export const survey: RunSurvey = surveyorOn({ platform, read, shotsModule });

const tasks = tasksOn(solve, memory, read);

/** Solves a problem that has `dynamics`, for its set, controls and trajectories. */
export const reach: Tasks["reach"] = tasks.reach;
/** Moves a `front`, and reinitialises it on the way if asked to. */
export const moveFront: Tasks["moveFront"] = tasks.moveFront;
/** The signed distance from a front, which stays in place. */
export const reinitialise: Tasks["reinitialise"] = tasks.reinitialise;
/** Carries a quantity off a front, so that it is constant along the normals. */
export const extend: Tasks["extend"] = tasks.extend;
