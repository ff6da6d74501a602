import generated from "./keys.schema.json" with { type: "json" };
import type { KeySchema, ProblemKind } from "./kind.js";

const DEFINITIONS = generated.definitions as unknown as Readonly<Record<string, KeySchema>>;

/** The schema that was generated from a type. */
export function schemaOf(type: string): KeySchema {
  if (!Object.hasOwn(DEFINITIONS, type)) throw new RangeError(`${type} has no schema; run npm run generate`);
  return DEFINITIONS[type];
}

/** A schema, and all that it refers to or offers as a choice. */
export function alternativesOf(schema?: KeySchema | boolean): KeySchema[] {
  if (typeof schema !== "object") return [];
  if (schema.$ref) return alternativesOf(DEFINITIONS[schema.$ref.slice(schema.$ref.lastIndexOf("/") + 1)]);
  return [schema, ...(schema.anyOf ?? []).flatMap(alternativesOf)];
}

const alternativesAt = (type: string, path: readonly string[]): KeySchema[] =>
  path.reduce(
    (schemas, key) => schemas.flatMap(({ properties }) => alternativesOf(properties?.[key])),
    alternativesOf(schemaOf(type)),
  );

/** The keys that a mapping takes, at a path within a type. */
export const keysAt = (type: string, ...path: string[]): string[] => [
  ...new Set(alternativesAt(type, path).flatMap(({ properties = {} }) => Object.keys(properties))),
];

/** The fixed words that may stand there. */
export const wordsAt = (type: string, ...path: string[]): string[] =>
  alternativesAt(type, path).flatMap((schema) => (schema.enum ?? schema.const ?? []) as string[]);

/** One schema for a key that several kinds have. */
function joined(schemas: readonly KeySchema[]): KeySchema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length > 1 ? { description: distinct[0].description, anyOf: distinct } : distinct[0];
}

/** The keys that a kind cannot do without, its own first. */
export const requiredBy = ({ key, schema }: ProblemKind): string[] => [
  ...new Set([key, ...(schema.required ?? [])]),
];

/** The JSON Schema of a problem file of any of these kinds. */
export function problemSchema(kinds: readonly ProblemKind[]): KeySchema {
  const all = [...kinds.map(({ schema }) => schema), schemaOf("SharedKeys")];
  const keys = new Set(all.flatMap(({ properties = {} }) => Object.keys(properties)));
  return {
    $schema: generated.$schema,
    title: "hjkit problem file",
    type: "object",
    anyOf: [
      { required: ["domain"] },
      { required: ["mesh"], properties: { mesh: { $ref: "#/definitions/GivenTriangles" } } },
    ],
    oneOf: kinds.map((kind) => ({ required: requiredBy(kind) })),
    additionalProperties: false,
    properties: Object.fromEntries(
      [...keys].map((key) => [
        key,
        joined(all.map(({ properties }) => properties?.[key]).filter((own) => own !== undefined)),
      ]),
    ),
    definitions: Object.fromEntries(Object.entries(DEFINITIONS).filter(([type]) => !type.endsWith("Keys"))),
  };
}
