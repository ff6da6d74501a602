export { problems, type NamedProblem } from "./problems.js";
