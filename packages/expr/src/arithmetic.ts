import { bottomUp, constant, isConstant, operation, toExpr } from "./graph.js";
import type { Expr, Op, Operand, Variable } from "./graph.js";
import { scalar } from "./scalar.js";

// Signs move outwards and symmetric operands are sorted, so that (a - b)^2 and (b - a)^2 are one node.

const isNegative = (a: Expr): boolean => a.op === "neg" || (a.op === "constant" && a.value < 0);
const unsigned = (a: Expr): Expr => (isNegative(a) ? neg(a) : a);

function symmetric(op: Op, a: Expr, b: Expr): Expr {
  const inOrder = a.op === "constant" || (b.op !== "constant" && a.hash <= b.hash);
  return inOrder ? operation(op, a, b) : operation(op, b, a);
}

function simplifyProduct(a: Expr, b: Expr): Expr {
  if (b.op === "constant") [a, b] = [b, a];
  if (isConstant(a, 0)) return a;
  if (isConstant(a, 1)) return b;
  if (isNegative(a)) return neg(mul(neg(a), b));
  if (isNegative(b)) return neg(mul(a, neg(b)));
  if (a === b) return pow(a, 2);
  if (a.op === "constant" && b.op === "mul" && b.args[0].op === "constant")
    return mul(a.value * b.args[0].value, b.args[1]);
  // A square is worth exposing: it has a sharper interval than a product, and marks a norm.
  if (a.op === "mul" && a.args.includes(b) && b.op !== "constant")
    return mul(a.args[a.args[0] === b ? 1 : 0], pow(b, 2));
  if (b.op === "mul" && b.args.includes(a) && a.op !== "constant") return simplifyProduct(b, a);
  return symmetric("mul", a, b);
}

function simplifyPower(a: Expr, b: Expr): Expr | undefined {
  if (b.op !== "constant") return undefined;
  if (b.value === 0) return constant(1);
  if (b.value === 1) return a;
  if (b.value === 0.5) return sqrt(a);
  if (b.value < 0) return div(1, pow(a, -b.value));
  if (b.value % 2 === 0 && (a.op === "neg" || a.op === "abs")) return pow(a.args[0], b);
  return undefined;
}

const extreme =
  (op: "min" | "max") =>
  (a: Expr, b: Expr): Expr => {
    const neutral = op === "min" ? Infinity : -Infinity;
    if (a === b || isConstant(b, neutral)) return a;
    return isConstant(a, neutral) ? b : symmetric(op, a, b);
  };

const rules: Partial<Record<Op, (a: Expr, b: Expr, c: Expr) => Expr | undefined>> = {
  neg: (a) => (a.op === "neg" ? a.args[0] : undefined),
  add(a, b) {
    if (isConstant(a, 0)) return b;
    if (isConstant(b, 0)) return a;
    if (isNegative(b)) return sub(a, neg(b));
    if (isNegative(a)) return sub(b, neg(a));
    return a === b ? mul(2, a) : symmetric("add", a, b);
  },
  sub(a, b) {
    if (isConstant(b, 0)) return a;
    if (isConstant(a, 0)) return neg(b);
    if (a === b) return constant(0);
    if (isNegative(b)) return add(a, neg(b));
    if (isNegative(a)) return neg(add(neg(a), b));
    return a.hash <= b.hash ? undefined : neg(operation("sub", b, a));
  },
  mul: simplifyProduct,
  div(a, b) {
    if (isConstant(a, 0)) return a;
    if (isNegative(a)) return neg(div(neg(a), b));
    if (isNegative(b)) return neg(div(a, neg(b)));
    const exactInverse = b.op === "constant" && 2 ** Math.round(Math.log2(b.value)) === b.value;
    return exactInverse ? mul(1 / b.value, a) : undefined;
  },
  pow: simplifyPower,
  abs: (a) => (a.op === "neg" || a.op === "abs" ? abs(a.args[0]) : undefined),
  cos: (a) => operation("cos", unsigned(a)),
  sin: (a) => (a.op === "neg" ? neg(apply("sin", a.args[0])) : undefined),
  min: extreme("min"),
  max: extreme("max"),
  select: (test, yes, no) => {
    if (test.op === "constant") return test.value !== 0 ? yes : no;
    return yes === no ? yes : undefined;
  },
};

/** Builds any operation, folding constants and simplifying. */
export function apply(op: Op, ...operands: Operand[]): Expr {
  const args = operands.map(toExpr);
  if (args.every((arg) => arg.op === "constant"))
    return constant(scalar[op](args[0].value, args[1]?.value, args[2]?.value));
  return rules[op]?.(args[0], args[1], args[2]) ?? operation(op, ...args);
}

const chain =
  (op: Op, neutral: number) =>
  (...operands: Operand[]): Expr =>
    toExpr(operands.length ? operands.reduce((a, b) => apply(op, a, b)) : neutral);

/** The sum of the operands, from left to right. */
export const add = chain("add", 0);
/** The product of the operands. */
export const mul = chain("mul", 1);
/** The least of the operands. */
export const min = chain("min", Infinity);
/** The greatest of the operands. */
export const max = chain("max", -Infinity);
/** a - b. */
export const sub = (a: Operand, b: Operand): Expr => apply("sub", a, b);
/** a / b. */
export const div = (a: Operand, b: Operand): Expr => apply("div", a, b);
/** a to the power b. */
export const pow = (a: Operand, b: Operand): Expr => apply("pow", a, b);
/** -a. */
export const neg = (a: Operand): Expr => apply("neg", a);
/** The absolute value. */
export const abs = (a: Operand): Expr => apply("abs", a);
/** The square root. */
export const sqrt = (a: Operand): Expr => apply("sqrt", a);
/** 1 where a < b, and else 0. */
export const lt = (a: Operand, b: Operand): Expr => apply("lt", a, b);
/** 1 where a ≤ b, and else 0. */
export const le = (a: Operand, b: Operand): Expr => apply("le", a, b);
/** 1 where a = b, and else 0. */
export const eq = (a: Operand, b: Operand): Expr => apply("eq", a, b);
/** `yes` where `test` is not zero, else `no`. The branch not taken may be undefined. */
export const select = (test: Operand, yes: Operand, no: Operand): Expr => apply("select", test, yes, no);

/** The sum of `weights[i] * terms[i]`. */
export function dot(weights: readonly Operand[], terms: readonly Operand[]): Expr {
  return add(...weights.map((weight, i) => mul(weight, terms[i])));
}

/** The same operation as `node` on other arguments. */
export function withArgs(node: Expr, args: readonly Expr[]): Expr {
  if (node.op === "constant" || node.op === "variable") return node;
  return args.every((arg, i) => arg === node.args[i]) ? node : apply(node.op, ...args);
}

/** Replaces variables, all at once. */
export function substitute(root: Expr, values: Iterable<readonly [Variable, Operand]>): Expr {
  const byName = new Map([...values].map(([{ name }, value]) => [name, toExpr(value)]));
  return bottomUp<Expr>((node, args) =>
    node.op === "variable" ? (byName.get(node.name) ?? node) : withArgs(node, args),
  )(root);
}

/** True if the form of the expression shows that it is never below zero. */
export function isNonNegative(root: Expr): boolean {
  return bottomUp<boolean>((node, [a, b, c]) => {
    if (node.op === "constant") return node.value >= 0;
    if (node.op === "pow") return a || (node.args[1].op === "constant" && node.args[1].value % 2 === 0);
    if (node.op === "max") return a || b;
    if (node.op === "select") return b && c;
    if (["add", "mul", "div", "min"].includes(node.op)) return a && b;
    return ["abs", "sqrt", "exp", "cosh", "lt", "le", "eq"].includes(node.op);
  })(root);
}
