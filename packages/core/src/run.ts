import {
  InputError,
  type Errors,
  type Evolution,
  type ExactSolution,
  type Problem,
  type Ranks,
  type Report,
  type RunState,
  type Sampled,
  type Scheme,
  type Solution,
} from "@hjkit/contracts";
import { faultsAt } from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { precisionOf } from "./devices.js";
import { checkMemory, startEngine } from "./engine.js";
import { discretiseAbout, levelFor } from "./level.js";
import { joinErrors, measureErrors } from "./measure-errors.js";
import type { Platform } from "./platform.js";
import { review, type CrossCheck } from "./review.js";
import { stepToEnd } from "./run-loop.js";
import { checkRun, type Keeper, type RunOptions } from "./run-options.js";
import { checkSplit, splitOver } from "./splitting.js";
import { checkEvolution, resultOf } from "./well-formed.js";
/** A coordinate, its table for the kernels, and the least that a state takes. */
const BYTES_PER_AXIS_NODE = 32;

function resume(evolution: Evolution, { name }: Scheme, { from }: Keeper): () => RunState {
  const { save, restore } = evolution;
  if (!save || !restore) throw new InputError(`${name} cannot save its state`, { path: ["scheme"] });
  if (from) faultsAt(["resume"], () => restore.call(evolution, from), "the checkpoint is of another run: ");
  return () => save.call(evolution);
}

/** The errors of a result, where the problem has an exact solution. Doubts about them join the warnings. */
function errorsIn(
  sampled: Sampled,
  problem: Problem,
  warnings: string[],
  ranks?: Ranks,
): Pick<Report, "errors" | "fieldErrors"> {
  const warn = problem.mayBeInfinite ? (doubt: string) => warnings.push(doubt) : undefined;
  function errorsOf(field: Reals, exact: ExactSolution): Errors {
    const own = measureErrors(sampled, field, exact, problem.time, warn);
    return ranks ? joinErrors(ranks.gather({ ...own, size: field.length })) : own;
  }
  const named = Object.entries(("exactFields" in problem && problem.exactFields) || {});
  return {
    ...(problem.exact && { errors: errorsOf(Object.values(sampled.fields)[0], problem.exact) }),
    ...(named.length > 1 && {
      fieldErrors: Object.fromEntries(
        named.map(([name, exact]) => [name, errorsOf(sampled.fields[name], exact)]),
      ),
    }),
  };
}

/** Refuses what can be refused before a scheme sets up. */
function checkBeforeSetUp(problem: Problem, scheme: Scheme, { ranks, memory }: Platform): void {
  if (ranks) checkSplit(problem, scheme, ranks);
  problem.check?.();
  // An exact solution that does not reach this far says so now, and not after the run.
  problem.exact?.(
    problem.axes.map(({ lower }) => lower),
    problem.time,
  );
  // Setting up already takes memory for each node of an axis, which in one dimension is each point.
  checkMemory(
    problem.axes.reduce((bytes, { cells }) => bytes + BYTES_PER_AXIS_NODE * cells, 0),
    memory,
  );
}

/**
 * Solves a problem with a scheme.
 * @throws InputError before the first step, RunError after it.
 */
export async function run(
  problem: Problem,
  scheme: Scheme,
  options: RunOptions = {},
  platform: Platform = {},
  keeper?: Keeper,
  crossCheck?: CrossCheck,
): Promise<Solution> {
  checkRun(problem, scheme, options);
  const { cfl, dt, backend = "auto", threads, signal } = options;
  const precision = precisionOf(options, platform);
  signal?.throwIfAborted();
  if (options.crossCheck && !crossCheck)
    throw new InputError("this needs the solve of hjkit, in one process", { path: ["crossCheck"] });
  checkBeforeSetUp(problem, scheme, platform);
  const { ranks } = platform;
  const began = performance.now();
  const level = levelFor(problem, precision, keeper?.from);
  const discretisation = discretiseAbout(level, problem, scheme, { precision, cfl, dt });
  const split = ranks && splitOver(ranks, scheme, discretisation);
  // A state that is only to be read takes no steps.
  const job = keeper?.isFinished ? { ...discretisation, operations: 0 } : discretisation;
  const engine = await startEngine(job, { backend, precision, threads, split }, platform);
  try {
    const compiled = performance.now();
    const evolution = discretisation.start(engine, split);
    checkEvolution(evolution, scheme);
    const state = keeper && resume(evolution, scheme, keeper);
    const result = (): Sampled => resultOf(evolution, scheme, problem);
    // Kernels that only set a run up do not count if its steps are then taken without any.
    const callsBefore = evolution.progress < 1 ? engine.calls : 0;
    await stepToEnd(evolution, result, options, ranks, state && ((last) => keeper.keep(state, last)));
    checkEvolution(evolution, scheme);
    const hasRun = engine.calls > callsBefore;
    const seconds = { compile: (compiled - began) / 1000, solve: (performance.now() - compiled) / 1000 };
    const { time, steps, stages } = evolution;
    const warnings = [...evolution.warnings];
    if (!hasRun && steps && !keeper?.from && (backend !== "auto" || engine.threads > 1))
      warnings.push(
        `the steps of ${scheme.name} call no kernel, so they ran as plain JavaScript on one thread`,
      );
    const sampled = result();
    const measured = errorsIn(sampled, problem, warnings, ranks);
    const finished = {
      problem,
      scheme,
      discretisation,
      result: sampled,
      steps,
      errors: measured.errors,
      ranks,
    };
    warnings.push(...(await review(finished, options.crossCheck === false ? undefined : crossCheck)));
    const report: Report = {
      scheme: scheme.name,
      backend: hasRun ? engine.backend : "none",
      threads: hasRun ? engine.threads : 1,
      precision,
      ...(split && { ranks: split.ranks.size, blocks: split.blocks }),
      points: discretisation.points,
      steps,
      stages,
      time,
      seconds,
      ...measured,
      ...(warnings.length > 0 && { warnings }),
    };
    if (state) await keeper.keep(state, report);
    const [values] = Object.values(sampled.fields);
    return { ...sampled, values, time, ...(problem.time === Infinity && { steady: true }), report };
  } finally {
    await engine.close();
  }
}
