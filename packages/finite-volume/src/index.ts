export { centralHweno, type CentralHwenoOptions } from "./central.js";
export { directHweno, modifiedHweno, type ModifiedHwenoOptions } from "./direct.js";
export type { HermiteFormulation, HwenoOptions } from "./formulation.js";
export { finiteVolume, type FiniteVolumeParts } from "./scheme.js";
export { aderWeno, type AderWenoParts } from "./laws/ader.js";
export { rungeKuttaHweno, type RungeKuttaHwenoParts } from "./laws/runge-kutta.js";
