import { InputError, type HamiltonJacobiProblem, type Solution } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import { interpolantWithGaps } from "@hjkit/mesh/internal";
import { defineProblem, type ProblemDefinition } from "@hjkit/problem";
import { gridOf } from "@hjkit/problem/internal";
import { filter, type FilterOptions } from "./filter.js";
import { History, type ReachSnapshot } from "./history.js";
import { Policy } from "./policy.js";
import { System, type Inputs, type State } from "./system.js";
import { trajectory, type Trajectory, type TrajectoryOptions } from "./trajectory.js";

/** Solves a problem. The `solve` of hjkit is one. */
export type Solver = (problem: ProblemDefinition, options: RunOptions) => Promise<Solution>;

/** The options of `reach`. */
export interface ReachOptions extends RunOptions {
  /** Also keeps the values at this many shorter horizons, from 0 on and about evenly spaced. Default: 0. */
  readonly history?: number;
  /** The bytes that the run and its history may take. Default: no limit but the solver's. */
  readonly memory?: number;
}

/**
 * A solved reachability problem. `time` is the system's own. It defaults to that of the result: 0 for a backward
 * set, and the horizon for a forward one. Other times need `history`, except for a fixed tube that is to be avoided.
 */
export interface Reach {
  readonly solution: Solution;
  /** The values that were kept, by rising horizon. The last is the solution's. */
  readonly history: readonly ReachSnapshot[];
  /** At most 0 inside the set. */
  value(state: State, time?: number): number;
  gradient(state: State, time?: number): number[];
  contains(state: State, time?: number): boolean;
  /** The optimal control. An input that makes no difference is at the centre of its bounds. */
  control(state: State, time?: number): Inputs;
  /** The worst disturbance. */
  disturbance(state: State, time?: number): Inputs;
  /** The shortest horizon at which the state is in the set, or infinity. It needs the key `timeToReach`. */
  timeToReach(state: State): number;
  /** Runs the system in closed loop from a state at t = 0. */
  trajectory(from: State, options?: TrajectoryOptions): Trajectory;
  /** The wanted control if it is safe, and else one that is. */
  filter(state: State, wanted: Inputs, options?: FilterOptions): Inputs;
}

/** Three registers and the result. */
const ARRAYS_OF_A_RUN = 4;

function checkHistory(
  problem: HamiltonJacobiProblem,
  { history = 0, memory = Infinity, precision }: ReachOptions,
): void {
  const path = ["history"];
  if (!(Number.isInteger(history) && history >= 0))
    throw new InputError(`expected a whole number of at least 0, found ${history}`, { path });
  if (history && problem.time === Infinity)
    throw new InputError("a steady state has no horizons to keep", { path });
  const arrays = ARRAYS_OF_A_RUN + history + (problem.reachability?.timeToReach ? 4 : 0);
  const bytes = arrays * gridOf(problem.axes).size * (precision === "f32" ? 4 : 8);
  if (bytes <= memory) return;
  const [needed, present] = [bytes, memory].map((amount) => (amount / 2 ** 30).toPrecision(3));
  const advice = `use fewer cells${history ? ", less history" : ""} or precision f32`;
  throw new InputError(`this needs ${needed} GiB of memory, and there are ${present}; ${advice}`, {
    path: ["cells"],
  });
}

/** Solves a problem that has `dynamics`. @throws InputError, RunError */
export async function reach(
  solve: Solver,
  definition: ProblemDefinition,
  options: ReachOptions = {},
): Promise<Reach> {
  const problem = defineProblem(definition);
  if (problem.equation !== "hamilton-jacobi" || !problem.reachability)
    throw new InputError('the key "dynamics" is missing', { path: [] });
  checkHistory(problem, options);
  const { history: count = 0, onStep } = options;
  const snapshots: ReachSnapshot[] = [];
  let due = 0;
  const solution = await solve(definition, {
    ...Object.fromEntries(Object.entries(options).filter(([key]) => key !== "history" && key !== "memory")),
    async onStep(state) {
      await onStep?.(state);
      const passed = (count * state.time) / problem.time;
      if (!count || !(passed >= due && passed < count)) return;
      const sampled = state.result();
      snapshots.push({ ...sampled, fields: { phi: sampled.fields.phi }, horizon: state.time });
      due = Math.floor(passed) + 1;
    },
  });
  snapshots.push({ ...solution, horizon: solution.time });

  const system = new System(problem.reachability.game);
  const policy = new Policy(system, new History(snapshots), solution.axes);
  const now = policy.defaultTime;
  const times =
    solution.fields.time_to_reach && interpolantWithGaps(solution, solution.fields.time_to_reach, 1);
  return {
    solution,
    history: snapshots,
    value: (state, time = now) => policy.value(state, time),
    gradient: (state, time = now) => policy.gradient(state, time),
    contains: (state, time = now) => policy.value(state, time) <= 0,
    control: (state, time = now) => system.named("control", policy.best("control", state, time)),
    disturbance: (state, time = now) => system.named("disturbance", policy.best("disturbance", state, time)),
    timeToReach(state) {
      if (!times) throw new InputError("the times were not kept; give the problem the key timeToReach: true");
      return times.at(state);
    },
    trajectory: (from, own = {}) => trajectory(policy, from, own),
    filter: (state, wanted, own = {}) => filter(policy, state, wanted, own),
  };
}
