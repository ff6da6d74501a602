// The part of the kit for schemes for conservation laws.
export type {
  Characteristics,
  Condition,
  ConservationProblem,
  Diffusion,
  FaceStates,
  Fallback,
  Law,
  LawSide,
  NumericalFlux,
  State,
} from "@hjkit/contracts";
export { mayHaveInflection } from "@hjkit/problem/internal";
export { guardFluxes } from "./guard/laws.js";
export type { Continuation } from "./laws/boundaries.js";
export { fluxField, LawCells, type Offset } from "./laws/cells.js";
export { diffusiveFlux } from "./laws/diffusive-flux.js";
export { lawOf } from "./laws/law.js";
export { keptField, safeguards } from "./laws/safeguards.js";
export { sampleCells } from "./laws/sample.js";
export { Signals } from "./laws/signals.js";
export { choose, combine } from "./laws/states.js";
export { upwinded } from "./laws/upwinded.js";
export { alongSeries, cauchyKovalevskaya, type SpaceTimeSeries } from "./time-series/cauchy-kovalevskaya.js";
