import { refuseUnknown } from "@hjkit/contracts/internal";
import {
  defineProblem,
  InputError,
  run,
  type Platform,
  type ProblemDefinition,
  type Scheme,
  type SchemeDefinition,
  type Solution,
} from "@hjkit/core";
import type { Catalogue } from "./catalogue.js";
import { readCheckpoint, type Store } from "./checkpoints.js";
import { ERROR_FIELD } from "./estimate/options.js";
import { schemeNamed } from "./scheme-names.js";

/** A solution from a file, with what made it. */
export interface SavedSolution extends Solution {
  readonly problem: ProblemDefinition;
  readonly scheme: SchemeDefinition;
  /** That of the hjkit that wrote it. */
  readonly version: string;
}

export interface LoadOptions {
  /** For a solution whose scheme is not among the built-in ones: that scheme, or where its name is looked up. */
  readonly scheme?: Scheme;
  readonly catalogue?: Catalogue;
}

/** Its scheme is set up as for a run, and makes the result from the saved state without taking a step. */
export async function loadWith(
  store: Store,
  platform: Platform,
  path: string,
  options: LoadOptions = {},
): Promise<SavedSolution> {
  refuseUnknown(options, ["scheme", "catalogue"]);
  const {
    problem: definition,
    scheme,
    precision,
    version,
    state,
    report,
    error,
  } = await readCheckpoint(store, path);
  const whole = defineProblem({ ...definition, exact: undefined }, { kinds: options.catalogue?.kinds });
  if (!report && whole.time === Infinity)
    throw new InputError(`${path} is of a run that had not converged; resume it`);
  const problem = report ? whole : { ...whole, time: state.time };
  const chosen = options.scheme ?? schemeNamed(scheme, options.catalogue, problem);
  if (chosen.name !== scheme.name)
    throw new InputError(`${path} was made by ${scheme.name}, not ${chosen.name}`);
  const keeper = { from: state, isFinished: true, keep: (): Promise<void> => Promise.resolve() };
  const solution = await run(problem, chosen, { precision, threads: 1 }, platform, keeper);
  const fields = { ...solution.fields, ...(error && { [ERROR_FIELD]: error }) };
  return { ...solution, fields, report: report ?? solution.report, problem: definition, scheme, version };
}
