// The kit for writing a family of schemes. What only triangles or conservation laws need has a path of its own.

// Problems, schemes and results
export { InputError, requireOption, reuseOf, RunError, symbols, withDefaults } from "@hjkit/contracts";
export type {
  AnisotropicProblem,
  AxisSlopes,
  Discretisation,
  DomainAxis,
  EikonalProblem,
  Evolution,
  Given,
  Hamiltonian,
  HamiltonJacobiProblem,
  Line,
  MethodPart,
  NumericalHamiltonian,
  Precision,
  Problem,
  Reachability,
  Reconstruction,
  Reuse,
  RunState,
  Sampled,
  Scale,
  Scheme,
  Settings,
  Side,
  Slopes,
  Source,
  Stepper,
} from "@hjkit/contracts";
export {
  brief,
  checkParts,
  describePoint,
  isOpen,
  sidesOf,
  positionAt,
  secondDerivativesIn,
  sourcesOf,
  type PartsWanted,
} from "@hjkit/contracts/internal";

// What can be derived from a problem
export { hamiltonianOf } from "@hjkit/problem";
export {
  conesOf,
  isConvexOrConcaveProblem,
  probesOf,
  refuseCones,
  scalesOf,
  secondOrderPart,
  sourceFrequency,
  type Scales,
} from "@hjkit/problem/internal";

// Expressions
export {
  abs,
  add,
  bounds,
  constant,
  dependsOn,
  differentiate,
  div,
  dot,
  eq,
  evaluator,
  formula,
  hull,
  le,
  lt,
  max,
  min,
  mul,
  neg,
  pow,
  select,
  sqrt,
  sub,
  substitute,
  taylorSeries,
  toExpr,
  variable,
  variablesOf,
} from "@hjkit/expr";
export type { Expr, Interval, Operand, Variable } from "@hjkit/expr";
export {
  bottomUp,
  factorial,
  integers,
  postorder,
  taylorArithmetic,
  withArgs,
  type Powers,
} from "@hjkit/expr/internal";

// Kernels
export {
  cornerDistance,
  gather,
  ghostDistance,
  inward,
  load,
  lookup,
  mirrored,
  operationCount,
  repeat,
} from "@hjkit/kernel";
export type { Call, Field, Ghosts, Kernel, Machine, Plan, Reals, Reduction, Store } from "@hjkit/kernel";
export { axisTable, sizeOf, storesOf } from "@hjkit/kernel/internal";

// Grids
export { cellGrid, gaussRule, grid, interpolant, nodeAt } from "@hjkit/mesh";
export type { Axis, CellGrid, Grid, Interpolant, Rule } from "@hjkit/mesh";
export { cornersAround, interpolantWithGaps } from "@hjkit/mesh/internal";
export { cellsOf, gridOf } from "@hjkit/problem/internal";

// Stepping
export { STATE, stepSize } from "@hjkit/contracts";
export type { SemiDiscreteSystem, TaylorExpansion, TrackedRange } from "@hjkit/contracts";
export { passParameters, rangeParameters, seriesField } from "@hjkit/contracts/internal";
export { restoreViews, viewsOf } from "./saved-arrays.js";
export { methodOfLines, singleStep } from "./stepping/method-of-lines.js";
export { meansOverStep } from "./time-series/hamilton-jacobi.js";

// Faces between cells
export { faceNudge, roePenalty, roeSpeeds, type FaceSide, type FaceSpeeds } from "./direct-faces.js";

// The guard of schemes on cells
export { needsGuard, withGuard, type GuardedUnknowns } from "./guard/hamilton-jacobi.js";
export { kinkGuard, noGuard, type Guard } from "./guard/part.js";
