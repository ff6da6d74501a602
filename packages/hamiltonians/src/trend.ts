import { constant, type Expr } from "@hjkit/expr";
import { apply, isNonNegative } from "@hjkit/expr/internal";

const RISING: readonly string[] = ["add", "min", "max", "sqrt", "exp", "log", "sinh", "tanh", "atan", "asin"];

/**
 * Which way an operation moves as one argument rises: an expression free of the gradient that is not negative
 * where it rises and negative where it falls. Undefined if it may do both.
 */
export function trendOf(node: Expr, index: number, usesGradient: (node: Expr) => boolean): Expr | undefined {
  const [own, other] = index ? [node.args[1], node.args[0]] : node.args;
  const signOf = (factor: Expr): Expr | undefined =>
    isNonNegative(factor) ? constant(1) : usesGradient(factor) ? undefined : apply("sign", factor);
  if (RISING.includes(node.op)) return constant(1);
  if (node.op === "neg" || node.op === "sub") return constant(node.op === "sub" && index === 0 ? 1 : -1);
  if (node.op === "mul" || (node.op === "div" && index === 0)) return signOf(other);
  if (node.op === "div") return isNonNegative(own) && isNonNegative(other) ? constant(-1) : undefined;
  if (node.op === "select") return index > 0 && !usesGradient(node.args[0]) ? constant(1) : undefined;
  if (node.op === "pow" && other.op === "constant" && index === 0)
    return isNonNegative(own) || other.value % 2 !== 0 ? constant(1) : undefined;
  return (node.op === "abs" || node.op === "cosh") && isNonNegative(own) ? constant(1) : undefined;
}
