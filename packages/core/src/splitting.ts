import { InputError, type Discretisation, type Problem, type Ranks, type Scheme } from "@hjkit/contracts";
import { faultsAt, type Split } from "@hjkit/contracts/internal";
import { MAX_POINTS } from "@hjkit/problem/internal";

const opening = ({ name }: Scheme, { size }: Ranks): string => `${name} cannot be split over ${size} ranks: `;

function refuse(scheme: Scheme, ranks: Ranks, cause: string): never {
  throw new InputError(opening(scheme, ranks) + cause, { path: ["scheme"] });
}

/** Refuses what is known not to split, before a scheme sets up for the whole mesh. */
export function checkSplit(problem: Problem, scheme: Scheme, ranks: Ranks): void {
  const cause = problem.unsplittable ?? (scheme.steady && "a sweep visits the points one after another");
  if (cause) refuse(scheme, ranks, `${cause}; run it as one process`);
}

/** This rank's part of a run. @throws InputError */
export function splitOver(ranks: Ranks, scheme: Scheme, { plan, splitting }: Discretisation): Split {
  if (!splitting) refuse(scheme, ranks, "it does not say how its result is made from blocks");
  if ("refusal" in splitting) refuse(scheme, ranks, splitting.refusal);
  const split = faultsAt([], () => ranks.split(plan, splitting.shape), opening(scheme, ranks));
  if (ranks.some(Object.values(split.plan.arrays).some(({ size }) => size > MAX_POINTS)))
    throw new InputError(`a block and its halo have more than ${MAX_POINTS} points; use more ranks`, {
      path: ["cells"],
    });
  return split;
}
