import { InputError, type Place } from "@hjkit/contracts";
import { entriesOf } from "@hjkit/contracts/internal";
import { defineProblem, type Cells, type Formula, type Problem } from "@hjkit/core";
import type { ProblemDefinition, Scheme, SchemeDefinition } from "@hjkit/core";
import { suggest } from "@hjkit/expr/internal";
import type { ProblemKeys } from "@hjkit/problem";
import type { Catalogue } from "./catalogue.js";
import type { ProblemFile } from "./problem-file.js";
import { schemeNamed } from "./scheme-names.js";

/** A problem as its keys, or as a parsed file. */
export type Source = ProblemDefinition | ProblemKeys | ProblemFile;

/** What replaces a problem's own keys, and where names are looked up. */
export interface Replacements {
  /** A scheme, or its name. This and the next three replace the problem's own keys. */
  readonly scheme?: Scheme | SchemeDefinition;
  readonly cells?: Cells;
  readonly mesh?: "grid" | "triangles";
  readonly time?: Formula;
  /** New values for some of the problem's parameters. */
  readonly parameters?: ProblemDefinition["parameters"];
  /** Where names are looked up. Default: `builtIn()`. */
  readonly catalogue?: Catalogue;
}

export const REPLACEMENTS = ["scheme", "cells", "mesh", "time", "parameters", "catalogue"] as const;

export const isScheme = (value: unknown): value is Scheme =>
  typeof (value as Scheme | undefined)?.discretise === "function";
/** By name, since a scheme may bring its own copy of the class. */
const isInputError = (error: unknown): error is InputError => (error as Error)?.name === "InputError";
const isFile = (value: unknown): value is ProblemFile =>
  typeof (value as ProblemFile | undefined)?.locate === "function";

/** A problem's keys are a file without lines. */
export const asFile = (source: Source): ProblemFile =>
  isFile(source) ? source : { definition: source as ProblemDefinition, locate: (error) => error };

function isReplaced([key, name]: Place["path"], options: object): boolean {
  const given = (options as Record<string, unknown>)[key];
  return key === "parameters" ? Object.hasOwn(Object(given), name) : given !== undefined;
}

/** An error with its line in the file, unless it is about a key that the options have replaced. */
export const located = (error: unknown, file: ProblemFile, options: object): unknown =>
  isInputError(error) && !isReplaced(error.place?.path ?? [], options) ? file.locate(error) : error;

function withParameters(
  { parameters: own }: ProblemDefinition,
  given: unknown,
): ProblemDefinition["parameters"] {
  const names = [...entriesOf(own ?? {}, ["parameters"], "named formulas").keys()];
  const changes = entriesOf(given, ["parameters"], "values by name");
  const stranger = [...changes.keys()].find((name) => !names.includes(name));
  if (stranger === undefined)
    return { ...own, ...Object.fromEntries(changes) } as ProblemDefinition["parameters"];
  throw new InputError(
    `the problem has no parameter "${stranger}"${suggest(stranger, names) || "; it has none"}`,
  );
}

/** A definition with some of its keys replaced. One that is no mapping is left for `defineProblem` to refuse. */
export function replaced(
  definition: ProblemDefinition,
  { cells, time, mesh, parameters }: Replacements,
): ProblemDefinition {
  if (typeof definition !== "object" || !definition || Array.isArray(definition)) return definition;
  const changes = {
    cells,
    time,
    mesh,
    parameters: parameters === undefined ? undefined : withParameters(definition, parameters),
  };
  return {
    ...definition,
    ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  };
}

/** A definition, read, with its scheme. */
export interface Posed {
  readonly definition: ProblemDefinition;
  readonly problem: Problem;
  readonly scheme: Scheme;
}

/** @throws InputError */
export function pose(
  definition: ProblemDefinition,
  { scheme, catalogue }: Replacements,
  ranks?: number,
): Posed {
  const problem = defineProblem(definition, { ranks, kinds: catalogue?.kinds });
  return {
    definition,
    problem,
    scheme: isScheme(scheme) ? scheme : schemeNamed(scheme ?? definition.scheme, catalogue, problem),
  };
}
