import { InputError, type ExactSolution } from "@hjkit/contracts";

/** A solution that is known at some times alone. `Infinity` stands for a steady state. */
export function onlyAt(known: readonly number[], profile: (x: number, y: number) => number): ExactSolution {
  return ([x, y], time) => {
    if (known.includes(time)) return profile(x, y);
    const limit = known.includes(Infinity)
      ? "only the steady state is known; for an end time"
      : `it is known only at t = ${known.join(" and ")}; for another time`;
    throw new InputError(`${limit}, write the problem in a file without it`, { path: ["exact"] });
  };
}

/** A solution that holds only up to a time, when its waves meet or reach a boundary. */
export function until(last: number, solution: ExactSolution): ExactSolution {
  return (point, time) => {
    if (time <= last) return solution(point, time);
    throw new InputError(
      `it is known only up to t = ${last}; for a later time, write the problem in a file without it`,
      {
        path: ["exact"],
      },
    );
  };
}
