import {
  InputError,
  type OptionValue,
  type Part,
  type Problem,
  type Scheme,
  type SchemeDefinition,
} from "@hjkit/core";
import { formula } from "@hjkit/expr";
import { suggest } from "@hjkit/expr/internal";
import type { Catalogue, Recipe } from "./catalogue.js";
import { builtIn } from "./built-in/index.js";

const path = ["scheme"];

/** A number may be written as a constant formula, here as everywhere in a problem file. */
function optionValue(value: unknown, present: OptionValue): OptionValue {
  if (Array.isArray(value)) return value.map((entry) => optionValue(entry, 0) as number);
  if (typeof value !== "string" || typeof present === "string") return value as OptionValue;
  try {
    const result = formula(value);
    return result.op === "constant" ? result.value : value;
  } catch {
    return value;
  }
}

/** Gives each option to the parts that have it. */
function tuned(parts: readonly Part[], options: Readonly<Record<string, unknown>>): Part[] {
  const known = parts.flatMap((part) => Object.keys(part.options ?? {}));
  for (const key of Object.keys(options)) {
    const advice = suggest(key, known) || "; this scheme has none";
    if (!known.includes(key))
      throw new InputError(`unknown option "${key}"${advice}`, { path: [...path, key], isKey: true });
  }
  return parts.map((part) => {
    const own = Object.entries(part.options ?? {}).filter(([key]) => Object.hasOwn(options, key));
    const changes = Object.fromEntries(
      own.map(([key, present]) => [key, optionValue(options[key], present)]),
    );
    if (!own.length) return part;
    if (!part.tune)
      throw new InputError(`${part.name} has no "tune", so its options cannot be set`, { path });
    return part.tune(changes);
  });
}

/** Where two parts have one name, as `lf` for H and for a flux, that of a kind in `kinds` is meant. */
function partsNamed(
  words: readonly string[],
  { parts, schemes }: Catalogue,
  kinds: readonly string[],
): Part[] {
  const chosen: Part[] = [];
  for (const word of words) {
    const namesakes = parts.filter(({ name }) => name === word);
    const part = namesakes.find(({ kind }) => kinds.includes(kind)) ?? namesakes[0];
    if (!part && schemes.some(({ name }) => name === word))
      throw new InputError(`"${word}" is a whole scheme, so it has to come first`, { path });
    const names = new Set([...schemes, ...parts].map(({ name }) => name));
    if (!part) throw new InputError(`unknown scheme or part "${word}"${suggest(word, names)}`, { path });
    const rival = chosen.find(({ kind }) => kind === part.kind);
    if (rival)
      throw new InputError(`"${rival.name}" and "${word}" are both a ${part.kind}; name only one`, { path });
    chosen.push(part);
  }
  return chosen;
}

/** What a problem needs of a scheme. */
type Needs = Pick<Problem, "equation" | "triangles" | "defaultScheme"> & { readonly reachability?: object };

const schemeOf = (entry: Recipe | Scheme): Scheme =>
  "assemble" in entry ? entry.assemble(entry.parts) : entry;

function suits(entry: Recipe | Scheme, { equation, triangles }: Needs): boolean {
  const { equations, meshes } = schemeOf(entry);
  return equations.includes(equation) && meshes.includes(triangles ? "triangles" : "grid");
}

/**
 * The scheme that a name stands for: a named scheme, or parts joined by `+` with defaults for the rest.
 * With no name, the default scheme: the first in the catalogue that suits the problem, if one is given.
 */
export function schemeNamed(
  definition?: SchemeDefinition,
  catalogue: Catalogue = builtIn(),
  problem?: Needs,
): Scheme {
  // A caller may say that a problem is a game without having posed it.
  const preferred = problem?.defaultScheme ?? (problem?.reachability && "weno5");
  const standard =
    catalogue.schemes.find(({ name }) => name === preferred) ??
    (problem && catalogue.schemes.find((entry) => suits(entry, problem))) ??
    catalogue.schemes[0];
  const { name: text, ...options } =
    typeof definition === "object" && definition
      ? definition
      : { name: definition === undefined ? standard.name : definition };
  if (typeof text !== "string")
    throw new InputError('expected a name such as "weno5+lf", or { name: ..., options }', { path });
  const names = [...catalogue.schemes, ...catalogue.parts].map(({ name }) => name);
  const words = text
    .split("+")
    .map((word) => word.trim())
    .map((word) => (names.includes(word.toLowerCase()) && !names.includes(word) ? word.toLowerCase() : word));
  // A scheme named after its reconstruction still counts as that part, so that `weno5+upwind1` is refused, and so
  // that `weno5` serves every equation.
  const isPart = (word?: string): boolean => catalogue.parts.some(({ name }) => name === word);
  const named = catalogue.schemes.find((entry) =>
    isPart(entry.name)
      ? words.includes(entry.name) && (!problem || suits(entry, problem))
      : entry.name === words[0],
  );
  // A scheme for the right equation on the wrong mesh is refused by the run, which says so.
  const onEitherMesh = (entry: Recipe | Scheme, { equation }: Needs): boolean =>
    schemeOf(entry).equations.includes(equation);
  if (named && problem && standard !== named && !suits(named, problem) && !onEitherMesh(named, problem)) {
    const others = catalogue.schemes.filter((entry) => suits(entry, problem)).map(({ name }) => name);
    const advice = others.length ? `; try ${others.slice(0, 4).join(", ")}` : "";
    throw new InputError(`${named.name} does not solve ${problem.equation} equations${advice}`, { path });
  }
  const base: Recipe | Scheme = named ?? standard;
  const own = "assemble" in base ? base.parts : [];
  const kinds = own.map(({ kind }) => kind);
  const chosen = partsNamed(named && !isPart(named.name) ? words.slice(1) : words, catalogue, kinds);
  const stranger = chosen.find(({ kind }) => !own.some((part) => part.kind === kind));
  if (stranger)
    throw new InputError(`${base.name} has no ${stranger.kind} for "${stranger.name}" to replace`, { path });
  const parts = tuned(
    own.map((part) => chosen.find(({ kind }) => kind === part.kind) ?? part),
    options,
  );
  if (!("assemble" in base)) return base;
  const scheme = base.assemble(parts);
  const unchanged = words.length === 1 && parts.every((part, i) => part.name === own[i].name);
  return named && unchanged
    ? { ...scheme, name: base.name, sources: base.sources ?? scheme.sources }
    : scheme;
}

let ours: Catalogue | undefined;
const assembled = new Map<string, Scheme>();

/** The same among the built-in schemes, assembled once. */
export function builtInScheme(name: string | undefined, problem: Needs): Scheme {
  const { equation, triangles, defaultScheme } = problem;
  const key = [name, equation, Boolean(triangles), defaultScheme].join();
  if (!assembled.has(key)) assembled.set(key, schemeNamed(name, (ours ??= builtIn()), problem));
  return assembled.get(key) as Scheme;
}
