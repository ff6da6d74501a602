import type { ExactSolution, Solution } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import type { ProblemDefinition, SchemeDefinition } from "@hjkit/problem";

/** One run: a problem with all its keys, and the rule for its step. */
export interface Trial {
  readonly definition: ProblemDefinition;
  readonly step: Pick<RunOptions, "cfl" | "dt">;
}

/** Something that a paper does to set up the row labelled n, in words and in code. */
export interface Convention {
  readonly says: string;
  apply(trial: Trial, n: number): Trial;
}

/** How a paper turns a solution into the columns of its table, in words and in code. */
export interface Measure {
  readonly says: string;
  columns(solution: Solution, exact: ExactSolution): Readonly<Record<string, number>>;
}

/** A measure for a problem without an exact solution: it compares the run with that of another row. */
export interface ComparingMeasure {
  readonly says: string;
  other(n: number): number;
  compare(solution: Solution, other: Solution): Readonly<Record<string, number>>;
}

/** All that is needed to compute a row. The conventions apply in order. */
export interface Case {
  /** The name of a built-in problem. */
  readonly problem: string;
  readonly scheme: SchemeDefinition;
  readonly conventions: readonly Convention[];
  readonly measure: Measure | ComparingMeasure;
}

/** What the two finest rows have to show. Any series that is within 15% of its printed figures passes. */
export type Requirement =
  | { readonly kind: "reproduced" }
  | {
      readonly kind: "close";
      /** How many times the printed error each column may be. Default: 2. */
      readonly factors?: Readonly<Record<string, number>>;
      readonly cause: string;
    }
  | {
      /** `differs`: the printed figures may be right, but are not reached. `misprint`: they cannot be right. */
      readonly kind: "differs" | "misprint";
      readonly cause: string;
      /** The columns concerned. The others have to be within 15%. Default: all. */
      readonly columns?: readonly string[];
      /** The design order, which the errors have to show instead. Null for figures that are not errors. */
      readonly order: number | null;
      /** Further conventions under which to measure the order, if the table's own solution is not smooth. */
      readonly smooth?: readonly Convention[];
    };

/** A printed column or group of columns: one scheme on one problem, under refinement. */
export interface Series extends Case {
  /** Authors and year. */
  readonly source: string;
  readonly table: string;
  /** The rows' labels, from coarse to fine. */
  readonly n: readonly number[];
  /** The reciprocal of a row's mesh size, up to a factor. Default: n. */
  readonly fineness?: (n: number) => number;
  /** The figures as printed, by column. */
  readonly printed: Readonly<Record<string, readonly number[]>>;
  /** For figures printed to fixed decimals: half a unit of the last. A difference within it is a match. */
  readonly rounding?: number;
  /** Single figures that are plainly mistyped. The verdict uses `read` in their place. */
  readonly errata?: readonly { n: number; column: string; read: number; reason: string }[];
  /** How many rows a quick run takes. */
  readonly quickRows: number;
  readonly requires: Requirement;
}
