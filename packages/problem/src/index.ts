export { hamiltonianOf } from "./analysis/hamiltonian.js";
export { defineProblem, type DefineOptions } from "./define.js";
export type {
  BoundaryDefinition,
  Cells,
  FileDefinition,
  Formula,
  FunctionDefinition,
  NodeValues,
  SchemeDefinition,
  SideDefinition,
} from "./keys.js";
export type { Frame, KeySchema, ProblemKind } from "./kind.js";
export type { SourceDefinition } from "./kinds/eikonal/keys.js";
export { problem, type ProblemDefinition, type ProblemKeys } from "./kinds/index.js";
export type { TrianglesDefinition } from "./meshes/keys.js";
