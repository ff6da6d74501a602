import type { RunOptions, Sampled } from "@hjkit/core";
import { reach, solve, type Reach, type Solution } from "hjkit";
import { faultOf } from "./fault.js";
import { Frames } from "./frames.js";
import type { Fault } from "./messages.js";
import type { Posed } from "./pose.js";

type State = Parameters<NonNullable<RunOptions["onStep"]>>[0];

/** The horizons that a game keeps for its trajectories, as far as this many numbers go. */
const HORIZONS = 48;
const HISTORY_NUMBERS = 12e6;

function historyFor({ problem }: Posed): number {
  const points = problem.axes.reduce((all, { cells }) => all * (cells + 1), 1);
  return problem.time === Infinity ? 0 : Math.min(HORIZONS, Math.ceil(HISTORY_NUMBERS / points));
}

/** Sweeps refuse to give a state before their end. */
function stateOf(state: State): Sampled | undefined {
  try {
    return state.result();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A solve that steps only while it is asked to. Its steps are those of an unbroken run, so its numbers are too. */
export class Run {
  readonly frames = new Frames();
  solution?: Solution;
  game?: Reach;
  fault?: Fault;
  seconds = 0;
  private position = 0;
  private isEnough: (position: number) => boolean = () => true;
  private resume = (): void => {};
  private halted = (): void => {};

  constructor(readonly posed: Posed) {}

  get isOver(): boolean {
    return !!(this.solution ?? this.fault);
  }

  /** Compiles, and stops at the initial state. */
  start(): Promise<void> {
    return new Promise((halted) => {
      this.halted = halted;
      void this.solve()
        .catch((error) => (this.fault = faultOf(error)))
        .then(() => this.halted());
    });
  }

  /** Takes one step, and more until it is enough. */
  async advance(isEnough: (position: number) => boolean): Promise<void> {
    if (this.isOver) return;
    const began = performance.now();
    await new Promise<void>((halted) => {
      [this.isEnough, this.halted] = [isEnough, halted];
      this.resume();
    });
    this.seconds += (performance.now() - began) / 1000;
  }

  private async solve(): Promise<void> {
    const { file, problem, scheme } = this.posed;
    // The js back end needs eval, so it is no fallback.
    const options = {
      scheme,
      backend: "wasm",
      estimate: true,
      onStep: (state: State) => this.onStep(state),
    } as const;
    if ("reachability" in problem && problem.reachability)
      this.game = await reach(file, { ...options, history: historyFor(this.posed) });
    const state = (this.solution = this.game?.solution ?? (await solve(file, options)));
    this.frames.add({ position: 1, time: state.time, steps: state.report.steps, state });
  }

  private onStep(state: State): Promise<void> | undefined {
    const { time, steps, progress } = state;
    if (progress >= 1) return undefined;
    // The way to a steady state has setbacks.
    const position = (this.position = Math.max(this.position, progress));
    const stops = this.isEnough(position);
    if (stops || this.frames.isDue(steps)) this.frames.add({ position, time, steps, state: stateOf(state) });
    if (!stops) return undefined;
    this.halted();
    return new Promise((resume) => (this.resume = resume));
  }
}
