import {
  STATE,
  type Expr,
  type Interval,
  type MethodPart,
  type NumericalHamiltonian,
  type Scheme,
} from "@hjkit/method";
import type { Recovery } from "./constants.js";
import type { Flux } from "./formulations/gradient-form.js";
import type { Polynomial, Setting } from "./setting.js";

/** What a formulation is given to build its rates from. */
export interface Context {
  readonly setting: Setting;
  /** The range of each component of the gradient over the mesh. */
  readonly ranges: readonly Interval[];
  /** Present if the formulation asked for one. */
  readonly hamiltonian?: NumericalHamiltonian;
  /** Whether a guard takes over near kinks. */
  readonly guarded: boolean;
  /** Adds a pass before each stage that stores these values in a work field, which any cell can then read. */
  prepare(field: string, values: readonly Expr[]): void;
}

/** A weak form of the equation, with its polynomial degree. */
export interface Formulation extends MethodPart {
  readonly kind: "formulation";
  readonly family?: "dg";
  /** The total degree of phi in each cell. */
  readonly degree: number;
  readonly order: number;
  readonly dimensions: readonly number[];
  /** Default: grids alone. */
  readonly meshes?: Scheme["meshes"];
  /** @internal `gradient`: the conservation law for the gradient is solved, and the constant recovered. `phi`: the equation itself. */
  readonly unknown: "gradient" | "phi";
  /** @internal How the result gets each cell's constant. Default: `mean`. */
  readonly recovery?: Recovery;
  /** @internal Whether it needs a numerical Hamiltonian at the faces. */
  readonly usesHamiltonian?: boolean;
  /** @internal Present if the rates are already averaged over a step, so that no stepper is needed: the Courant numbers. */
  readonly oneStep?: { readonly cfl: number; readonly stableCfl: number };
  /** @internal The share of the usual Courant numbers that its face terms allow, if that is less than all. */
  stepShare?(setting: Setting): number;
  /** @internal */
  initial(setting: Setting): Expr[];
  /** @internal The time derivative of each coefficient, for the first-order part of H. */
  rates(context: Context): Expr[];
  /** @internal Present if the unknown is the gradient: the flux that its rates are made from. */
  flux?(context: Context): Flux;
}

/** The solution in the stage's state. */
export const stateOf =
  ({ space }: Setting): Polynomial =>
  (cell) =>
    space.polynomial(cell, STATE);

/** The L2 projection of the initial data, with `count` points an axis. */
export function projected(setting: Setting, count: number): Expr[] {
  const { space, problem } = setting;
  const data = setting.place(problem.initial, space.elements.position);
  return space.fromMoments(space.means(count, (at) => space.tested(at(data), at)));
}
