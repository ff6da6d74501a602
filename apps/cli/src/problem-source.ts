import { statSync } from "node:fs";
import { suggest } from "@hjkit/expr/internal";
import { readBytes } from "@hjkit/io/node";
import { readText } from "@hjkit/io/internal/node";
import {
  type Catalogue,
  InputError,
  loadFiles,
  parseProblemFile,
  type FileReader,
  type ProblemFile,
} from "hjkit";

/** A problem file, or else the built-in problem of this name. */
export async function loadProblem(
  source: string,
  read: FileReader = readBytes,
  catalogue?: Catalogue,
): Promise<ProblemFile> {
  const looksLikePath = /[/\\]|\.(ya?ml|json)$/i.test(source);
  if (looksLikePath || statSync(source, { throwIfNoEntry: false })?.isFile())
    return loadFiles(parseProblemFile(await readText(source), source, catalogue), read);
  const { problems } = await import("@hjkit/benchmark-suite");
  const found = problems.find(({ name }) => name === source);
  if (found) return { definition: found.definition, locate: (error) => error };
  throw new InputError(
    `there is no file or built-in problem "${source}"${suggest(
      source,
      problems.map(({ name }) => name),
    )}`,
  );
}
