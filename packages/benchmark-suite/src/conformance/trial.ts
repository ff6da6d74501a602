import type { Errors, Scheme, Solution } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import type { ProblemDefinition } from "@hjkit/problem";

/** Solves a problem with a scheme. The `solve` of hjkit is one. */
export type Solver = (
  problem: ProblemDefinition,
  options: RunOptions & { readonly scheme: Scheme },
) => Promise<Solution>;

/** The scheme under test, and the means to run it. */
export interface Subject {
  readonly scheme: Scheme;
  solve(problem: ProblemDefinition, options?: RunOptions & { readonly scheme?: Scheme }): Promise<Solution>;
}

export interface Outcome {
  readonly holds: boolean;
  /** What was measured. */
  readonly detail: string;
}

/** One problem of one check. */
export interface Trial {
  readonly problem: string;
  /** False if the scheme does not promise to pass: the outcome is then only shown. */
  readonly claimed?: boolean;
  run(): Promise<Outcome>;
}

/** Errors below this, in a solution of size one, may be rounding. */
export const ROUNDING = 1e-12;

/** By name, since a plugin may bring its own copy of the class. A scheme that is malformed has refused nothing. */
export const isRefusal = (error: unknown): error is Error =>
  (error as Error)?.name === "InputError" && !("isMalformed" in (error as Error));

export const figure = (value: number): string => value.toExponential(1);

/** The errors on one grid. */
export interface Level extends Errors {
  readonly cells: number;
}

export const orderBetween = (coarse: Level, fine: Level, norm: keyof Errors): number =>
  Math.log(coarse[norm] / fine[norm]) / Math.log(fine.cells / coarse.cells);

/** Whether the error falls at least as this power of the spacing. */
export function falls(coarse: Level, fine: Level, least: number, norm: "l1" | "linf" = "linf"): Outcome {
  const order = orderBetween(coarse, fine, norm);
  const errors = `${norm === "l1" ? "mean" : "largest"} error ${figure(coarse[norm])} on ${coarse.cells} cells, ${figure(fine[norm])} on ${fine.cells}`;
  if (fine.linf < ROUNDING) return { holds: true, detail: errors };
  const holds = order >= least;
  return { holds, detail: `${errors}: order ${order.toFixed(2)}${holds ? "" : `, below ${least}`}` };
}

export async function levelOf({ solve }: Subject, problem: ProblemDefinition, cells: number): Promise<Level> {
  return { cells, ...((await solve(problem)).report.errors as Errors) };
}
