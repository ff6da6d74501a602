import type { ConservationProblem, HamiltonJacobiProblem, Problem, Scheme } from "@hjkit/contracts";
import { refuseJumpsOfFlux, refuseJumpsOfH } from "./continuity.js";
import { isConvexOrConcaveProblem, mayHaveInflection } from "./traits.js";

/** A wrong kink or shock looks like a right one, so only an exact solution can stand in for a warning. */
const isAtRisk = ({ exact, time }: Problem, { viscosity }: Scheme): boolean =>
  !viscosity && !exact && time > 0;

/** What a problem for phi checks before a run, and doubts after it. */
export const hamiltonJacobiDoubts: Pick<HamiltonJacobiProblem, "check" | "doubtsAbout"> = {
  check(this: HamiltonJacobiProblem) {
    refuseJumpsOfH(this);
  },
  doubtsAbout(this: HamiltonJacobiProblem, scheme) {
    if (!isAtRisk(this, scheme) || isConvexOrConcaveProblem(this)) return [];
    return [
      `H is not shown to be convex or concave, so ${scheme.name} may settle on a wrong solution at a kink; compare with the default scheme`,
    ];
  },
};

/** The same for a conservation law. */
export const lawDoubts: Pick<ConservationProblem, "check" | "doubtsAbout"> = {
  check(this: ConservationProblem) {
    refuseJumpsOfFlux(this);
  },
  doubtsAbout(this: ConservationProblem, scheme) {
    if (this.equation !== "conservation-law" || !isAtRisk(this, scheme) || !mayHaveInflection(this))
      return [];
    return [
      `the flux is not shown to be convex or concave, so ${scheme.name} may settle on a wrong solution at a shock; compare with the default scheme`,
    ];
  },
};
