export { problems } from "./problems/index.js";
export type { NamedProblem } from "./problems/named-problem.js";
export {
  checkScheme,
  type CheckName,
  type Conformance,
  type ConformanceOptions,
  type Finding,
} from "./conformance/index.js";
export type { Solver } from "./conformance/trial.js";
