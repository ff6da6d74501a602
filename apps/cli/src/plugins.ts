import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Part } from "@hjkit/core";
import { Option } from "commander";
import * as hjkit from "hjkit";
import { builtIn, InputError, type Catalogue, type Recipe, type Scheme } from "hjkit";
import { repeatedFlag } from "./flags.js";
import { faultOf } from "./plugin-shapes.js";

type Entry = Part | Recipe | Scheme;

/** What `pluginOption` parses. */
export interface PluginFlags {
  readonly plugin?: readonly string[];
}

/** The flag `--plugin`. */
export const pluginOption = (): Option =>
  new Option("--plugin <MODULE>", "add a module's parts and schemes; may be repeated").argParser(
    repeatedFlag,
  );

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
    const value: unknown = isFactory ? await exported(hjkit) : exported;
    const label = isFactory ? "the result of the default export" : `the export "${key}"`;
    if (Array.isArray(value)) value.forEach((entry, i) => found.set(entry, `entry ${i} of ${label}`));
    else found.set(value, label);
  }
  return found;
}

function joined({ schemes, parts }: Catalogue, entry: Entry): Catalogue {
  // A recipe may share the name of one of its own parts, as weno5 does.
  const isOwnPart = (recipe: Entry, part: Entry): boolean =>
    "assemble" in recipe && recipe.parts.includes(part as Part);
  const rival = [...schemes, ...parts].find(
    (other) => other.name === entry.name && !isOwnPart(entry, other) && !isOwnPart(other, entry),
  );
  if (rival)
    throw new Error(`the name "${entry.name}" is taken by a ${"kind" in rival ? rival.kind : "scheme"}`);
  return "kind" in entry ? { schemes, parts: [...parts, entry] } : { schemes: [...schemes, entry], parts };
}

function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /Cannot find package '(@hjkit\/|hjkit')/.test(message)
    ? `${message}; install it there, or export a default function, which is handed hjkit's exports`
    : message;
}

/** The built-in catalogue, with the parts and schemes of these modules added. */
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
      for (const [value, label] of found) {
        const fault = faultOf(value);
        if (fault) throw new Error(`${label}: ${fault}`);
        catalogue = joined(catalogue, value as Entry);
      }
    } catch (cause) {
      const error = new InputError(`plugin ${module}: ${reasonFor(cause)}`);
      if (cause instanceof Error) error.stack += `\ncaused by ${cause.stack}`;
      throw error;
    }
  }
  return catalogue;
}
