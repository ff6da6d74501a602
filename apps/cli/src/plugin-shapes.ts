import {
  brokenRule,
  COUNT,
  FUNCTION,
  isMapping,
  listFrom,
  optional,
  POSITIVE,
  TEXT,
  TEXTS,
  type MemberRule,
} from "@hjkit/contracts/internal";
import type { Part } from "@hjkit/core";
import { SCHEME_RULES } from "@hjkit/core/internal";
import { suggest } from "@hjkit/expr/internal";
import type { Catalogue, Recipe } from "hjkit";
import { WHOLE_VIEW } from "./formats.js";

type Rules = Readonly<Record<string, MemberRule>>;

/** Anything that a plugin may export, under the catalogue's list that it joins. */
export type Extension = {
  [List in keyof Catalogue]-?: { list: List; entry: NonNullable<Catalogue[List]>[number] };
}[keyof Catalogue];

const matching = (pattern: RegExp, wanted: string): MemberRule => ({
  holds: (value) => typeof value === "string" && pattern.test(value),
  wanted,
});
const NAME = matching(/^[^\s+\p{Cc}]+$/u, 'one word without "+", as in { ...scheme, name: "mine" }');
const BOOLEAN: MemberRule = { holds: (value) => typeof value === "boolean", wanted: "true or false" };
const SOURCES: MemberRule = { ...TEXTS, wanted: 'a list like ["Jiang, Peng 2000"]' };
const STEP: MemberRule = {
  holds: (value) => isMapping(value) && Array.isArray(value.stages) && Array.isArray(value.next),
  wanted: "{ stages, next }, as butcher() makes it from a tableau",
};

const PARTS: Readonly<Record<Part["kind"], Rules>> = {
  reconstruction: { order: POSITIVE, slopes: FUNCTION, cflFactor: optional(POSITIVE) },
  hamiltonian: { monotone: BOOLEAN, evaluate: FUNCTION },
  flux: { monotone: BOOLEAN, evaluate: FUNCTION },
  indicator: { troubled: FUNCTION },
  fallback: {},
  guard: { active: BOOLEAN },
  "triangle reconstruction": { order: POSITIVE, gradients: FUNCTION, pieces: FUNCTION },
  "hermite triangle reconstruction": { order: POSITIVE, gradients: FUNCTION, pieces: FUNCTION },
  "triangle hamiltonian": { monotoneStep: BOOLEAN, viscosity: BOOLEAN, evaluate: FUNCTION },
  stepper: { order: POSITIVE, cfl: POSITIVE, stableCfl: POSITIVE, step: STEP },
  formulation: { order: POSITIVE, initial: FUNCTION, rates: FUNCTION },
  limiter: { troubled: FUNCTION, rebuild: FUNCTION },
};
/** The members above of these kinds are DG's. Another family knows its own. */
const OF_A_FAMILY = ["formulation", "limiter", "indicator"];

const SCHEME: Rules = {
  name: NAME,
  ...SCHEME_RULES,
  order: POSITIVE,
  sources: SOURCES,
  monotone: optional(BOOLEAN),
  viscosity: optional(BOOLEAN),
};

const RECIPE: Rules = {
  name: NAME,
  assemble: FUNCTION,
  parts: { holds: (value) => Array.isArray(value) && value.every(isMapping), wanted: "a list of parts" },
  sources: optional(SOURCES),
};

const kindRules = (key: unknown): Rules => ({
  key: matching(/^\w+$/, "one word"),
  schema: {
    holds: (schema) => isMapping(schema) && isMapping(schema.properties) && String(key) in schema.properties,
    wanted: `a JSON Schema with "${key}" among its properties`,
  },
  read: FUNCTION,
  unknowns: optional(FUNCTION),
  equation: optional(TEXT),
});

const FORMAT: Rules = {
  extension: matching(/^\.[a-z\d]+$/, 'a dot and small letters or digits, like ".csv"'),
  chunks: FUNCTION,
  check: optional(FUNCTION),
  takes: optional(listFrom(WHOLE_VIEW)),
};

const DEVICE: Rules = {
  name: NAME,
  open: FUNCTION,
  precisions: listFrom(["f64", "f32"]),
  threadsPayFrom: optional(COUNT),
};

function requireRules(value: unknown, owner: string, rules: Rules): void {
  const fault = brokenRule(value, owner, rules);
  if (fault) throw new Error(fault);
}

function checkPart(part: Readonly<Record<string, unknown>>): void {
  const kind = String(part.kind);
  if (!Object.hasOwn(PARTS, kind))
    throw new Error(`unknown kind "${kind}"${suggest(kind, Object.keys(PARTS))}`);
  const isForeign = OF_A_FAMILY.includes(kind) && (part.family ?? "dg") !== "dg";
  requireRules(part, `a ${kind}`, {
    name: NAME,
    ...(!isForeign && PARTS[kind as Part["kind"]]),
    sources: optional(SOURCES),
    // Without `tune`, an option would be accepted and then ignored.
    tune: Object.keys(part.options ?? {}).length ? FUNCTION : optional(FUNCTION),
  });
}

function checkRecipe(value: object): void {
  requireRules(value, "a recipe", RECIPE);
  const recipe = value as Recipe;
  for (const part of recipe.parts) checkPart({ ...part });
}

/** Which list of the catalogue a value belongs in. A member that is its own tells. */
function listFor(value: Readonly<Record<string, unknown>>): Extension["list"] {
  const has = (...members: string[]): boolean => members.some((member) => member in value);
  function checked(list: Extension["list"], owner: string, rules: Rules): Extension["list"] {
    requireRules(value, owner, rules);
    return list;
  }
  if (has("kind")) {
    checkPart(value);
    return "parts";
  }
  if (has("assemble")) {
    checkRecipe(value);
    return "schemes";
  }
  if (has("discretise", "equations")) return checked("schemes", "a scheme", SCHEME);
  if (has("key", "schema", "read")) return checked("kinds", "a kind of problem", kindRules(value.key));
  if (has("extension", "chunks")) return checked("formats", "a format", FORMAT);
  if (has("open", "precisions")) return checked("devices", "a device", DEVICE);
  throw new Error(
    'it has neither the "kind" of a part, the "discretise" of a scheme, the "read" of a kind of problem, the "chunks" of a format nor the "open" of a device',
  );
}

/** What a plugin's export is. @throws Error with the member that is amiss. */
export function extensionFrom(value: unknown): Extension {
  if (typeof value === "function")
    throw new Error("it is a function; export what it returns, or make it the default export");
  if (!isMapping(value))
    throw new Error("it is neither a part, a scheme, a kind of problem, a format nor a device");
  return { list: listFor(value), entry: value } as unknown as Extension;
}
