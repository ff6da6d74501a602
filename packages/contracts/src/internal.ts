// For hjkit's own packages, and not for users.
export { brief, describePoint, duration, faultsAt, isFault } from "./errors.js";
export { extremesOf, firstIndexIn, inShares, isLazy, type LazyArray } from "./lazy-arrays.js";
export { refuseUnknown } from "./options.js";
export { checkParts, type PartsWanted } from "./part-checks.js";
export { sourcesOf } from "./parts.js";
export { secondDerivativesIn, sidesOf, type CoefficientField } from "./problems/hamilton-jacobi.js";
export { fieldsOf, isDiffusive, isOpen } from "./problems/problem.js";
export type { Ball } from "./problems/reachability.js";
export type { ArrayShare, Placement, Split } from "./ranks.js";
export { positionAt } from "./symbols.js";
export { passParameters, rangeParameters, seriesField } from "./system.js";
export {
  brokenRule,
  COUNT,
  FUNCTION,
  listFrom,
  MAPPING,
  optional,
  POSITIVE,
  TEXT,
  TEXTS,
  type MemberRule,
} from "./member-rules.js";
export { describe, entriesOf, isMapping, listOf, oneOrMany, pairOf, wordOf } from "./untyped-input.js";
