import {
  InputError,
  type Errors,
  type Evolution,
  type ExactSolution,
  type Problem,
  type Ranks,
  type Report,
  type RunState,
  type Scheme,
  type Solution,
} from "@hjkit/contracts";
import { faultsAt } from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { isConvexOrConcaveProblem, mayHaveInflection, refuseJumps } from "@hjkit/problem/internal";
import { checkMemory, startEngine, type Platform } from "./engine.js";
import { joinErrors, measureErrors } from "./measure-errors.js";
import { checkRun, type Keeper, type RunOptions } from "./run-options.js";
import { checkSplit, splitOver } from "./splitting.js";

const PAUSE_EVERY_MS = 50;
/** A coordinate, its table for the kernels, and the least that a state takes. */
const BYTES_PER_AXIS_NODE = 32;

/** Lets timers, signals and messages through. */
const pause = (): Promise<void> =>
  new Promise((resume) => (typeof setImmediate === "function" ? setImmediate(resume) : setTimeout(resume)));

function resume(evolution: Evolution, { name }: Scheme, { from }: Keeper): () => RunState {
  const { save, restore } = evolution;
  if (!save || !restore) throw new InputError(`${name} cannot save its state`, { path: ["scheme"] });
  if (from) faultsAt(["resume"], () => restore.call(evolution, from), "the checkpoint is of another run: ");
  return () => save.call(evolution);
}

async function stepToEnd(
  evolution: Evolution,
  options: RunOptions,
  ranks?: Ranks,
  keep?: (last?: "stopped") => Promise<void>,
): Promise<void> {
  const { onProgress, onStep, snapshots = [], onSnapshot, signal } = options;
  // Each rank has its own clock and signals, and all have to stop after the same step.
  const anywhere = (holds = false): boolean => ranks?.some(holds) ?? holds;
  let next = snapshots.filter((at) => at < evolution.time).length;
  await onStep?.(evolution);
  for (;;) {
    const { time, steps, progress: fraction } = evolution;
    if (time === snapshots[next]) {
      const sampled = evolution.result();
      await onSnapshot?.({ ...sampled, values: Object.values(sampled.fields)[0], time }, next++);
    }
    onProgress?.({ time, steps, fraction });
    await pause();
    const stopped = anywhere(signal?.aborted);
    if (stopped || fraction < 1) await keep?.(stopped ? "stopped" : undefined);
    if (stopped) signal?.throwIfAborted();
    if (fraction >= 1) return;
    const until = performance.now() + PAUSE_EVERY_MS;
    do {
      evolution.advance(snapshots[next]);
      if (onStep) await onStep(evolution);
      if (evolution.time > snapshots[next])
        throw new InputError("this scheme cannot stop at a chosen time", { path: ["snapshots"] });
    } while (
      evolution.progress < 1 &&
      evolution.time !== snapshots[next] &&
      !anywhere(performance.now() >= until)
    );
  }
}

/** A wrong kink looks like a right one, so only an exact solution can stand in for this warning. */
function viscosityDoubts(problem: Problem, { name, viscosity }: Scheme): string[] {
  if (viscosity || problem.exact || !problem.time) return [];
  if (problem.equation === "conservation-law" && mayHaveInflection(problem))
    return [
      `the flux is not shown to be convex or concave, so ${name} may settle on a wrong solution at a shock; compare with the default scheme`,
    ];
  if (problem.equation !== "hamilton-jacobi") return [];
  // Games default to an unguarded scheme, which has measured better on them.
  if (problem.reachability || isConvexOrConcaveProblem(problem)) return [];
  return [
    `H is not shown to be convex or concave, so ${name} may settle on a wrong solution at a kink; compare with the default scheme`,
  ];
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
): Promise<Solution> {
  checkRun(problem, scheme, options);
  const { cfl, dt, backend = "auto", precision = "f64", signal } = options;
  signal?.throwIfAborted();
  const { ranks } = platform;
  if (ranks) checkSplit(problem, scheme, ranks);
  refuseJumps(problem);
  // An exact solution that does not reach this far says so now, and not after the run.
  problem.exact?.(
    problem.axes.map(({ lower }) => lower),
    problem.time,
  );
  // Setting up already takes memory for each node of an axis, which in one dimension is each point.
  checkMemory(
    problem.axes.reduce((bytes, { cells }) => bytes + BYTES_PER_AXIS_NODE * cells, 0),
    platform.memory,
  );
  const began = performance.now();
  const discretisation = scheme.discretise(problem, { precision, cfl, dt });
  const split = ranks && splitOver(ranks, scheme, discretisation);
  // A state that is only to be read takes no steps.
  const isOver = keeper?.isFinished;
  const engine = await startEngine(
    isOver ? { ...discretisation, operations: 0 } : discretisation,
    { backend, precision, threads: options.threads, split },
    platform,
  );
  try {
    const compiled = performance.now();
    const evolution = discretisation.start(engine.machine, split);
    const state = keeper && resume(evolution, scheme, keeper);
    await stepToEnd(evolution, options, ranks, state && ((last) => keeper.keep(state, last)));
    const seconds = { compile: (compiled - began) / 1000, solve: (performance.now() - compiled) / 1000 };
    const { time, steps, stages } = evolution;
    const warnings = [...evolution.warnings, ...viscosityDoubts(problem, scheme)];
    const sampled = evolution.result();
    const [values] = Object.values(sampled.fields);
    const named = Object.entries(("exactFields" in problem && problem.exactFields) || {});
    const warn = problem.equation === "eikonal" ? (doubt: string) => warnings.push(doubt) : undefined;
    function errorsOf(field: Reals, exact: ExactSolution): Errors {
      const own = measureErrors(sampled, field, exact, problem.time, warn);
      return ranks ? joinErrors(ranks.gather({ ...own, size: field.length })) : own;
    }
    const report: Report = {
      ...{ scheme: scheme.name, backend: engine.backend, threads: engine.threads, precision },
      ...(split && { ranks: split.ranks.size, blocks: split.blocks }),
      ...{ points: discretisation.points, steps, stages, time, seconds },
      ...(problem.exact && { errors: errorsOf(values, problem.exact) }),
      ...(named.length > 1 && {
        fieldErrors: Object.fromEntries(
          named.map(([name, exact]) => [name, errorsOf(sampled.fields[name], exact)]),
        ),
      }),
      ...(warnings.length > 0 && { warnings }),
    };
    if (state) await keeper.keep(state, report);
    return { ...sampled, values, time, ...(problem.time === Infinity && { steady: true }), report };
  } finally {
    await engine.machine.close();
  }
}
