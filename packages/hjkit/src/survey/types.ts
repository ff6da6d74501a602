import type { Estimate, SurveyPlan } from "@hjkit/contracts";
import type { Platform, Problem, Ranks, RunOptions, Sampled, Scheme } from "@hjkit/core";
import type { Replacements, Source } from "../posing.js";

/** The options of `survey`. */
export interface SurveyOptions
  extends Replacements, Pick<RunOptions, "backend" | "threads" | "precision" | "signal"> {
  /** Adds `estimate` to the report, from the same survey on coarser meshes. */
  readonly estimate?: boolean;
  /** Adds `rays`. */
  readonly rays?: boolean;
  /** Is told how many of the shots are done. */
  readonly onProgress?: (progress: { readonly shots: number; readonly fraction: number }) => void;
  /** From `@hjkit/mpi`: shares the shots among MPI ranks. Each gets the whole result. */
  readonly ranks?: Ranks;
}

/** The travel times from each shot to each receiver. */
export interface Survey {
  readonly shots: readonly (readonly number[])[];
  readonly receivers: readonly (readonly number[])[];
  /** At `shot * receivers.length + receiver`. Infinite where no wave arrives. */
  readonly time: Float64Array;
  /** In the same order, each from its shot to its receiver. Empty where no wave arrives. */
  readonly rays?: readonly (readonly (readonly number[])[])[];
  /** With `observed`: half the sum of the squared residuals. */
  readonly misfit?: number;
  /** With `observed` and the scheme marching on a grid: the misfit's derivative by the speed at each node. */
  readonly gradient?: Float64Array;
  /** The axes and the shape of those nodes. */
  readonly axes: Sampled["axes"];
  readonly shape: Sampled["shape"];
  readonly report: {
    readonly scheme: string;
    readonly shots: number;
    readonly receivers: number;
    readonly threads: number;
    readonly ranks?: number;
    readonly seconds: { readonly solve: number; readonly estimate?: number };
    readonly misfit?: number;
    /** Of the times at the receivers. Null if it was asked for and cannot be given. */
    readonly estimate?: Estimate | null;
    readonly warnings?: readonly string[];
  };
}

/** Solves a problem that has `shots` and `receivers`. @throws InputError */
export type RunSurvey = (problem: Source, options?: SurveyOptions) => Promise<Survey>;

/** A survey, read, with where it runs. */
export interface Job {
  readonly problem: Problem;
  readonly plan: SurveyPlan;
  readonly scheme: Scheme;
  readonly options: SurveyOptions;
  readonly platform: Platform;
  /** Gives the address from which a worker thread loads `@hjkit/sweeping/shots`, where threads can. */
  readonly workerModule?: () => string;
  /** The indices of the shots that this process takes. */
  readonly own: readonly number[];
}

/** What those shots gave. The times of the others are 0. */
export interface Shots extends Pick<Survey, "time" | "gradient" | "axes" | "shape"> {
  readonly rays: number[][][];
  readonly threads: number;
  readonly warnings: readonly string[];
}
