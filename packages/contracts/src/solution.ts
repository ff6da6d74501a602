import type { Precision, Reals } from "@hjkit/kernel";
import type { Grid, IndexBox, Interpolant } from "@hjkit/mesh";

/** Point values on a grid or on triangles, and the function that they stand for. */
export interface Sampled extends Grid, Interpolant {
  /** Each field's values by its name, in C order. */
  readonly fields: Readonly<Record<string, Reals>>;
  /**
   * For a conservation law: each conserved quantity in each cell, as the scheme holds it. For a gas they are density,
   * momentum and energy. They are means over the cells, except with finite differences.
   */
  readonly conserved?: readonly Reals[];
  /** For a solution that is a polynomial in each cell: the cells' ends on each axis. The nodes are then their centres. */
  readonly edges?: readonly Float64Array[];
  /**
   * Present on one of several ranks. The nodes and values are then those of its own block, which lies here in the
   * whole grid, and `at` and `gradient` refuse.
   */
  readonly block?: IndexBox & { readonly whole: Grid & Pick<Sampled, "edges"> };
}

/** The mean, the root mean square and the maximum of the absolute errors at the solution's points. */
export interface Errors {
  readonly l1: number;
  readonly l2: number;
  readonly linf: number;
}

/** What runs on coarser meshes say of a result's error. It is an estimate, and no bound. */
export interface Estimate {
  /** The mean and the largest error of the first field, at the solution's points. */
  readonly l1: number;
  readonly linf: number;
  /** False if the runs do not close in on one solution. The error may then be much larger. */
  readonly converging: boolean;
  /** For a front or a reachable set that has a boundary: how far from its place the zero level may be. */
  readonly distance?: number;
}

/** What came of asking for a tolerance. */
export interface Tolerance {
  readonly wanted: number;
  readonly norm: "l1" | "linf";
  readonly met: boolean;
  /** Those of the result, by axis name. */
  readonly cells: Readonly<Record<string, number>>;
}

/** How a run went. */
export interface Report {
  readonly scheme: string;
  /** The device that ran the kernels, or `none` if the scheme took its steps without any. */
  readonly backend: string;
  /** On each rank. */
  readonly threads: number;
  /** Present if the run was split: over how many ranks, and into how many blocks along each axis. */
  readonly ranks?: number;
  readonly blocks?: readonly number[];
  readonly precision: Precision;
  readonly points: number;
  readonly steps: number;
  readonly stages: number;
  readonly time: number;
  readonly seconds: { readonly compile: number; readonly solve: number; readonly estimate?: number };
  /** Present if it was asked for. Where none can be made it is null, and a warning says why. */
  readonly estimate?: Estimate | null;
  readonly tolerance?: Tolerance;
  /** Present if the problem has an exact solution. */
  readonly errors?: Errors;
  /** Present if the exact solution was given by name for several fields: the errors of each. */
  readonly fieldErrors?: Readonly<Record<string, Errors>>;
  /** Reasons to doubt the result; present only if there are any. */
  readonly warnings?: readonly string[];
}

/** The result of a run. `at` and `gradient` are those of `values`. */
export interface Solution extends Sampled {
  /** The first field: phi, or a system's first unknown. */
  readonly values: Reals;
  readonly time: number;
  /** Present for a steady state and for travel times. `time` is then only how far the solver went. */
  readonly steady?: true;
  readonly report: Report;
}

/** The solution at one time of a run. */
export type Snapshot = Omit<Solution, "report">;
