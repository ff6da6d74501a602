import { add, apply, div, mul, pow, select, sub, substitute } from "./arithmetic.js";
import { differentiate } from "./differentiate.js";
import {
  constant,
  dependsOn,
  toExpr,
  variable,
  type Expr,
  type Op,
  type Operand,
  type Variable,
} from "./graph.js";

/** The derivative of an operation by one of its arguments, in terms of the arguments. */
function partial(op: Op, args: readonly Expr[], index: number): Expr {
  const stand = args.map((arg, i) => (arg.op === "constant" ? arg : variable(`argument:${i}`)));
  const slope = differentiate(apply(op, ...stand), stand[index] as Variable);
  return substitute(
    slope,
    stand.flatMap((v, i) => (v.op === "variable" ? [[v, args[i]] as const] : [])),
  );
}

/**
 * Truncated Taylor arithmetic. Each listed variable is replaced by a power series (coefficients lowest first, the
 * missing ones zero), and the result's coefficients are returned up to this order. Corners follow the active branch.
 */
export function taylorSeries(
  root: Expr,
  series: readonly (readonly [Variable, readonly Operand[]])[],
  order: number,
): Expr[] {
  const given = new Map(series.map(([{ name }, coefficients]) => [name, coefficients]));
  const varies = dependsOn(...series.map(([v]) => v));
  const known = new Map<Expr, Expr[]>();

  function coefficient(node: Expr, k: number): Expr {
    if (!varies(node)) return k ? constant(0) : node;
    const found = known.get(node) ?? [];
    known.set(node, found);
    return (found[k] ??= derive(node, k));
  }

  /** The sum of `term(j)` for j from `first` to `last`. */
  const sum = (first: number, last: number, term: (j: number) => Expr): Expr =>
    add(...Array.from({ length: last - first + 1 }, (_, i) => term(first + i)));

  function derive(node: Expr, k: number): Expr {
    if (node.op === "constant" || node.op === "variable")
      return toExpr(given.get((node as Variable).name)?.[k] ?? 0);
    const { op, args } = node;
    const [a, b, c] = args;
    if (k === 0 || op === "add" || op === "sub" || op === "neg")
      return apply(op, ...args.map((arg) => coefficient(arg, k)));
    if (op === "select") return select(coefficient(a, 0), coefficient(b, k), coefficient(c, k));
    if (op === "mul") return sum(0, k, (j) => mul(coefficient(a, j), coefficient(b, k - j)));
    if (op === "div") {
      const rest = sum(1, k, (j) => mul(coefficient(b, j), coefficient(node, k - j)));
      return mul(sub(coefficient(a, k), rest), pow(coefficient(b, 0), -1));
    }
    // All else by the chain rule, y' = f'(a) a', which needs the series of f'(a) to one order less.
    const terms = args.flatMap((arg, i) => {
      if (!varies(arg)) return [];
      const slope = partial(op, args, i);
      return sum(1, k, (j) => mul(div(j, k), coefficient(arg, j), coefficient(slope, k - j)));
    });
    return add(...terms);
  }

  return Array.from({ length: order + 1 }, (_, k) => coefficient(root, k));
}
