import { InputError } from "@hjkit/core";
import type { Formula, NodeValues, ProblemDefinition, Solution } from "@hjkit/core";
import { extend, reinitialise, type DistanceOptions, type MotionOptions } from "@hjkit/level-set";
import { reach, type Reach, type ReachOptions } from "@hjkit/reachability";
import { CHECKPOINT_OPTIONS } from "./checkpoints.js";
import { moveEstimatedFront } from "./estimate/reinitialised.js";
import { loadFiles, type FileReader } from "./files.js";
import type { ProblemFile } from "./problem-file.js";
import { asFile, located, replaced } from "./posing.js";
import type { Solve, SolveOptions } from "./solve.js";

type Source = ProblemDefinition | ProblemFile;

/** The tasks of `@hjkit/level-set` and `@hjkit/reachability`, with hjkit's solver and its options. */
export interface Tasks {
  reach(problem: Source, options?: SolveOptions & ReachOptions): Promise<Reach>;
  moveFront(problem: Source, options?: SolveOptions & MotionOptions): Promise<Solution>;
  reinitialise(front: Solution, options?: DistanceOptions): Promise<Solution>;
  extend(
    front: Solution,
    quantity: Formula | NodeValues,
    options?: Omit<DistanceOptions, "precision">,
  ): Promise<Solution>;
}

export function tasksOn(solve: Solve, memory?: number, read?: FileReader): Tasks {
  /** Runs a task on a problem whose keys the options have replaced. */
  async function posed<Options, Result>(
    task: (solver: Solve, problem: ProblemDefinition, options: Options) => Promise<Result>,
    source: Source,
    given: SolveOptions,
  ): Promise<Result> {
    const { scheme, cells, time, parameters, catalogue, ...own } = given;
    if (own.ranks)
      throw new InputError("reach and moveFront need the whole grid in one process; on ranks, use solve");
    const { history, reinitialiseEvery } = own as ReachOptions & MotionOptions;
    const whole = history ? "history" : reinitialiseEvery === undefined ? "" : "reinitialiseEvery";
    const clash = ["tolerance", ...(history ? ["resume"] : [...CHECKPOINT_OPTIONS, "snapshots"])].find(
      (key) => own[key as keyof typeof own] !== undefined,
    );
    if (whole && clash) throw new InputError(`${clash} does not go with ${whole}`);
    const plain = asFile(source);
    const file = await loadFiles(
      { ...plain, definition: replaced(plain.definition, { cells, time, parameters }) },
      read,
    );
    // The scheme is for the problem itself, not for the distances that a task finds on the way.
    const solver: Solve = (problem, options) =>
      solve(problem, { ...options, catalogue, ...(!("speed" in problem) && { scheme }) });
    return task(solver, file.definition, own as Options).catch((error: unknown) => {
      throw located(error, file, given);
    });
  }
  return {
    reach: (problem, options) => posed(reach, problem, { memory, ...options } as SolveOptions),
    moveFront: (problem, options = {}) =>
      posed(
        (solver, keys, own: SolveOptions & MotionOptions) => moveEstimatedFront(solver, keys, own, options),
        problem,
        options,
      ),
    reinitialise: (front, options) => reinitialise(solve, front, options),
    extend: (front, quantity, options) => extend(solve, front, quantity, options),
  };
}
