import { variable, type Expr, type Interval, type Variable } from "@hjkit/expr";
import type { Field, Kernel, Reals, Store } from "@hjkit/kernel";
import type { Condition } from "./law.js";
import type { Sampled } from "./solution.js";
import { symbols } from "./symbols.js";

/** The name of the field that holds the unknowns in a system's expressions. */
export const STATE = "u";

/** The field that holds the solution's Taylor coefficient of (time / dt)^k. */
export const seriesField = (k: number): string => `series ${k}`;

/** The length of the current step, for Taylor series. */
export const stepSize = (): Variable => variable("dt:");

/** The parameters of a system's own kernels. */
export const passParameters = (): Variable[] => [symbols.time(), stepSize()];

/** What a Lax-Wendroff step needs beyond the rates. */
export interface TaylorExpansion {
  /** The series fields with their ghosts, and the fields of `kept`. */
  readonly fields: Readonly<Record<string, Field>>;
  /** Values that the pass for the rates leaves for the later passes, each field in an array of its own. */
  readonly kept: readonly Store[];
  /** Entry k - 1 has, for each component, the rate's coefficient of (time / dt)^k. It reads series 1 to k. */
  readonly coefficients: readonly (readonly Expr[])[];
}

/** Two parameters that follow the extremes of an interval over the mesh, one pass behind. */
export interface TrackedRange {
  readonly lower: Variable;
  readonly upper: Variable;
  readonly of: Interval;
}

/** The parameters of a system's tracked range with this index. */
export const rangeParameters = (index: number): Omit<TrackedRange, "of"> => ({
  lower: variable(`least:${index}`),
  upper: variable(`greatest:${index}`),
});

/** A problem discretised in space: `du/dt = rates`. Expressions are a kernel's, and may use `symbols.time()`. */
export interface SemiDiscreteSystem {
  /** The field `u`, whose shape is the index space, fixed fields, and work fields, which get arrays of their own. */
  readonly fields: Readonly<Record<string, Field>>;
  /** The index tables that `initial`, `rates` and `frequency` gather through. */
  readonly indices?: Kernel["indices"];
  /** One expression per component of `u`. */
  readonly initial: readonly Expr[];
  readonly rates: readonly Expr[];
  /** The Courant number of a unit step at a point. */
  readonly frequency: Expr;
  /** A guess at its greatest value at the start. That of a Hamilton-Jacobi problem is found from H. */
  readonly expectedFrequency?: number;
  /** A factor on the stepper's default Courant number. */
  readonly cflFactor?: number;
  /** A factor on the stepper's stable Courant number. */
  readonly stabilityFactor?: number;
  readonly ranges?: readonly TrackedRange[];
  /**
   * Kernels that correct `u` in place, at the start and after each step. Like those below, they take
   * `passParameters()`, and may use the ranges too.
   */
  readonly constraints?: readonly Kernel[];
  /** Kernels that run before each stage on its `u`, and fill work fields for the rates to read. */
  readonly preparations?: readonly Kernel[];
  /** Kernels that correct `u` in place, at the start and after each stage. */
  readonly limiters?: readonly Kernel[];
  /** What the components of `u` have to satisfy. A stage that breaks one counts as failed. */
  readonly conditions?: readonly Condition[];
  /** Kernels that make the work fields safe after a failed stage, which is then taken once more. */
  readonly fallbacks?: readonly Kernel[];
  /** Whether the exact solution's total variation never grows. A run in which it does by far has failed. */
  readonly diminishing?: boolean;
  /** Kernels that fill work fields from the final `u`, for `sample` to read. */
  readonly outputs?: readonly Kernel[];
  /** Reasons to doubt any result of this method. */
  readonly warnings?: readonly string[];
  /** As those of a `Discretisation`. */
  readonly doubts?: readonly string[];
  /** Expands the rates in time for a method of this order. @throws InputError if that cannot be done. */
  expand?(order: number): TaylorExpansion;
  /** Where the point with this flat index lies. */
  pointAt(index: number): number[];
  /**
   * Makes the result from copies of the components of `u`. `work` copies one of a work field. In a run that is
   * split over ranks they hold a block of this shape, and so do the result's fields; its axes are the whole grid's.
   */
  sample(
    components: readonly Reals[],
    work: (field: string, component?: number) => Reals,
    shape: readonly number[],
  ): Sampled;
  /**
   * Lets a run be split over ranks, by saying what `sample` reads for a point's values: that point alone, or its
   * nearest neighbours too. Or else why it cannot be.
   */
  readonly splitting?: "pointwise" | "neighbours" | { readonly refusal: string };
}
