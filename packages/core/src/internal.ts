// For hjkit's own packages, and not for users.
export { query, type Answers, type Points } from "./query.js";
export type { Around, Estimator } from "./run.js";
export { Runner, type Series } from "./runner.js";
export { derivedFrom } from "./derived.js";
export { backendNames, precisionOf } from "./devices.js";
export type { CrossCheck } from "./review.js";
export { RUN_OPTIONS, type Keeper } from "./run-options.js";
export { suits } from "./suits.js";
export { SCHEME_RULES } from "./well-formed.js";
