import type { ExactSolution } from "@hjkit/core";

/** A solution on a line: given a time, the profile then. */
export type LineSolution = (time: number) => (x: number) => number;

const MAX_REMEMBERED = 2 ** 20;

/** Puts off work until its result is first wanted. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/**
 * A solution on a line, as a function of the mean of a point's coordinates. In d dimensions this solves
 * `phi_t + H(sum of the slopes) = 0`. A grid has few distinct means, so the latest time's are remembered.
 */
export function alongDiagonal(solution: LineSolution): ExactSolution {
  let latest: { time: number; profile: (x: number) => number; known: Map<number, number> } | undefined;
  return (point, time) => {
    if (latest?.time !== time) latest = { time, profile: solution(time), known: new Map() };
    const { profile, known } = latest;
    let sum = 0;
    for (const coordinate of point) sum += coordinate;
    let value = known.get(sum / point.length);
    if (value === undefined) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(sum / point.length, (value = profile(sum / point.length)));
    }
    return value;
  };
}
