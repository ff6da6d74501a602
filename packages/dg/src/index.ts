export { aderDg, type AderDgOptions } from "./formulations/ader.js";
export { chengShu, type ChengShuOptions } from "./formulations/cheng-shu.js";
export { chengWang } from "./formulations/cheng-wang.js";
export type { DirectOptions } from "./formulations/direct-form.js";
export type { Formulation } from "./formulation.js";
export type { GradientOptions } from "./formulations/gradient-traits.js";
export { huShu, liShu } from "./formulations/hu-shu.js";
export { laxWendroffDg } from "./formulations/lax-wendroff.js";
export {
  minmodLimiter,
  noLimiter,
  phiLimiter,
  wenoLimiter,
  type Limiter,
  type LimiterOptions,
} from "./limiters.js";
export { discontinuousGalerkin, type DgParts } from "./scheme.js";
export { kxrcfIndicator, noIndicator, type Indicator } from "./laws/limiting.js";
export { conservativeDg, type ConservativeDgParts } from "./laws/scheme.js";
