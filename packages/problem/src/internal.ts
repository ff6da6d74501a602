// For hjkit's own packages, and not for users.
export { mayJump, startsWithJump } from "./analysis/continuity.js";
export {
  forcedFrequency,
  frequencyGrowth,
  initialFrequency,
  largest,
  resolutionOf,
} from "./analysis/forecast.js";
export { hasExactAtEnd } from "./analysis/known-exact.js";
export { scalesOf, sizesOf, type Scales } from "./analysis/scales.js";
export { probesOf } from "./analysis/probes.js";
export {
  conesOf,
  isConvexOrConcaveProblem,
  mayHaveInflection,
  refuseCones,
  secondOrderPart,
  sourceFrequency,
} from "./analysis/traits.js";
export { stencilAt } from "./arrays/sampling.js";
export { columnsIn } from "./arrays/tables.js";
export { MAX_POINTS } from "./read/domain.js";
export { cellsOf, gridOf } from "./meshes/points.js";
export { boundaryFormulas } from "./read/boundaries.js";
export { KINDS } from "./kinds/index.js";
export { alternativesOf, keysAt, problemSchema } from "./schema.js";
export { ChangingProblem, startKeyOf } from "./reuse/changing-problem.js";
export { remembered } from "./analysis/remembered.js";
