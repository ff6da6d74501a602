import type { Part, Problem } from "@hjkit/core";
import { builtIn, InputError, schemeNamed, type Catalogue, type Scheme } from "hjkit";

/** A part's name, after that of the first scheme with a place for it if the default has none. */
function nameWithHost({ name, kind }: Part, { schemes }: Catalogue): string {
  const host = schemes.find((entry) => "parts" in entry && entry.parts.some((part) => part.kind === kind));
  const standsAlone = !host || host === schemes[0] || schemes.some((entry) => entry.name === name);
  return standsAlone ? name : `${host.name}+${name}`;
}

/** The schemes asked for. By default: every named scheme, and each part of a plugin with defaults for the rest. */
export function contenders(catalogue: Catalogue, asked?: readonly string[], problem?: Problem): Scheme[] {
  const ours = new Set(builtIn().parts.map(({ name }) => name));
  const offered = [
    ...catalogue.schemes.map(({ name }) => name),
    ...catalogue.parts.filter(({ name }) => !ours.has(name)).map((part) => nameWithHost(part, catalogue)),
  ];
  // Unasked, a name stands for the scheme that is listed under it, and not for its namesake in another family.
  return [...new Set(asked ?? offered)].map((name) => schemeNamed(name, catalogue, asked && problem));
}

/** The schemes and parts that plugins have added. @throws InputError if there are none. */
export function pluginSchemes(catalogue: Catalogue): Scheme[] {
  const ours = new Set(builtIn().schemes.map(({ name }) => name));
  const added = contenders(catalogue).filter(({ name }) => !ours.has(name));
  if (!added.length)
    throw new InputError("the plugins have no scheme or part to check; name one with --scheme");
  return added;
}
