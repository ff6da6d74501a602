import type { Machine, Plan, Precision } from "@hjkit/kernel";
import type { Problem } from "./problems/problem.js";
import type { Split } from "./ranks.js";
import type { Sampled } from "./solution.js";

/** A kind of equation that a scheme may declare. */
export type Equation = Problem["equation"];

/** What a run asks of a scheme. At most one of `cfl` and `dt` is set. */
export interface Settings {
  readonly precision: Precision;
  readonly cfl?: number;
  readonly dt?: number;
}

/** Numbers, text, lists, mappings and typed arrays. Checkpoints store it, so its layout may only grow. */
export type RunState = Readonly<Record<string, unknown>>;

/** A run in progress. */
export interface Evolution {
  readonly time: number;
  readonly steps: number;
  /** Passes over the mesh in the steps that were kept. */
  readonly stages: number;
  /** The share of the run that is done; 1 at its end and never before. */
  readonly progress: number;
  readonly warnings: readonly string[];
  /** Takes one step, which ends no later than `until`. @throws RunError */
  advance(until?: number): void;
  /** The present state, copied out of the machine. */
  result(): Sampled;
  /** All that the run needs to go on. Its arrays may be the machine's own. Without this there are no checkpoints. */
  save?(): RunState;
  /** Goes on from a state of the same problem and scheme. @throws RangeError if it does not fit. */
  restore?(state: RunState): void;
}

/** A scheme applied to a problem: kernels to compile, and how to run them. */
export interface Discretisation {
  readonly plan: Plan;
  readonly points: number;
  /** A rough count of the whole run's arithmetic, by which the back end and threads are chosen. */
  readonly operations: number;
  /** Whether nearly all of that is in sweeps, which threads do not share. */
  readonly sequential?: boolean;
  /** Ways in which this run might go wrong. They become warnings only if its result cannot be cross-checked. */
  readonly doubts?: readonly string[];
  /** The shape of the grid, if the run can be split over ranks, and else why not. */
  readonly splitting?: { readonly shape: readonly number[] } | { readonly refusal: string };
  /**
   * `split` is given only where `splitting` allows it. A `reusable` scheme may be started many times, and `now` is then
   * the problem with the end time and the initial data of this run.
   */
  start(machine: Machine, split?: Split, now?: Problem): Evolution;
}

/** A whole numerical method. */
export interface Scheme {
  readonly name: string;
  readonly equations: readonly Equation[];
  readonly dimensions: readonly number[];
  readonly meshes: readonly ("grid" | "triangles")[];
  /** The order in space on smooth data. */
  readonly order: number;
  /** Like `"Jiang, Peng 2000"`. */
  readonly sources: readonly string[];
  /** Whether raising any initial value lowers no later one. */
  readonly monotone?: boolean;
  /** Whether it reaches the viscosity solution also where H is neither convex nor concave. */
  readonly viscosity?: boolean;
  /** Whether it starts from the values at the problem's points, and honours `reachability`, which is else refused. */
  readonly nodal?: boolean;
  /** Whether it finds steady states only. */
  readonly steady?: boolean;
  /**
   * Whether its kernels serve many runs of a prepared problem. It then reads the end time and the values of arrays only
   * in kernels, in `start` and through `reuseOf`. If it is `nodal` too, it takes `initialValues` in any run for phi.
   */
  readonly reusable?: boolean;
  /** Is given only problems of its `equations`. @throws InputError if the scheme cannot solve this one. */
  discretise(problem: Problem, settings: Settings): Discretisation;
}
