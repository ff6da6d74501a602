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
import { compileRun, traceRun, type Compiled } from "./compile-run.js";
import { joinErrors, measureErrors } from "./measure-errors.js";
import type { Platform } from "./platform.js";
import { review, type CrossCheck } from "./review.js";
import { stepToEnd } from "./run-loop.js";
import type { Keeper, RunOptions } from "./run-options.js";
import { checkEvolution, resultOf } from "./well-formed.js";

/** Estimates a run's error from other runs. */
export interface Estimator {
  /** Starts to compile those, while the run itself waits for a compiler. */
  compile(): void;
  /** Resolves once all that was started so has ended. It never rejects. */
  whenCompiled(): Promise<void>;
  /** The same solution with its estimate. `bytes` is the memory that its run took. */
  addTo(solution: Solution, bytes: number): Promise<Solution>;
}

/** What goes with a run beyond its options. */
export interface Around {
  readonly keeper?: Keeper;
  readonly crossCheck?: CrossCheck;
  readonly estimator?: Estimator;
  /** Whether only its values are wanted, to check another run by. It is then not reviewed itself. */
  readonly isAside?: boolean;
  /** Is called once the run has started, before its first step. */
  readonly onStart?: () => void;
}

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

/** Steps a compiled run to its end, and reviews the result. @throws RunError */
export async function finishRun(
  compiled: Compiled,
  options: RunOptions,
  { keeper, crossCheck, estimator, isAside, onStart }: Around = {},
): Promise<Solution> {
  const { problem, scheme, precision, discretisation, engine, split } = compiled;
  const ranks = split?.ranks;
  const began = performance.now();
  // A single run keeps the problem that the scheme has discretised, which one that wraps another may have changed.
  const evolution = discretisation.start(engine, split, compiled.isShared ? problem : undefined);
  checkEvolution(evolution, scheme);
  onStart?.();
  const state = keeper && resume(evolution, scheme, keeper);
  const result = (): Sampled => resultOf(evolution, scheme, problem);
  // Kernels that only set a run up do not count if its steps are then taken without any.
  const callsBefore = evolution.progress < 1 ? engine.calls : 0;
  await stepToEnd(evolution, result, options, ranks, state && ((last) => keeper.keep(state, last)));
  checkEvolution(evolution, scheme);
  const hasRun = engine.calls > callsBefore;
  const seconds = { compile: compiled.seconds, solve: (performance.now() - began) / 1000 };
  const { time, steps, stages } = evolution;
  const warnings = [...evolution.warnings];
  if (!hasRun && steps && !keeper?.from && ((options.backend ?? "auto") !== "auto" || engine.threads > 1))
    warnings.push(
      `the steps of ${scheme.name} call no kernel, so they ran as plain JavaScript on one thread`,
    );
  const sampled = result();
  const measured = isAside ? {} : errorsIn(sampled, problem, warnings, ranks);
  const finished = {
    problem,
    scheme,
    discretisation,
    result: sampled,
    steps,
    errors: measured.errors,
    ranks,
  };
  if (!isAside)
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
  const [values] = Object.values(sampled.fields);
  const plain: Solution = {
    ...sampled,
    values,
    time,
    ...(problem.time === Infinity && { steady: true }),
    report,
  };
  let solution = plain;
  try {
    solution = (await estimator?.addTo(plain, engine.bytes)) ?? plain;
  } finally {
    // The run itself is done, even if its estimate is stopped.
    if (state) await keeper.keep(state, solution);
  }
  return solution;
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
  checks: Omit<Around, "keeper"> = {},
): Promise<Solution> {
  if (options?.crossCheck === true && !checks.crossCheck)
    throw new InputError("this needs the solve of hjkit, in one process", { path: ["crossCheck"] });
  const { estimator } = checks;
  const meanwhile = estimator && ((): void => estimator.compile());
  const traced = traceRun(problem, scheme, options, platform, keeper?.from);
  const compiled = await compileRun(traced, options, platform, {
    runs: keeper?.isFinished ? 0 : 1,
    meanwhile,
  });
  try {
    await estimator?.whenCompiled();
    return await finishRun(compiled, options, { keeper, ...checks });
  } finally {
    await compiled.engine.close();
  }
}
