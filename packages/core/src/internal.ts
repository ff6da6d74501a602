// For hjkit's own packages, and not for users.
export { meansOverStep } from "./cauchy-kovalevskaya.js";
export { derivedFrom } from "./derived.js";
export { faceNudge, roePenalty, roeSpeeds, type FaceSide, type FaceSpeeds } from "./direct-faces.js";
export { brief, describePoint } from "./errors.js";
export { refuseUnknown } from "./options.js";
export { sourcesOf } from "./parts.js";
export { hasExactAtEnd } from "./problem/known-exact.js";
export { cellsOf, gridOf } from "./problem/node-values.js";
export { isOpen, positionAt, secondDerivativesIn } from "./problem/problem.js";
export { firstIndexIn, isLazy, type LazyArray } from "./lazy-arrays.js";
export type { ArrayShare, Placement, Split } from "./ranks.js";
export { RUN_OPTIONS, type Keeper } from "./run-options.js";
export { restoreViews, viewsOf } from "./saved-arrays.js";
export { probesOf } from "./probes.js";
export { passParameters, rangeParameters, seriesField } from "./stepping/system.js";
export { suits } from "./suits.js";
export {
  conesOf,
  isConvexOrConcaveProblem,
  mayHaveInflection,
  refuseCones,
  secondOrderPart,
  sourceFrequency,
} from "./traits.js";
export { BLOCK, Tables } from "./triangle-tables.js";
