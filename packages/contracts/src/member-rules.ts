import { describe, isMapping } from "./untyped-input.js";

// Checks on what a stranger's code hands over, which may never have met a type checker.

/** A test of a member, and the end of the sentence "it must be ...". */
export interface MemberRule {
  holds(value: unknown): boolean;
  readonly wanted: string;
}

/** A function. */
export const FUNCTION: MemberRule = { holds: (value) => typeof value === "function", wanted: "a function" };
/** An object that is not a list. */
export const MAPPING: MemberRule = { holds: isMapping, wanted: "an object" };
/** A string that is not empty. */
export const TEXT: MemberRule = {
  holds: (value) => typeof value === "string" && value !== "",
  wanted: "text",
};
/** A list of such strings. */
export const TEXTS: MemberRule = {
  holds: (value) => Array.isArray(value) && value.every(TEXT.holds),
  wanted: "a list of texts",
};
/** A finite number above 0. */
export const POSITIVE: MemberRule = {
  holds: (value) => Number.isFinite(value) && (value as number) > 0,
  wanted: "a positive number",
};
/** A number that is not negative. */
export const COUNT: MemberRule = {
  holds: (value) => typeof value === "number" && value >= 0,
  wanted: "a number from 0 up",
};

/** The same rule for a member that may be left out. */
export const optional = ({ holds, wanted }: MemberRule): MemberRule => ({
  holds: (value) => value === undefined || holds(value),
  wanted,
});

/** One or more of these values. */
export const listFrom = (allowed: readonly unknown[]): MemberRule => ({
  holds: (value) =>
    Array.isArray(value) && value.length > 0 && value.every((entry) => allowed.includes(entry)),
  wanted: `a list drawn from ${allowed.join(", ")}`,
});

/** A sentence on the first member that breaks its rule, if one does. `owner` is what to call the value. */
export function brokenRule(
  value: unknown,
  owner: string,
  rules: Readonly<Record<string, MemberRule>>,
): string | undefined {
  if (value instanceof Promise) return `${owner} must be an object, not a promise`;
  if (!isMapping(value)) return `${owner} must be an object, not ${describe(value)}`;
  const broken = Object.entries(rules).find(([key, { holds }]) => !holds(value[key]));
  return broken && `the "${broken[0]}" of ${owner} must be ${broken[1].wanted}`;
}
