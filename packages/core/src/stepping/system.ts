import type { Expr, Interval, Variable } from "@hjkit/expr";
import type { Field, Kernel, Reals } from "@hjkit/kernel";
import type { Sampled } from "../solution.js";

/** The name of the field that holds the unknowns in a system's expressions. */
export const STATE = "u";

/** Two parameters that follow the extremes of an interval over the mesh, one pass behind. */
export interface TrackedRange {
  readonly lower: Variable;
  readonly upper: Variable;
  readonly of: Interval;
}

/** A problem discretised in space: `du/dt = rates`. Expressions are a kernel's, and may use `symbols.time()`. */
export interface SemiDiscreteSystem {
  /** The field `u`, whose shape is the index space, and any fixed fields. */
  readonly fields: Readonly<Record<string, Field>>;
  /** One expression per component of `u`. */
  readonly initial: readonly Expr[];
  readonly rates: readonly Expr[];
  /** The Courant number of a unit step at a point. */
  readonly frequency: Expr;
  readonly ranges?: readonly TrackedRange[];
  /** Kernels that correct `u` in place, at the start and after each step. Their one parameter is the time. */
  readonly constraints?: readonly Kernel[];
  /** Where the point with this flat index lies. */
  pointAt(index: number): number[];
  /** Makes the result from copies of the components. */
  sample(components: readonly Reals[]): Sampled;
}
