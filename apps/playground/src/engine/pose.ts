import { problems } from "@hjkit/benchmark-suite";
import { defineProblem, type Cells, type Problem, type ProblemDefinition, type Scheme } from "@hjkit/core";
import { suits } from "@hjkit/core/internal";
import { hasExactAtEnd } from "@hjkit/problem/internal";
import { builtIn, InputError, loadFiles, parseProblemFile, schemeNamed, type ProblemFile } from "hjkit";
import { hasBuiltInExact } from "../catalogue.js";
import { FILE_NAME } from "./fault.js";
import type { Job } from "./messages.js";
import { checkSize } from "./size.js";

/** A job that has been read and checked. */
export interface Posed {
  readonly file: ProblemFile;
  readonly problem: Problem;
  readonly scheme: Scheme;
}

/** What decides a problem's true solution. */
function essenceOf(definition: ProblemDefinition): string {
  const mesh = typeof definition.mesh === "string" ? undefined : definition.mesh;
  const rest = {
    ...definition,
    mesh,
    cells: undefined,
    time: undefined,
    scheme: undefined,
    exact: undefined,
  };
  return JSON.stringify(Object.entries(rest).sort(([a], [b]) => a.localeCompare(b)));
}

/** Some built-in solutions are programs, which no text can hold. They serve while the equation and its data stand. */
function withKnownExact(definition: ProblemDefinition): ProblemDefinition {
  if (!definition || definition.exact !== undefined) return definition;
  const essence = essenceOf(definition);
  const initial = JSON.stringify(definition.initial);
  const known = problems
    .map((problem) => problem.definition)
    .filter((other) => JSON.stringify(other.initial) === initial)
    .find((other) => hasBuiltInExact(other) && essenceOf(other) === essence);
  const fits = known && (known.time === "steady") === (definition.time === "steady");
  return fits ? { ...definition, exact: known.exact } : definition;
}

/** Reads a job, on other `cells` if they are given. @throws InputError, LargeJob */
export async function pose({ text, files, scheme, mayBeLarge }: Job, cells?: Cells): Promise<Posed> {
  const parsed = parseProblemFile(text, FILE_NAME);
  const file = await loadFiles({ ...parsed, definition: withKnownExact(parsed.definition) }, async (name) => {
    const bytes = files.get(name.split(/[/\\]/).pop() ?? name);
    if (!bytes) throw new InputError(`drop the file ${name} on this page`);
    return bytes;
  });
  let definition = cells === undefined ? file.definition : { ...file.definition, cells };
  let problem: Problem;
  try {
    checkSize(definition, mayBeLarge);
    problem = defineProblem(definition);
    if (problem.exact && !hasExactAtEnd(problem))
      problem = defineProblem((definition = { ...definition, exact: undefined }));
    if (scheme === undefined)
      return {
        file: { ...file, definition },
        problem,
        scheme: schemeNamed(definition.scheme, undefined, problem),
      };
  } catch (error) {
    throw error instanceof InputError ? file.locate(error) : error;
  }
  // A fault of the chosen scheme is not one of the text.
  const locate = (error: InputError): InputError =>
    error.place?.path[0] === "scheme" ? error : file.locate(error);
  return { file: { ...file, definition, locate }, problem, scheme: schemeNamed(scheme, undefined, problem) };
}

/** The named schemes that take this kind of problem. */
export function schemesFor(problem: Problem): string[] {
  const catalogue = builtIn();
  return catalogue.schemes
    .map(({ name }) => schemeNamed(name, catalogue))
    .filter((scheme) => suits(scheme, problem))
    .map(({ name }) => name);
}
