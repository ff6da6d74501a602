import { type ProblemDefinition, type Solution } from "@hjkit/core";
import { moveFront, type MotionOptions } from "@hjkit/level-set";
import { pose, type Replacements } from "../posing.js";
import type { Solve } from "../solve.js";
import { estimateFrom } from "./estimate.js";
import { withEstimate } from "./estimator.js";
import { levelsOf, type Level } from "./levels.js";
import { checkEstimateOptions, wantsEstimate, type EstimateOptions } from "./options.js";

/** Moves a front. If it is reinitialised on the way, the estimate is of the whole and not of each stretch. */
export async function moveEstimatedFront(
  solve: Solve,
  definition: ProblemDefinition,
  options: MotionOptions & EstimateOptions,
  replacements: Replacements,
): Promise<Solution> {
  const { estimate, errorField, ...plain } = options;
  const { reinitialiseEvery } = plain;
  if (reinitialiseEvery === undefined) return moveFront(solve, definition, options);
  checkEstimateOptions({ estimate, errorField });
  const solution = await moveFront(solve, definition, plain);
  if (!wantsEstimate(options)) return solution;
  const posed = pose(definition, replacements);
  function solveOn(level: Level): Promise<Solution> {
    const counts = posed.problem.axes.map(({ name }, k) => [name, level.coarsened?.cells[k]]);
    const own = { ...level.options, threads: options.threads, crossCheck: false, reinitialiseEvery };
    return moveFront(solve, { ...definition, cells: Object.fromEntries(counts) }, own);
  }
  const levels = { ...levelsOf(posed, options), witness: undefined };
  return withEstimate(solution, () => estimateFrom(solution, posed.problem, levels, solveOn), options);
}
