import type { solve, SolveOptions } from "hjkit";
import { timeSteps } from "./steps.js";

/** How large the cases are. */
export interface Size {
  /** Air3D's intervals per axis. The other groups scale with it. */
  readonly cells: number;
  /** Air3D's end time in its fast cases. Slower ones stop sooner, so that all take about as long. */
  readonly time: number;
}

/** One row. It should run next to the one that it is measured against, since a machine's speed drifts. */
export interface Case {
  readonly name: string;
  readonly against?: string;
  /** Updates a second. */
  measure(): Promise<number>;
  /** The arithmetic operations in one update, for the fraction of the core's peak rate. */
  readonly operations?: number;
  /** Only there to be measured against. */
  readonly unlisted?: boolean;
}

/** Rows that belong together, and a sentence on what they solve. `folder` is for files that they build. */
export type Group = (size: Size, folder: string) => Promise<{ title: string; cases: Case[] }>;

export const rateOf =
  (problem: Parameters<typeof solve>[0], options: SolveOptions) => async (): Promise<number> =>
    (await timeSteps(problem, { threads: 1, ...options })).rate;

/** A scheme on js, for a tenth of the time, and then native against it. */
export const jsAndNative = (problem: Parameters<typeof solve>[0], scheme: string, time: number): Case[] => [
  { name: `${scheme}, js`, measure: rateOf(problem, { scheme, backend: "js", time: time / 10 }) },
  {
    name: `${scheme}, native`,
    against: `${scheme}, js`,
    measure: rateOf(problem, { scheme, backend: "native", time }),
  },
];
