import type { Operand } from "@hjkit/expr";

/**
 * How a scheme gets what it derives from a problem's numbers, so that its kernels can serve later runs with others.
 * Each function is called at once. For a prepared problem it is called again before each run, with that run's problem.
 */
export interface Reuse<Problem> {
  /** Numbers for kernels. Their count must not change. */
  numbers(compute: (now: Problem) => readonly number[]): Operand[];
  /** The values of a fixed field. Their count must not change. */
  array(compute: (now: Problem) => ArrayLike<number>): ArrayLike<number>;
  /** A decision or a check. The scheme is applied anew if its outcome, which JSON must be able to hold, changes. */
  assume<T>(compute: (now: Problem) => T): T;
  /** What bears on the speed alone. It is not found again. */
  guess<T>(compute: () => T): T;
}

/** Present in a prepared problem. */
export type Reusing = <Problem extends object>(problem: Problem) => Reuse<Problem>;

/** What a scheme derives a problem's numbers through. */
export const reuseOf = <Problem extends { readonly reusing?: Reusing }>(problem: Problem): Reuse<Problem> =>
  problem.reusing?.(problem) ?? {
    numbers: (compute) => [...compute(problem)],
    array: (compute) => compute(problem),
    assume: (compute) => compute(problem),
    guess: (compute) => compute(),
  };
