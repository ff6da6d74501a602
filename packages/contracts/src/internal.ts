// For hjkit's own packages, and not for users.
export { brief, describePoint, faultsAt } from "./errors.js";
export { firstIndexIn, inShares, isLazy, type LazyArray } from "./lazy-arrays.js";
export { refuseUnknown } from "./options.js";
export { sourcesOf } from "./parts.js";
export { secondDerivativesIn, type CoefficientField } from "./problems/hamilton-jacobi.js";
export { isDiffusive, isOpen } from "./problems/problem.js";
export type { Ball } from "./problems/reachability.js";
export type { ArrayShare, Placement, Split } from "./ranks.js";
export { positionAt } from "./symbols.js";
export { passParameters, rangeParameters, seriesField } from "./system.js";
export { describe, entriesOf, isMapping, listOf, oneOrMany, pairOf, wordOf } from "./untyped-input.js";
