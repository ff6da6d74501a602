export { aderDg, type AderDgOptions } from "./ader.js";
export { chengShu, type ChengShuOptions } from "./cheng-shu.js";
export { chengWang, type DirectOptions } from "./cheng-wang.js";
export type { Formulation } from "./formulation.js";
export { huShu, liShu, type GradientOptions } from "./hu-shu.js";
export { laxWendroffDg } from "./lax-wendroff.js";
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
