import type { RunOptions } from "@hjkit/core";
import type { Study } from "./study.js";

/** A run took longer than it was allowed. */
export class TooSlow extends Error {}

/** Options that end a run after so many seconds of stepping, or when the signal asks. They serve one run. */
export function within(seconds: number, signal: AbortSignal): RunOptions {
  let began: number | undefined;
  return {
    signal,
    onProgress({ fraction }) {
      began ??= performance.now();
      if (fraction < 1 && performance.now() - began > 1000 * seconds)
        throw new TooSlow(`it was stopped at the time limit of ${seconds} s`);
    },
  };
}

/** A study in which each run has such a limit. */
export const limited = (study: Study, seconds: number, signal: AbortSignal): Study => ({
  ...study,
  solve: (scheme, grid, options) => study.solve(scheme, grid, { ...options, ...within(seconds, signal) }),
});
