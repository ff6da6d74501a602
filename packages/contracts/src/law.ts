import type { Expr, Interval } from "@hjkit/expr";
import type { MethodPart, PartOf } from "./parts.js";

/** One expression for each conserved quantity. */
export type State = readonly Expr[];

/** The waves along one axis, about one state. */
export interface Characteristics {
  /** The eigenvalues, from the slowest. */
  readonly speeds: readonly Expr[];
  toFields(state: State): Expr[];
  fromFields(fields: State): Expr[];
}

/** Something that every state has to satisfy. The states that satisfy all of a law's form a convex set. */
export interface Condition {
  /** What to say of a state that does not, such as "the density is not positive". */
  readonly broken: string;
  holds(state: State): Expr;
}

/** The term `div flux` that diffusion or viscosity adds to the right-hand side. */
export interface Diffusion {
  /** What the flux takes the gradients of: the state itself, or a gas's velocity and temperature. */
  variables(state: State): Expr[];
  /** `gradients` holds the variables' derivatives along each axis. */
  flux(axis: number, variables: State, gradients: readonly State[]): Expr[];
  /** A bound on the diffusivity of one state, or of those between two. */
  bound(left: State, right?: State): Expr;
}

/** A conservation law `u_t + div flux = source`, as a scheme sees it. */
export interface Law {
  readonly size: number;
  /** Present for gas dynamics: the ratio of specific heats. */
  readonly gamma?: number;
  /** The same law with these in place of the position and the time. */
  at(position: readonly Expr[], time?: Expr): Law;
  flux(axis: number, state: State): Expr[];
  source(state: State): Expr[];
  /** Present for a convection-diffusion equation. */
  readonly diffusion?: Diffusion;
  /** Encloses the speeds of the waves of one state, or of those between two. */
  waves(axis: number, left: State, right?: State): Interval;
  /** For each field of `characteristics`, or else each component: a bound on the size of those speeds. */
  speedBounds(axis: number, left: State, right?: State): Expr[];
  /** About a mean of two states; Roe's for a gas. Absent for a user's system, which has no eigenvectors. */
  readonly characteristics?: (axis: number, left: State, right?: State) => Characteristics;
  readonly conditions: readonly Condition[];
  /** From the problem's `unknowns`. */
  conserved(unknowns: State): Expr[];
  unknowns(state: State): Expr[];
}

/** A face between two cells. */
export interface FaceStates {
  /** The law at the face. */
  readonly law: Law;
  readonly axis: number;
  readonly left: State;
  readonly right: State;
  /** A bound on the speeds along this axis over the whole grid. It is only tracked if it is used. */
  readonly globalSpeed: Expr;
  /** The step over the cell's width. */
  readonly ratio: Expr;
  /** The mean state of a cell nearby: -1 is the one on the left, and 0 the one on the right. */
  cell(offset: number): State;
}

/** Combines the states on the two sides of a face into one flux. */
export interface NumericalFlux extends PartOf<"flux", NumericalFlux> {
  /** Whether, for a scalar law, it rises with the left state and falls with the right. */
  readonly monotone: boolean;
  /** Present if it is of the Lax-Friedrichs kind, and so splits the flux: whose speeds it takes. */
  readonly splitting?: { readonly speeds: "global" | "local"; readonly margin: number };
  /** The share of it that is, on smooth data, a centred flux without dissipation. One-step DG is less stable for it. */
  readonly centred?: number;
  /** Whether a one-step method should solve the generalised Riemann problem about `state`. */
  readonly generalised?: boolean;
  /** @throws InputError for a law that it cannot serve. */
  evaluate(face: FaceStates): Expr[];
  /** Present for a Riemann solver: the state that it finds at the face. */
  state?(face: FaceStates): Expr[];
}

/** Says whether a scheme mends a stage that leaves the physical states. */
export interface Fallback extends MethodPart {
  readonly kind: "fallback";
  readonly active: boolean;
}
