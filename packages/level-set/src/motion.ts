import { InputError, type Solution } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import { defineProblem, type ProblemDefinition } from "@hjkit/problem";
import { reinitialise } from "./distance.js";
import type { Solver } from "./front.js";

/** The options of `moveFront`. */
export interface MotionOptions extends RunOptions {
  /** Makes phi a signed distance again after each stretch of about this much time, but not at the end. Default: never. */
  readonly reinitialiseEvery?: number;
}

const TIME = /(?<![\p{L}\d_])t(?![\p{L}\d_])/gu;

/** The same keys for a run whose clock starts at 0 when the problem's stands at `start`. */
function later<T>(value: T, start: number): T {
  if (typeof value === "string") return value.replace(TIME, `(t + ${start})`) as T;
  if (Array.isArray(value)) return value.map((entry) => later(entry, start)) as T;
  if (typeof value !== "object" || !value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, later(entry, start)])) as T;
}

/** Moves a front, given by the keys `front` and `motion`. The report counts the steps and seconds of all stretches. */
export async function moveFront(
  solve: Solver,
  problem: ProblemDefinition,
  options: MotionOptions = {},
): Promise<Solution> {
  const { reinitialiseEvery: every, onProgress, onStep, ...plain } = options;
  if (problem.front === undefined) throw new InputError('the key "front" is missing', { path: [] });
  if (every === undefined) return solve(problem, { ...plain, onProgress, onStep });
  const { time: end, exact } = defineProblem(problem);
  if (!(every > 0 && end / every <= 1e6))
    throw new InputError(
      "reinitialiseEvery must be positive, with an end time at most a million times as long",
    );
  if (exact)
    throw new InputError("reinitialising changes phi away from the front, so it has no exact values", {
      path: ["exact"],
    });

  if (plain.snapshots) throw new InputError("snapshots does not go with reinitialiseEvery");
  const { motion, boundary, parameters = {} } = problem;
  // The other parameters are arrays and files, whose text is names and not formulas.
  const formulas = Object.fromEntries(
    Object.entries(parameters).filter(([, own]) => typeof own === "string"),
  );
  const { backend, threads, precision, signal } = plain;
  const count = Math.max(1, Math.round(end / every));
  const total = { steps: 0, stages: 0, seconds: { compile: 0, solve: 0 } };
  const warnings = new Set<string>();
  for (let i = 0, { front } = problem; ; i++) {
    const start = (i * end) / count;
    const shifted = {
      ...later({ motion, boundary }, start),
      parameters: { ...parameters, ...later(formulas, start) },
    };
    const stretch = await solve(
      { ...problem, ...(i && shifted), front, time: end / count },
      {
        ...plain,
        onProgress: ({ time, steps, fraction }) =>
          onProgress?.({ time: start + time, steps: total.steps + steps, fraction: (i + fraction) / count }),
        onStep: (state) =>
          onStep?.({
            time: start + state.time,
            steps: total.steps + state.steps,
            progress: (i + state.progress) / count,
            result: () => state.result(),
          }),
      },
    );
    const { report } = stretch;
    total.steps += report.steps;
    total.stages += report.stages;
    total.seconds.compile += report.seconds.compile;
    total.seconds.solve += report.seconds.solve;
    for (const warning of report.warnings ?? []) warnings.add(warning);
    if (i === count - 1)
      return {
        ...stretch,
        time: end,
        report: { ...report, ...total, time: end, ...(warnings.size && { warnings: [...warnings] }) },
      };
    // A front that has vanished has no distances, and stays as it is.
    const { values } = stretch;
    const isThere = values.some((value) => value <= 0) && values.some((value) => value >= 0);
    front = isThere ? await reinitialise(solve, stretch, { backend, threads, precision, signal }) : stretch;
  }
}
