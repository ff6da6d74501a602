import { describe, wordOf } from "@hjkit/contracts/internal";
import { InputError } from "@hjkit/core";

/** Whether a result says how wrong it is. */
export interface EstimateOptions {
  /** Adds `estimate` to the report, from runs on coarser meshes. Default: only if another option needs it. */
  readonly estimate?: boolean;
  /** Adds the field `estimated_error`. */
  readonly errorField?: boolean;
}

/** The next run towards a tolerance. */
export interface Refinement {
  readonly cells: Readonly<Record<string, number>>;
  /** The estimate of the run before. */
  readonly error: number;
  /** About how long it will take. */
  readonly seconds: number;
  /** The same for the run that is expected to meet the tolerance, which may be this one. */
  readonly lastSeconds: number;
}

/** How wrong a result may be. */
export interface ToleranceOptions {
  /** Refines the mesh until the estimate is at most this. The report's `tolerance` says whether that was reached. */
  readonly tolerance?: number;
  /** Default: `linf`. */
  readonly norm?: "l1" | "linf";
  /** Is told of each finer run before it starts. */
  readonly onRefine?: (next: Refinement) => void;
}

export const ESTIMATE_OPTIONS = ["estimate", "errorField"] as const;
export const TOLERANCE_OPTIONS = ["tolerance", "norm", "onRefine"] as const;
export const ERROR_FIELD = "estimated_error";

export const wantsEstimate = ({
  estimate,
  errorField,
  tolerance,
}: EstimateOptions & ToleranceOptions): boolean => estimate ?? (errorField || tolerance !== undefined);

/** @throws InputError for such options that are malformed, or at odds with each other. */
export function checkEstimateOptions(options: EstimateOptions & ToleranceOptions): void {
  const { estimate, errorField, tolerance, norm } = options;
  for (const key of ESTIMATE_OPTIONS)
    if (typeof (options[key] ?? true) !== "boolean")
      throw new InputError(`expected true or false, found ${describe(options[key])}`, { path: [key] });
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance > 0))
    throw new InputError(`expected a positive number, found ${describe(tolerance)}`, { path: ["tolerance"] });
  if (norm !== undefined) wordOf(norm, ["norm"], ["l1", "linf"]);
  if (norm !== undefined && tolerance === undefined)
    throw new InputError("this is the norm of a tolerance, and there is none", { path: ["norm"] });
  if (estimate === false && (errorField || tolerance !== undefined))
    throw new InputError(
      `${errorField ? "the field of errors" : "a tolerance"} needs the estimate, which is switched off`,
    );
}
