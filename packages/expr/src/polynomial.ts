import { add, div, mul, neg, sub } from "./arithmetic.js";
import { bottomUp, constant, isConstant, type Expr, type Variable } from "./graph.js";

type Coefficients = Expr[] | undefined;

const MAX_DEGREE = 12;

function product(a: Expr[], b: Expr[]): Coefficients {
  const length = a.length + b.length - 1;
  if (length > MAX_DEGREE + 1) return undefined;
  return Array.from({ length }, (_, n) => add(...a.map((c, i) => mul(c, b[n - i] ?? 0))));
}

function combine(node: Expr, a: Expr[], b: Expr[]): Coefficients {
  const termwise = (op: typeof sub): Expr[] =>
    (a.length > b.length ? a : b).map((_, i) => op(a[i] ?? 0, b[i] ?? 0));
  if (node.op === "neg") return a.map((c) => neg(c));
  if (node.op === "add") return termwise(add);
  if (node.op === "sub") return termwise(sub);
  if (node.op === "mul") return product(a, b);
  if (node.op === "div" && b.length === 1) return a.map((c) => div(c, b[0]));
  const power = node.op === "pow" && node.args[1].op === "constant" ? node.args[1].value : NaN;
  if (!Number.isInteger(power) || power > MAX_DEGREE) return undefined;
  let result: Coefficients = a;
  for (let n = 1; n < power && result; n++) result = product(result, a);
  return result;
}

/** Reads expressions as polynomials in `x`: coefficients free of `x`, lowest first, or undefined. */
export function polynomialIn(x: Variable): (root: Expr) => Coefficients {
  return bottomUp<Coefficients>((node, args) => {
    if (node.op === "variable" && node.name === x.name) return [constant(0), constant(1)];
    if (args.every((arg, i) => arg?.length === 1 && arg[0] === node.args[i])) return [node];
    if (args.includes(undefined)) return undefined;
    const result = combine(node, args[0] as Expr[], args[1] as Expr[]);
    while (result && result.length > 1 && isConstant(result[result.length - 1], 0)) result.pop();
    return result;
  });
}

/** Where a polynomial (coefficients lowest first) has a local extreme, in increasing order. */
export function turningPoints(coefficients: readonly number[]): number[] {
  const slope = coefficients.slice(1).map((c, i) => c * (i + 1));
  if (slope.length < 2) return [];
  const rises = (x: number): boolean => slope.reduceRight((sum, c) => sum * x + c, 0) > 0;
  // Cauchy's bound holds every root, and the slope is monotone between its own turning points.
  const reach = 2 + Math.max(...slope.map((c) => Math.abs(c / slope[slope.length - 1])));
  const breaks = [-reach, ...turningPoints(slope), reach];
  return breaks.slice(1).flatMap((right, i) => {
    let left = breaks[i];
    if (rises(left) === rises(right)) return [];
    for (let middle; (middle = (left + right) / 2) > left && middle < right && right - left > 1e-30;)
      if (rises(middle) === rises(left)) left = middle;
      else right = middle;
    return [left];
  });
}
