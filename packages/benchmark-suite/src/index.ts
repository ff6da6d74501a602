export { problems } from "./problems/index.js";
export type { NamedProblem } from "./problems/named-problem.js";
