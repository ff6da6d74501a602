import { InputError, type ExactSolution } from "@hjkit/core";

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
