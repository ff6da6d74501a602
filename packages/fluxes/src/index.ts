export { flicFlux, forceFlux } from "./centred.js";
export { noFallback, positivityFallback, type Fallback } from "./fallback.js";
export { generalisedRiemannFlux, godunovFlux } from "./godunov.js";
export { hllcFlux, hllFlux } from "./hll.js";
export { lawOf } from "./law.js";
export { laxFriedrichsFlux, type LaxFriedrichsFluxOptions } from "./lax-friedrichs.js";
export { osherFlux } from "./osher.js";
