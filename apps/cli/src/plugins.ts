import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Part } from "@hjkit/core";
import { backendNames } from "@hjkit/core/internal";
import { suggest } from "@hjkit/expr/internal";
import { KINDS, problemSchema } from "@hjkit/problem/internal";
import { Option } from "commander";
import { builtIn, InputError, type Catalogue, type Recipe, type Scheme } from "hjkit";
import { repeatedFlag } from "./flags.js";
import { EXTENSIONS } from "./formats.js";
import { kit } from "./plugin-kit.js";
import { extensionFrom, type Extension } from "./plugin-shapes.js";

type Entry = Part | Recipe | Scheme;

const EQUATIONS = [
  "hamilton-jacobi",
  "conservation-law",
  "convection-diffusion",
  "eikonal",
  "anisotropic-eikonal",
];

/** What `pluginOption` parses. */
export interface PluginFlags {
  readonly plugin?: readonly string[];
}

/** The flag `--plugin`. */
export const pluginOption = (): Option =>
  new Option(
    "--plugin <MODULE>",
    "add a module's parts, schemes, kinds of problem, formats and devices; may be repeated",
  ).argParser(repeatedFlag);

/** A file, or else a package as the working folder sees it. */
export function pluginFile(module: string): string {
  try {
    return createRequire(resolve("plugin.js")).resolve(existsSync(module) ? resolve(module) : module);
  } catch (error) {
    const absent = (error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND";
    throw absent ? new Error("there is no such file or package") : error;
  }
}

/** What a module exports, each value with the words by which a message points to it. */
async function exportsOf(file: string): Promise<Map<unknown, string>> {
  const module: Record<string, unknown> = await import(pathToFileURL(file).href);
  const found = new Map<unknown, string>();
  for (const [key, exported] of Object.entries(module)) {
    const isFactory = key === "default" && typeof exported === "function";
    const value: unknown = isFactory ? await exported(kit) : exported;
    const label = isFactory ? "the result of the default export" : `the export "${key}"`;
    if (Array.isArray(value)) value.forEach((entry, i) => found.set(entry, `entry ${i} of ${label}`));
    else found.set(value, label);
  }
  return found;
}

/** What has the name of a part or a scheme already. */
function rivalOf(entry: Entry, { schemes, parts }: Catalogue): string | undefined {
  // A recipe may share the name of one of its own parts, as weno5 does.
  const isOwnPart = (recipe: Entry, part: Entry): boolean =>
    "assemble" in recipe && recipe.parts.includes(part as Part);
  const rival = [...schemes, ...parts].find(
    (other) => other.name === entry.name && !isOwnPart(entry, other) && !isOwnPart(other, entry),
  );
  return rival && ("kind" in rival ? rival.kind : "scheme");
}

function refuseTaken({ list, entry }: Extension, catalogue: Catalogue): void {
  const { kinds = [], formats = [] } = catalogue;
  if (list === "kinds") {
    // A key that a built-in kind takes would change the meaning of problems that have it.
    if (entry.key in (problemSchema(KINDS).properties ?? {}) || kinds.some(({ key }) => key === entry.key))
      throw new Error(`the key "${entry.key}" is taken`);
  } else if (list === "formats") {
    if ([...EXTENSIONS, ...formats.map(({ extension }) => extension)].includes(entry.extension))
      throw new Error(`the extension "${entry.extension}" is taken`);
  } else if (list === "devices") {
    if ([...backendNames(catalogue), "none"].includes(entry.name))
      throw new Error(`the name "${entry.name}" is taken by a back end`);
  } else {
    const rival = rivalOf(entry, catalogue);
    if (rival) throw new Error(`the name "${entry.name}" is taken by a ${rival}`);
  }
}

function joined(catalogue: Catalogue, value: unknown, label: string): Catalogue {
  try {
    const extension = extensionFrom(value);
    refuseTaken(extension, catalogue);
    return { ...catalogue, [extension.list]: [...(catalogue[extension.list] ?? []), extension.entry] };
  } catch (cause) {
    throw new Error(`${label}: ${(cause as Error).message}`, { cause });
  }
}

/** A misspelt equation would only make its scheme refuse every problem. */
function refuseUnknownEquations({ schemes, kinds = [] }: Catalogue): void {
  const known = [...EQUATIONS, ...kinds.flatMap(({ equation }) => equation ?? [])];
  for (const scheme of schemes) {
    const unknown = "equations" in scheme && scheme.equations.find((equation) => !known.includes(equation));
    if (unknown)
      throw new InputError(
        `the "equations" of ${scheme.name} have "${unknown}", which is the "equation" of no kind of problem${suggest(unknown, known)}`,
      );
  }
}

function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /Cannot find package '(@hjkit\/|hjkit')/.test(message)
    ? `${message}; install it there, or export a default function, which is handed hjkit's exports and the kit`
    : message;
}

/** The built-in catalogue, with what these modules export added. */
export async function loadCatalogue(modules: readonly string[] = []): Promise<Catalogue> {
  let catalogue = builtIn();
  const loaded = new Set<string>();
  for (const module of modules) {
    try {
      const file = pluginFile(module);
      if (loaded.has(file)) continue;
      loaded.add(file);
      const found = await exportsOf(file);
      if (!found.size) throw new Error("it exports no part or scheme");
      for (const [value, label] of found) catalogue = joined(catalogue, value, label);
    } catch (cause) {
      const error = new InputError(`plugin ${module}: ${reasonFor(cause)}`);
      if (cause instanceof Error) error.stack += `\ncaused by ${cause.stack}`;
      throw error;
    }
  }
  refuseUnknownEquations(catalogue);
  return catalogue;
}
