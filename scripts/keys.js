// Writes the JSON Schema of each type of keys, from which problems are read. With --check it compares instead.
import { join } from "node:path";
import { createGenerator } from "ts-json-schema-generator";
import { keepCurrent } from "./generated.js";
import { ROOT } from "./workspace.js";

const SOURCES = join(ROOT, "packages/problem/src");

const schema = createGenerator({
  path: join(SOURCES, "**/keys.ts"),
  tsconfig: join(ROOT, "tsconfig.json"),
  type: "*",
  expose: "all",
  extraTags: ["singleInFiles"],
  skipTypeCheck: true,
  sortProps: false,
}).createSchema("*");

const isNamed = (type) => /^\w+$/.test(type);

/** Writes out in place the types that have no name of ours, and lets a file give one entry for a list that is tagged so. */
function tidied(key, rule) {
  if (key === "definitions")
    return Object.fromEntries(Object.entries(rule).filter(([type]) => isNamed(type)));
  if (rule?.singleInFiles) {
    const { description, items } = rule;
    return { description, anyOf: [items, { type: "array", items }] };
  }
  // Strict validators complain of a list of types.
  if (Array.isArray(rule?.type))
    return { ...rule, type: undefined, anyOf: rule.type.map((type) => ({ type })) };
  const type = rule?.$ref && decodeURIComponent(rule.$ref.split("/").at(-1));
  return type && !isNamed(type) ? { ...schema.definitions[type], ...rule, $ref: undefined } : rule;
}

keepCurrent([[join(SOURCES, "keys.schema.json"), `${JSON.stringify(schema, tidied, 2)}\n`]]);
