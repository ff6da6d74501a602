export { shortestPath } from "./paths.js";
export {
  anisotropicSweeping,
  godunovSweeping,
  laxFriedrichsSweeping,
  marching,
  wenoSweeping,
  type WenoSweepingOptions,
} from "./schemes.js";
