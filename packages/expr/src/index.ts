export {
  abs,
  add,
  div,
  dot,
  eq,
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
} from "./arithmetic.js";
export { bounds, type Box } from "./bounds.js";
export { differentiate } from "./differentiate.js";
export { evaluator } from "./evaluate.js";
export { constant, dependsOn, toExpr, variable, variablesOf } from "./graph.js";
export type { Expr, Operand, Variable } from "./graph.js";
export { hull, type Interval } from "./interval.js";
export { formula } from "./formula.js";
export type { Scope } from "./parse.js";
export { FormulaError } from "./tokens.js";
export { taylorSeries } from "./taylor.js";
