export type { Fallback } from "@hjkit/contracts";
export { lawOf } from "@hjkit/method/laws";
export { flicFlux, forceFlux } from "./centred.js";
export { noFallback, positivityFallback } from "./fallback.js";
export { generalisedRiemannFlux, godunovFlux } from "./godunov.js";
export { hllcFlux, hllFlux } from "./hll.js";
export { laxFriedrichsFlux, type LaxFriedrichsFluxOptions } from "./lax-friedrichs.js";
export { osherFlux } from "./osher.js";
