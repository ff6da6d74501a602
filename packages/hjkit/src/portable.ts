// The exports that are the same on every platform.
export {
  InputError,
  RunError,
  type NumericalFlux,
  type NumericalHamiltonian,
  type Part,
  type ProblemDefinition,
  type Progress,
  type Reconstruction,
  type Report,
  type Scheme,
  type SchemeDefinition,
  type Snapshot,
  type Solution,
  type Stepper,
} from "@hjkit/core";
export {
  aderDg,
  chengShu,
  chengWang,
  conservativeDg,
  discontinuousGalerkin,
  huShu,
  kxrcfIndicator,
  laxWendroffDg,
  liShu,
  minmodLimiter,
  noIndicator,
  noLimiter,
  phiLimiter,
  wenoLimiter,
} from "@hjkit/dg";
export type { Device, Estimate, Format } from "@hjkit/contracts";
export { problem, type ProblemKeys, type ProblemKind } from "@hjkit/problem";
export { kinkGuard, noGuard } from "@hjkit/method";
export { formula, type Expr } from "@hjkit/expr";
export {
  conservativeDifference,
  finiteDifference,
  hermiteDifference,
  hermiteForm,
} from "@hjkit/finite-difference";
export {
  aderWeno,
  centralHweno,
  directHweno,
  finiteVolume,
  modifiedHweno,
  rungeKuttaHweno,
} from "@hjkit/finite-volume";
export {
  flicFlux,
  forceFlux,
  generalisedRiemannFlux,
  godunovFlux,
  hllcFlux,
  hllFlux,
  laxFriedrichsFlux,
  noFallback,
  osherFlux,
  positivityFallback,
} from "@hjkit/fluxes";
export {
  abgrall,
  bklp,
  godunov,
  knp,
  laxFriedrichs,
  localLaxFriedrichs,
  osherSethian,
  roe,
  triangleCentral,
} from "@hjkit/hamiltonians";
export {
  area,
  ball,
  box,
  complement,
  contours,
  contoursSvg,
  difference,
  halfSpace,
  intersection,
  perimeter,
  surface,
  surfaceArea,
  surfaceObj,
  surfaceStl,
  union,
  volume,
} from "@hjkit/level-set";
export { project, slice, type Reach, type Trajectory } from "@hjkit/reachability";
export {
  eno,
  guarded,
  guardedUnequalWeno,
  hermiteWeno,
  minmod,
  oneSidedSlopes,
  powerEno,
  smoothnessIndicators,
  symmetricalWenoZ,
  triangleHweno,
  trianglePlanes,
  unequalWeno,
  upwind,
  weno,
  wenoK,
  wenoZq,
  zhangShu,
} from "@hjkit/reconstruction";
export { semiLagrangian } from "@hjkit/semi-lagrangian";
export {
  anisotropicSweeping,
  godunovSweeping,
  laxFriedrichsSweeping,
  marching,
  shortestPath,
  wenoSweeping,
} from "@hjkit/sweeping";
export {
  butcher,
  classicalRungeKutta,
  laxWendroff,
  lowStorageRungeKutta,
  sspRungeKutta,
  sspRungeKutta4,
  tvbMultistep,
} from "@hjkit/time-stepping";
export { hermiteTriangular, triangular } from "@hjkit/triangular";

export { builtIn } from "./built-in/index.js";
export type { Catalogue, Recipe } from "./catalogue.js";
export type { Refinement } from "./estimate/options.js";
export { loadFiles, type FileReader } from "./files.js";
export type { Plugin, PluginKit } from "./plugin.js";
export type { Changes, Prepared, PrepareOptions } from "./prepare.js";
export { parseProblemFile, type ProblemFile } from "./problem-file.js";
export { schemeNamed } from "./scheme-names.js";
export type { SolveOptions } from "./solve.js";
export type { Survey, SurveyOptions } from "./survey/types.js";
