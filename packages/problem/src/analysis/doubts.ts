import {
  symbols,
  type ConservationProblem,
  type HamiltonJacobiProblem,
  type Problem,
  type Scheme,
} from "@hjkit/contracts";
import { dependsOn, differentiate, substitute } from "@hjkit/expr";
import { boundaryFormulas } from "../read/boundaries.js";
import { refuseJumpsOfFlux, refuseJumpsOfH } from "./continuity.js";
import { hamiltonianOf } from "./hamiltonian.js";
import { warningsOnInflow } from "./inflow.js";
import { warningsOnInterfaces } from "./interfaces.js";
import { warningsOnMissedExtreme } from "./missed-extreme.js";
import { refusePoles } from "./poles.js";
import { allowedRange } from "./ranges.js";
import { isConvexOrConcaveProblem, mayHaveInflection } from "./traits.js";

/** A wrong kink or shock looks like a right one, so only an exact solution can stand in for a warning. */
const isAtRisk = ({ exact, time }: Problem, { viscosity }: Scheme): boolean =>
  !viscosity && !exact && time > 0;

/** What a problem for phi checks before a run, and doubts after it. */
export const hamiltonJacobiDoubts: Pick<
  HamiltonJacobiProblem,
  "check" | "warnings" | "allowedRange" | "doubtsAbout"
> = {
  check(this: HamiltonJacobiProblem) {
    refuseJumpsOfH(this);
    if (![this.hamiltonian, ...boundaryFormulas(this.axes)].some(dependsOn(symbols.time()))) return;
    const gradient = this.axes.map((_, k) => differentiate(this.initial, symbols.position(k)));
    const rate = substitute(hamiltonianOf(this).at(gradient), [[symbols.phi(), this.initial]]);
    refusePoles(this, [rate], boundaryFormulas(this.axes));
  },
  warnings(this: HamiltonJacobiProblem, { scheme, result, range }) {
    // The values far from a zero level are not its answer.
    if (this.zeroLevel) return [];
    return [
      ...warningsOnInflow(this),
      ...warningsOnInterfaces(this, result, range),
      ...(scheme.nodal ? warningsOnMissedExtreme(this, range) : []),
    ];
  },
  allowedRange(this: HamiltonJacobiProblem) {
    return allowedRange(this);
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
    const start = this.initial.map((value, c) => [symbols.unknown(c), value] as const);
    refusePoles(
      this,
      this.formulas.map((formula) => substitute(formula, start)),
      [],
    );
  },
  doubtsAbout(this: ConservationProblem, scheme) {
    if (this.equation !== "conservation-law" || !isAtRisk(this, scheme) || !mayHaveInflection(this))
      return [];
    return [
      `the flux is not shown to be convex or concave, so ${scheme.name} may settle on a wrong solution at a shock; compare with the default scheme`,
    ];
  },
};
