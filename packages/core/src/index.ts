export type { BackendName, Platform } from "./engine.js";
export { brief, describePoint, InputError, RunError, type Place } from "./errors.js";
export { derivedFrom } from "./derived.js";
export { hamiltonianOf, type Hamiltonian } from "./hamiltonian.js";
export { meansOverStep } from "./cauchy-kovalevskaya.js";
export { faceNudge, roePenalty, roeSpeeds, type FaceSide, type FaceSpeeds } from "./direct-faces.js";
export {
  conesOf,
  isConvexOrConcaveProblem,
  refuseCones,
  secondOrderPart,
  sourceFrequency,
} from "./traits.js";
export type { Characteristics, Condition, Diffusion, FaceStates, Law, NumericalFlux, State } from "./law.js";
export type { ConservationProblem, LawSide } from "./problem/equations/conservation-problem.js";
export type { Game, Reachability } from "./problem/equations/dynamics.js";
export type { EikonalProblem, Source, SourceDefinition } from "./problem/equations/eikonal.js";
export { gridOf, type FunctionDefinition, type Given, type NodeValues } from "./problem/node-values.js";
export { requireOption, withDefaults } from "./options.js";
export type {
  AxisSlopes,
  Line,
  NumericalHamiltonian,
  OptionValue,
  Part,
  Reconstruction,
  Slopes,
} from "./parts.js";
export type { MethodPart, Stage, Step, Stepper, Update } from "./parts.js";
export { defineProblem } from "./problem/define.js";
export { secondDerivativesIn, symbols } from "./problem/problem.js";
export type { BoundaryDefinition, Cells, DomainAxis, ExactSolution, Formula } from "./problem/problem.js";
export type {
  HamiltonJacobiProblem,
  Problem,
  ProblemDefinition,
  SchemeDefinition,
  Side,
  SideDefinition,
} from "./problem/problem.js";
export {
  firstIndexIn,
  isLazy,
  type ArrayShare,
  type LazyArray,
  type Placement,
  type Ranks,
  type Split,
} from "./ranks.js";
export { run } from "./run.js";
export { RUN_OPTIONS, type Keeper, type Progress, type RunOptions, type Snapshot } from "./run-options.js";
export { restoreViews, viewsOf } from "./saved-arrays.js";
export type { Discretisation, Equation, Evolution, RunState, Scheme, Settings } from "./scheme.js";
export { measureErrors, type Errors, type Report, type Sampled, type Solution } from "./solution.js";

export { probesOf } from "./stepping/forecast.js";
export { methodOfLines, singleStep } from "./stepping/method-of-lines.js";
export { passParameters, seriesField, STATE, stepSize } from "./stepping/system.js";
export type { SemiDiscreteSystem, TaylorExpansion, TrackedRange } from "./stepping/system.js";
export type { Precision } from "@hjkit/kernel";
export type { FileContent, FileDefinition, StoredArray } from "./problem/files.js";
export type { EdgeCondition, TriangleDomain, TrianglesDefinition } from "./problem/triangles/definition.js";
export type { SectorHamiltonian, Star, Table, TableDefinition } from "./triangle-parts.js";
export { BLOCK, Tables } from "./triangle-tables.js";
export type {
  HermiteTriangleReconstruction,
  TriangleReconstruction,
  TriangleView,
  Vector,
} from "./triangle-parts.js";
