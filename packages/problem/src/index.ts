export { hamiltonianOf } from "./analysis/hamiltonian.js";
export { defineProblem } from "./define.js";
export type {
  BoundaryDefinition,
  Cells,
  Formula,
  ProblemDefinition,
  SchemeDefinition,
  SideDefinition,
} from "./keys.js";
export type { SourceDefinition } from "./kinds/eikonal/keys.js";
export type { TrianglesDefinition } from "./meshes/keys.js";
export type { FileDefinition } from "./read/files.js";
export type { FunctionDefinition, NodeValues } from "./read/node-values.js";
