/** The operations of the graph. Comparisons give 1 or 0; `scalar.ts` defines each one on numbers. */
// prettier-ignore
export type Op =
  | "add" | "sub" | "mul" | "div" | "neg" | "abs" | "sign" | "min" | "max" | "floor" | "sqrt" | "pow"
  | "exp" | "log" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2" | "sinh" | "cosh" | "tanh"
  | "lt" | "le" | "eq" | "select" | "unit" | "twoTo" | "logb" | "rescaler" | "lookup";

interface Node {
  readonly args: readonly Expr[];
  /** Depends on structure alone, so the same formula gives the same code in every process. */
  readonly hash: number;
}

export interface Constant extends Node {
  readonly op: "constant";
  readonly value: number;
}

/** A named leaf of an expression. */
export interface Variable extends Node {
  readonly op: "variable";
  readonly name: string;
  /** What the name stands for, to whoever made the variable. Equal names must carry equal data. */
  readonly data?: unknown;
}

/** Numbers that expressions read by `lookup`. They are the `data` of its first argument. */
export interface Table {
  values: ArrayLike<number>;
  /** Encloses the values. */
  readonly range: readonly [least: number, most: number];
  /** Whether what is made from them is continuous in position, though the index is not. */
  readonly isJoined: boolean;
  /** Present if the values are replaced between runs. Their owner then sees who reads `values`. */
  readonly changing?: {
    /** The same values, for a guess that does no harm when they change. */
    readonly unwatched: ArrayLike<number>;
    /** Says that something relies on the present ones. */
    pin(): void;
  };
}

export interface Operation extends Node {
  readonly op: Op;
}

/**
 * An immutable expression. Equal subexpressions are one object, so `===` compares structure. How a formula is
 * simplified, and into which operations, may change in any release.
 */
export type Expr = Constant | Variable | Operation;

/** Anything that can stand in an expression. */
export type Operand = Expr | number;

// A plugin may load a copy of this package beside the one in a bundle. With one table, equal still means identical.
const TABLE = Symbol.for("@hjkit/expr nodes 1");
const known = ((globalThis as { [TABLE]?: Map<number, WeakRef<Expr>> })[TABLE] ??= new Map<
  number,
  WeakRef<Expr>
>());
const forget = new FinalizationRegistry<number>((hash) => {
  if (!known.get(hash)?.deref()) known.delete(hash);
});

function hashOf(label: string, parts: ArrayLike<number>): number {
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (let i = 0; i < label.length + parts.length; i++) {
    const word = i < label.length ? label.charCodeAt(i) : parts[i - label.length] | 0;
    low = Math.imul(low ^ word, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + word + low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function isSame(a: Expr, b: Expr): boolean {
  if (a.op === "constant") return b.op === "constant" && Object.is(a.value, b.value);
  if (a.op === "variable") return b.op === "variable" && a.name === b.name;
  return a.op === b.op && a.args.every((arg, i) => arg === b.args[i]);
}

function intern<T extends Expr>(node: T): T {
  const twin = known.get(node.hash)?.deref();
  if (twin) return isSame(twin, node) ? (twin as T) : node;
  known.set(node.hash, new WeakRef(node));
  forget.register(node, node.hash);
  return node;
}

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

/** A number as an expression. There is one zero: the sign of -0 is dropped. */
export function constant(value: number): Constant {
  bits[0] = Number.isNaN(value) ? Math.PI : value + 0;
  return intern({
    op: "constant",
    value: value + 0,
    args: [],
    hash: hashOf(Number.isNaN(value) ? "NaN" : "#", words),
  });
}

/** The variable of this name. */
export function variable(name: string, data?: unknown): Variable {
  return intern({ op: "variable", name, data, args: [], hash: hashOf(`$${name}`, []) });
}

/** An operation exactly as given, without simplification. */
export function operation(op: Op, ...args: Expr[]): Operation {
  const parts: number[] = [];
  for (const { hash } of args) parts.push(hash | 0, (hash / 2 ** 32) | 0);
  return intern({ op, args, hash: hashOf(op, parts) });
}

/** Wraps a number; leaves an expression as it is. */
export function toExpr(operand: Operand): Expr {
  if (typeof operand === "number") return constant(operand);
  if (!operand?.op) throw new TypeError(`expected a number or an expression, got ${String(operand)}`);
  return operand;
}

export function isConstant(node: Expr, value: number): boolean {
  return node.op === "constant" && node.value === value;
}

/** Every node under the roots once, arguments before their users. `prune` stops the descent at a node. */
export function postorder(roots: readonly Expr[], prune?: (node: Expr) => boolean): Expr[] {
  const order: Expr[] = [];
  const seen = new Set<Expr>();
  const stack = roots.map((node) => ({ node, opened: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, opened } = top;
    if (opened) order.push(node);
    else if (!seen.has(node)) {
      seen.add(node);
      stack.push({ node, opened: true });
      if (prune?.(node)) continue;
      for (let i = node.args.length - 1; i >= 0; i--) stack.push({ node: node.args[i], opened: false });
    }
  }
  return order;
}

/** Makes a memoised function of a node from a rule that is given the results for the node's arguments. */
export function bottomUp<T>(rule: (node: Expr, args: T[]) => T): (root: Expr) => T {
  const results = new Map<Expr, T>();
  const resultOf = (node: Expr): T => results.get(node) as T;
  return (root) => {
    if (!results.has(root))
      for (const node of postorder([root], (node) => results.has(node)))
        if (!results.has(node)) results.set(node, rule(node, node.args.map(resultOf)));
    return resultOf(root);
  };
}

/** The numbers that a node stands for, if it is a table. */
export const tableOf = (node: Expr): Table | undefined =>
  node.op === "variable" && node.name.startsWith("table:") ? (node.data as Table) : undefined;

/** The variables that the expressions use. */
export function variablesOf(...roots: Expr[]): Variable[] {
  return postorder(roots).filter((node): node is Variable => node.op === "variable" && !tableOf(node));
}

/** A memoised test for whether an expression uses any of these variables. */
export function dependsOn(...variables: Variable[]): (node: Expr) => boolean {
  const names = new Set(variables.map(({ name }) => name));
  return bottomUp((node, args) => (node.op === "variable" ? names.has(node.name) : args.includes(true)));
}
