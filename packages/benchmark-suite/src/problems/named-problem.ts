import type { ProblemDefinition } from "@hjkit/problem";

/** A built-in problem. Its `exact`, if any, is right at any time, or throws an `InputError`. */
export interface NamedProblem {
  readonly name: string;
  readonly description: string;
  readonly definition: ProblemDefinition;
}
