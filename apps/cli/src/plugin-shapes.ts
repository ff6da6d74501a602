import type { Part } from "@hjkit/core";
import { suggest } from "@hjkit/expr/internal";

type Members = Readonly<Record<string, unknown>>;
/** A test of a member, and the end of the sentence "it must be ...". */
type Rule = readonly [holds: (value: unknown) => boolean, wanted: string];

const isObject = (value: unknown): value is Members => typeof value === "object" && value !== null;
const optional = ([holds, wanted]: Rule): Rule => [(value) => value === undefined || holds(value), wanted];
const listOf = (allowed: readonly unknown[]): Rule => [
  (value) => Array.isArray(value) && value.length > 0 && value.every((entry) => allowed.includes(entry)),
  `a list drawn from ${allowed.join(", ")}`,
];

const NAME: Rule = [
  (value) => typeof value === "string" && /^[^\s+\p{Cc}]+$/u.test(value),
  'one word without "+", as in { ...scheme, name: "mine" }',
];
const FUNCTION: Rule = [(value) => typeof value === "function", "a function"];
const POSITIVE: Rule = [(value) => Number.isFinite(value) && (value as number) > 0, "a positive number"];
const BOOLEAN: Rule = [(value) => typeof value === "boolean", "true or false"];
const SOURCES: Rule = [
  (value) => Array.isArray(value) && value.every((entry) => typeof entry === "string"),
  'a list like ["Jiang, Peng 2000"]',
];

const STEP: Rule = [
  (value) => isObject(value) && Array.isArray(value.stages) && Array.isArray(value.next),
  "{ stages, next }, as butcher() makes it from a tableau",
];

const PARTS: Readonly<Record<Part["kind"], Record<string, Rule>>> = {
  reconstruction: { order: POSITIVE, slopes: FUNCTION, cflFactor: optional(POSITIVE) },
  hamiltonian: { monotone: BOOLEAN, evaluate: FUNCTION },
  flux: { monotone: BOOLEAN, evaluate: FUNCTION },
  indicator: { troubled: FUNCTION },
  fallback: {},
  "triangle reconstruction": { order: POSITIVE, gradients: FUNCTION, pieces: FUNCTION },
  "hermite triangle reconstruction": { order: POSITIVE, gradients: FUNCTION, pieces: FUNCTION },
  "triangle hamiltonian": { monotoneStep: BOOLEAN, viscosity: BOOLEAN, evaluate: FUNCTION },
  stepper: { order: POSITIVE, cfl: POSITIVE, stableCfl: POSITIVE, step: STEP },
  formulation: { order: POSITIVE, initial: FUNCTION, rates: FUNCTION },
  limiter: { troubled: FUNCTION, rebuild: FUNCTION },
};

const SCHEME: Record<string, Rule> = {
  discretise: FUNCTION,
  equations: listOf(["hamilton-jacobi", "conservation-law", "convection-diffusion", "eikonal"]),
  dimensions: listOf([1, 2, 3, 4, 5, 6]),
  meshes: listOf(["grid", "triangles"]),
  order: POSITIVE,
  sources: SOURCES,
  monotone: optional(BOOLEAN),
  viscosity: optional(BOOLEAN),
};

const RECIPE: Record<string, Rule> = {
  assemble: FUNCTION,
  parts: [
    (value) => Array.isArray(value) && value.every((part) => !faultOf(part) && "kind" in part),
    "a list of well-formed parts",
  ],
  sources: optional(SOURCES),
};

function brokenRule(value: Members, what: string, rules: Record<string, Rule>): string | undefined {
  for (const [key, [holds, wanted]] of Object.entries({ name: NAME, ...rules }))
    if (!holds(value[key])) return `the "${key}" of a ${what} must be ${wanted}`;
  return undefined;
}

/** Why a value is not a part, a scheme or a recipe; nothing if it is one. */
export function faultOf(value: unknown): string | undefined {
  if (typeof value === "function")
    return "it is a function; export what it returns, or make it the default export";
  if (!isObject(value)) return "it is neither a part nor a scheme";
  if ("kind" in value) {
    const kind = String(value.kind);
    if (!Object.hasOwn(PARTS, kind)) return `unknown kind "${kind}"${suggest(kind, Object.keys(PARTS))}`;
    // Without `tune`, an option would be accepted and then ignored.
    const tune = Object.keys(value.options ?? {}).length ? FUNCTION : optional(FUNCTION);
    return brokenRule(value, kind, { ...PARTS[kind as Part["kind"]], sources: optional(SOURCES), tune });
  }
  if ("assemble" in value) return brokenRule(value, "recipe", RECIPE);
  if ("discretise" in value) return brokenRule(value, "scheme", SCHEME);
  return 'it has neither the "kind" of a part nor the "discretise" of a scheme';
}
