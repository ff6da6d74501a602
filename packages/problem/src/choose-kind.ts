import { InputError, type Path } from "@hjkit/contracts";
import { entriesOf, isMapping } from "@hjkit/contracts/internal";
import type { KeySchema, ProblemKind } from "./kind.js";
import { asksForTriangles, givesTriangles } from "./meshes/triangles.js";
import { keysAt, requiredBy } from "./schema.js";

const keysOf = ({ properties = {} }: KeySchema): string[] => Object.keys(properties);

/** Refuses unknown keys within a value, wherever its schema is that of a mapping with a closed list of them. */
function refuseUnknownWithin(
  value: unknown,
  { properties = {}, additionalProperties }: KeySchema,
  path: Path,
): void {
  if (!isMapping(value)) return;
  const known = additionalProperties === false ? Object.keys(properties) : undefined;
  for (const [key, entry] of entriesOf(value, path, "a mapping", known))
    if (Object.hasOwn(properties, key)) refuseUnknownWithin(entry, properties[key], [...path, key]);
}

/** The one kind that the keys ask for. @throws InputError for a key that is unknown, missing or of another kind. */
export function chooseKind(definition: unknown, kinds: readonly ProblemKind[]): ProblemKind {
  const shared = keysAt("SharedKeys");
  const placing = ["domain", "cells"];
  const wanted = `a problem with the keys ${[...requiredBy(kinds[0]), ...placing].join(", ")}`;
  const known = new Set([...kinds.flatMap((kind) => [kind.key, ...keysOf(kind.schema)]), ...shared]);
  const keys = entriesOf(definition, [], wanted, [...known]);
  const named = kinds.filter(({ key }) => keys.has(key));
  if (!named.length) {
    const [first, ...others] = kinds.map(({ key }) => key);
    const advice = `for another equation, give one of ${others.join(", ")}`;
    throw new InputError(`the key "${first}" is missing; ${advice}`, { path: [] });
  }
  // A kind may have another's key among its own, as one that adds to `speed` would.
  const isWithin = (inner: ProblemKind, outer: ProblemKind): boolean =>
    inner !== outer && keysOf(outer.schema).includes(inner.key) && !keysOf(inner.schema).includes(outer.key);
  const [kind = named[0], rival] = named.filter((inner) => !named.some((outer) => isWithin(inner, outer)));
  if (rival)
    throw new InputError(`"${kind.key}" and "${rival.key}" each choose the equation; give only one`, {
      path: [rival.key],
      isKey: true,
    });
  const taken = [...keysOf(kind.schema), ...shared];
  const stray = [...keys.keys()].find((key) => !taken.includes(key));
  if (stray)
    throw new InputError(`"${stray}" does not go with "${kind.key}"`, { path: [stray], isKey: true });
  if (asksForTriangles(keys.get("mesh")) && !kind.takesTriangles)
    throw new InputError(`a problem with "${kind.key}" is solved on a grid, not on triangles`, {
      path: ["mesh"],
    });
  for (const key of [...requiredBy(kind), ...(givesTriangles(keys.get("mesh")) ? [] : placing)])
    if (!keys.has(key)) throw new InputError(`the key "${key}" is missing`, { path: [] });
  refuseUnknownWithin(definition, { properties: kind.schema.properties }, []);
  return kind;
}
