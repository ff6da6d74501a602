import {
  InputError,
  reuseOf,
  type Discretisation,
  type Problem,
  type RunState,
  type Scheme,
} from "@hjkit/contracts";
import type { Split } from "@hjkit/contracts/internal";
import type { Precision } from "@hjkit/kernel";
import { precisionOf } from "./devices.js";
import { checkMemory, startEngine, type Engine } from "./engine.js";
import { discretiseAbout, levelFor } from "./level.js";
import type { Platform } from "./platform.js";
import { checkRun, type RunOptions } from "./run-options.js";
import { checkSplit, splitOver } from "./splitting.js";

/** A scheme applied to a problem. */
export interface Traced {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly precision: Precision;
  readonly discretisation: Discretisation;
  readonly split?: Split;
  /** What it took to get this far. */
  readonly seconds: number;
}

/** A run that is ready for its first step. Its engine has to be closed. */
export interface Compiled extends Traced {
  readonly engine: Engine;
  /** Whether its kernels serve many runs, so that its problem may not be the one that was discretised. */
  readonly isShared?: boolean;
}

/** A coordinate, its table for the kernels, and the least that a state takes. */
const BYTES_PER_AXIS_NODE = 32;

/** Refuses what can be refused before a scheme sets up. Gives the run's precision. */
function checkBeforeSetUp(
  problem: Problem,
  scheme: Scheme,
  options: RunOptions,
  platform: Platform,
): Precision {
  checkRun(problem, scheme, options);
  const precision = precisionOf(options, platform);
  options.signal?.throwIfAborted();
  if (platform.ranks) checkSplit(problem, scheme, platform.ranks);
  problem.check?.();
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
  return precision;
}

/** Applies a scheme to a problem, or to what a checkpoint's `state` is of. @throws InputError */
export function traceRun(
  problem: Problem,
  scheme: Scheme,
  options: RunOptions,
  platform: Platform,
  state?: RunState,
): Traced {
  const reuse = reuseOf(problem);
  const precision = reuse.assume((now) => checkBeforeSetUp(now, scheme, options, platform));
  const began = performance.now();
  const level = reuse.assume((now) => levelFor(now, precision, state));
  if (level && problem.reusing) throw new InputError("data that are solved about a level are compiled in");
  const { cfl, dt } = options;
  const discretisation = discretiseAbout(level, problem, scheme, { precision, cfl, dt });
  const split = platform.ranks && splitOver(platform.ranks, scheme, discretisation);
  return { problem, scheme, precision, discretisation, split, seconds: (performance.now() - began) / 1000 };
}

/** What else decides how a run is compiled. */
export interface Compiling {
  /** How often it is expected to run: never, if it is a state that is only to be read. Default: once. */
  readonly runs?: number;
  /** Is called if it waits for another process, as for a C compiler. */
  readonly meanwhile?: () => void;
}

/** Compiles its kernels. @throws InputError */
export async function compileRun(
  traced: Traced,
  { backend = "auto", threads }: RunOptions,
  platform: Platform,
  { runs = 1, meanwhile }: Compiling = {},
): Promise<Compiled> {
  const { discretisation, precision, split } = traced;
  const began = performance.now();
  const job = { ...discretisation, operations: runs && runs * discretisation.operations };
  const engine = await startEngine(job, { backend, precision, threads, split, meanwhile }, platform);
  return { ...traced, engine, seconds: traced.seconds + (performance.now() - began) / 1000 };
}
