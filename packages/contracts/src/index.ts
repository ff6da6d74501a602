export type { Device, Precision } from "@hjkit/kernel";
export { InputError, RunError, type Path, type Place } from "./errors.js";
export type { FileContent, StoredArray } from "./file-content.js";
export type { Format, View } from "./format.js";
export type { Hamiltonian } from "./hamiltonian.js";
export type {
  Characteristics,
  Condition,
  Diffusion,
  FaceStates,
  Fallback,
  Law,
  NumericalFlux,
  State,
} from "./law.js";
export { requireOption, withDefaults } from "./options.js";
export type {
  AxisSlopes,
  Line,
  MethodPart,
  NumericalHamiltonian,
  OptionValue,
  Part,
  Reconstruction,
  Scale,
  Slopes,
  Stage,
  Step,
  Stepper,
  Update,
} from "./parts.js";
export type { ConservationProblem, LawSide } from "./problems/conservation.js";
export type {
  AnisotropicProblem,
  EikonalProblem,
  PointList,
  SurveyPlan,
  Given,
  Source,
} from "./problems/eikonal.js";
export type { HamiltonJacobiProblem } from "./problems/hamilton-jacobi.js";
export type { DomainAxis, ExactSolution, Posed, Problem, Problems, Side } from "./problems/problem.js";
export type { Game, Reachability } from "./problems/reachability.js";
export type { EdgeCondition, TriangleDomain } from "./problems/triangles.js";
export type { Ranks } from "./ranks.js";
export { reuseOf, type Reuse, type Reusing } from "./reuse.js";
export type { Discretisation, Equation, Evolution, RunState, Scheme, Settings } from "./scheme.js";
export type { Errors, Estimate, Report, Sampled, Snapshot, Solution, Tolerance } from "./solution.js";
export { symbols } from "./symbols.js";
export {
  STATE,
  stepSize,
  type SemiDiscreteSystem,
  type TaylorExpansion,
  type TrackedRange,
} from "./system.js";
export type {
  HermiteTriangleReconstruction,
  Star,
  Table,
  TableDefinition,
  TriangleHamiltonian,
  TriangleReconstruction,
  TriangleView,
  Vector,
} from "./triangle-parts.js";
