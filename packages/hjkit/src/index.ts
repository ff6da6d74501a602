import type { Sampled } from "@hjkit/core";
import { query as queryOn, type Answers, type Points } from "@hjkit/core/internal";
import type { Spawn } from "@hjkit/kernel";
import { preparerOn, type Prepare } from "./prepare.js";
import { solverOn, type Solve } from "./solve.js";
import { surveyorOn } from "./survey/survey.js";
import type { RunSurvey } from "./survey/types.js";
import { tasksOn, type Tasks } from "./tasks.js";

export * from "./portable.js";

const spawn: Spawn = async (invitation) => (await import("@hjkit/kernel/browser")).spawnWorker(invitation);

// Shared memory needs an isolated page, and a page's own thread may not wait for others.
const hasThreads =
  globalThis.crossOriginIsolated && "WorkerGlobalScope" in globalThis && "Worker" in globalThis;

const host = { platform: hasThreads ? { spawn, cores: navigator.hardwareConcurrency } : {} };

/** Solves a problem. It can use threads under Node and in a worker of an isolated page, and the native back end under Node. */
export const solve: Solve = solverOn(host);

/** Compiles a problem once, for many runs with other parameters, initial data and end times. */
export const prepare: Prepare = preparerOn(host);

/** A solution's fields and gradient at many points, in one compiled call. @throws InputError for a point outside the domain. */
export const query = (solution: Sampled, points: Points): Promise<Answers> =>
  queryOn(solution, points, host.platform);

/** The travel times from many shots to many receivers, with their misfit and its gradient. */
export const survey: RunSurvey = surveyorOn(host);

const tasks = tasksOn(solve);

/** Solves a problem that has `dynamics`, for its set, controls and trajectories. */
export const reach: Tasks["reach"] = tasks.reach;
/** Moves a `front`, and reinitialises it on the way if asked to. */
export const moveFront: Tasks["moveFront"] = tasks.moveFront;
/** The signed distance from a front, which stays in place. */
export const reinitialise: Tasks["reinitialise"] = tasks.reinitialise;
/** Carries a quantity off a front, so that it is constant along the normals. */
export const extend: Tasks["extend"] = tasks.extend;
