import type { Expr, Operand } from "@hjkit/expr";
import { apply, type Rational } from "@hjkit/expr/internal";

/** A number that depends on the nodes alone: exact on a uniform axis, else an expression of the distances. */
export type Coefficient = Rational | Expr;

const isExact = (a: Coefficient): a is Rational => !("op" in a);

/** A coefficient as it stands in an expression. An exact one is rounded here, once. */
export const operand = (a: Coefficient): Operand => (isExact(a) ? a.valueOf() : a);

const operation =
  (op: "add" | "sub" | "mul" | "div") =>
  (...terms: Coefficient[]): Coefficient =>
    terms.reduce((a, b) => (isExact(a) && isExact(b) ? a[op](b) : apply(op, operand(a), operand(b))));

export const sum = operation("add");
export const less = operation("sub");
export const product = operation("mul");
export const quotient = operation("div");
