// For hjkit's own packages, and not for users.
export type { Continuation } from "./boundaries.js";
export { fluxField, LawCells, type Offset } from "./cells.js";
export { diffusiveFlux } from "./diffusive-flux.js";
export { keptField, safeguards } from "./fallback.js";
export { sampleCells } from "./sample.js";
export { Signals } from "./signals.js";
export { choose, combine } from "./states.js";
export { upwinded } from "./upwinded.js";
