// For hjkit's own packages, and not for users.
export { withoutTimeError, type Estimate, type SpatialEstimate } from "./conformance/time-error.js";
export { fluxComparison } from "./published/qiu-2007-fluxes.js";
export { papers, type Example, type Paper } from "./published/papers.js";
export { trialOf } from "./reproduction/reproduce.js";
export { auditSeed, caseFor, type Audited, type Verdict } from "./audit/index.js";
export { TOLERANCE } from "./audit/judge.js";
export { roughMedium, type RoughMedium } from "./audit/media.js";
