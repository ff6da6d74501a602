import type { Expr } from "@hjkit/expr";
import type { DomainAxis, ExactSolution, Posed } from "./problem.js";

/** The condition at one end of an axis. `values` are in the problem's `unknowns`. */
export type LawSide =
  | { readonly kind: "outflow" | "wall" }
  | { readonly kind: "value" | "slope"; readonly values: readonly Expr[] }
  | { readonly kind: "switch"; readonly where: Expr; readonly then: LawSide; readonly otherwise: LawSide };

/** `u_t + div flux = source`, with or without diffusion. Its formulas speak of the unknowns as `symbols.unknown`. */
export interface ConservationProblem extends Omit<Posed, "axes"> {
  readonly equation: "conservation-law" | "convection-diffusion";
  readonly axes: readonly DomainAxis<LawSide>[];
  /** The variables in which data are given and results come back. For a gas they are not the conserved ones. */
  readonly unknowns: readonly string[];
  readonly law:
    | {
        readonly kind: "formulas";
        /** By axis, then by unknown. */
        readonly flux: readonly (readonly Expr[])[];
        readonly source: readonly Expr[];
        readonly diffusion?: readonly Expr[];
      }
    | { readonly kind: "euler"; readonly gamma: number; readonly viscosity: number; readonly prandtl: number }
    | { readonly kind: "vorticity"; readonly viscosity: number };
  readonly initial: readonly Expr[];
  /** Present if `initial` reads arrays: each unknown at the centres of the cells, in C order. */
  readonly initialValues?: readonly ArrayLike<number>[];
  /** Every formula of the equation and the boundaries. */
  readonly formulas: readonly Expr[];
  /** Present if `exact` was given by the unknowns' names. */
  readonly exactFields?: Readonly<Record<string, ExactSolution>>;
}
