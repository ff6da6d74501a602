export type { BackendName, Platform } from "./engine.js";
export { InputError, RunError, type Place } from "./errors.js";
export { hamiltonianOf, type Hamiltonian } from "./hamiltonian.js";
export type { Characteristics, Condition, Diffusion, FaceStates, Law, NumericalFlux, State } from "./law.js";
export { requireOption, withDefaults } from "./options.js";
export type {
  AxisSlopes,
  Line,
  MethodPart,
  NumericalHamiltonian,
  OptionValue,
  Part,
  Reconstruction,
  Slopes,
  Stage,
  Step,
  Stepper,
  Update,
} from "./parts.js";
export { defineProblem } from "./problem/define.js";
export type { ConservationProblem, LawSide } from "./problem/equations/conservation-problem.js";
export type { Game, Reachability } from "./problem/equations/dynamics.js";
export type { EikonalProblem, Source, SourceDefinition } from "./problem/equations/eikonal.js";
export type { FileContent, FileDefinition, StoredArray } from "./problem/files.js";
export type { FunctionDefinition, Given, NodeValues } from "./problem/node-values.js";
export {
  symbols,
  type BoundaryDefinition,
  type Cells,
  type DomainAxis,
  type ExactSolution,
  type Formula,
  type HamiltonJacobiProblem,
  type Problem,
  type ProblemDefinition,
  type SchemeDefinition,
  type Side,
  type SideDefinition,
} from "./problem/problem.js";
export type { EdgeCondition, TriangleDomain, TrianglesDefinition } from "./problem/triangles/definition.js";
export type { Ranks } from "./ranks.js";
export type { Progress, RunOptions, Snapshot } from "./run-options.js";
export { run } from "./run.js";
export type { Discretisation, Equation, Evolution, RunState, Scheme, Settings } from "./scheme.js";
export { measureErrors } from "./measure-errors.js";
export type { Errors, Report, Sampled, Solution } from "./solution.js";
export { methodOfLines, singleStep } from "./stepping/method-of-lines.js";
export {
  STATE,
  stepSize,
  type SemiDiscreteSystem,
  type TaylorExpansion,
  type TrackedRange,
} from "./stepping/system.js";
export type {
  HermiteTriangleReconstruction,
  TriangleHamiltonian,
  Star,
  Table,
  TableDefinition,
  TriangleReconstruction,
  TriangleView,
  Vector,
} from "./triangle-parts.js";
export type { Precision } from "@hjkit/kernel";
