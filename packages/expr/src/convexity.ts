import { apply, div, isNonNegative, mul, neg } from "./arithmetic.js";
import { bounds, type Box } from "./bounds.js";
import { bottomUp, constant, dependsOn, isConstant, type Expr, type Variable } from "./graph.js";
import { polynomialIn } from "./polynomial.js";

/** An expression that is positive where a function is convex and negative where concave; zero if it is affine. */
type Bend = Expr | undefined;

/** Whether a symmetric matrix has no negative eigenvalue, by elimination. */
function isSemidefinite(matrix: number[][]): boolean {
  if (!matrix.length) return true;
  const [[pivot, ...row], ...rest] = matrix;
  if (!(pivot > 1e-14 || (pivot > -1e-14 && row.every((entry) => Math.abs(entry) < 1e-14)))) return false;
  return isSemidefinite(
    rest.map(([first, ...others]) =>
      others.map((entry, j) => entry - (first * row[j]) / Math.max(pivot, 1e-14)),
    ),
  );
}

/** The matrix of a quadratic with constant coefficients in `(1, variables)`; NaN where a coefficient is not one. */
function quadraticForm(node: Expr, variables: readonly Variable[]): number[][] {
  const all = [undefined, ...variables];
  const entry = (a?: Variable, b?: Variable): number => {
    let term: Expr | undefined = node;
    for (const v of variables) {
      const power = Number(v === a) + Number(v === b);
      const coefficients: Expr[] | undefined = term && polynomialIn(v)(term);
      const room =
        2 -
        variables.slice(0, variables.indexOf(v)).reduce((n, u) => n + Number(u === a) + Number(u === b), 0);
      term =
        coefficients && coefficients.length <= room + 1 ? (coefficients[power] ?? constant(0)) : undefined;
    }
    return term?.op === "constant" ? term.value / (a === b ? 1 : 2) : NaN;
  };
  return all.map((a) => all.map((b) => entry(a, b)));
}

/**
 * True if the form of an expression shows that, for each value of everything else within the box, it is convex or
 * concave in these variables. False means only that this was not shown.
 */
export function isConvexOrConcave(root: Expr, variables: readonly Variable[], box: Box = []): boolean {
  const varies = dependsOn(...variables);
  const sides = [...box];
  const [flat, convex, concave] = [0, 1, -1].map(constant);

  function signOf(factor: Expr): Expr {
    const { lower, upper } = bounds(factor, sides);
    if (isNonNegative(factor) || (lower.op === "constant" && lower.value >= 0)) return convex;
    return upper.op === "constant" && upper.value <= 0 ? concave : apply("sign", factor);
  }

  const both = (a: Bend, b: Bend): Bend => (a === flat ? b : b === flat || a === b ? a : undefined);
  const only = (wanted: Expr, ...bends: Bend[]): Bend =>
    bends.every((bend) => bend === flat || bend === wanted) ? wanted : undefined;
  const scaled = (bend: Bend, factor: Expr): Bend =>
    bend && !varies(factor) ? mul(bend, signOf(factor)) : undefined;

  /** Whether a node is a sum of squares of affine functions, or of convex ones that are never negative. */
  function isSquaredNorm(node: Expr): boolean {
    if (!varies(node)) return signOf(node) === convex;
    const [a, b] = node.args;
    if (node.op === "add" || ((node.op === "mul" || node.op === "div") && !(varies(a) && varies(b))))
      return (node.op !== "div" || !varies(b)) && isSquaredNorm(a) && isSquaredNorm(b);
    return node.op === "pow" && isConstant(b, 2) && ofMagnitude(a) === convex;
  }

  /** The bend of |a|. */
  function ofMagnitude(a: Expr): Bend {
    const neverPositive = a.op === "min" && a.args.some((arg) => isConstant(arg, 0));
    if (bendOf(a) === flat) return convex;
    return isNonNegative(a)
      ? only(convex, bendOf(a))
      : neverPositive && bendOf(a) === concave
        ? convex
        : undefined;
  }

  function byRule(node: Expr, [first, second, third]: Bend[]): Bend {
    const [a, b] = node.args;
    switch (node.op) {
      case "add":
        return both(first, second);
      case "sub":
        return both(first, second && neg(second));
      case "neg":
        return first && neg(first);
      case "mul":
        return scaled(second, a) ?? scaled(first, b);
      case "div":
        return scaled(first, div(1, b));
      case "select":
        return varies(a) ? undefined : both(second, third);
      case "max":
      case "exp":
        return only(convex, first, ...(b ? [second] : []));
      case "min":
      case "log":
        return only(concave, first, ...(b ? [second] : []));
      case "abs":
      case "cosh":
        return ofMagnitude(a);
      case "sqrt":
        return isSquaredNorm(a) || isSemidefinite(quadraticForm(a, variables))
          ? convex
          : only(concave, first);
      case "pow":
        if (b.op !== "constant") return undefined;
        if (b.value >= 0.5 && isSquaredNorm(a)) return convex;
        return b.value >= 1 && (b.value % 2 === 0 || isNonNegative(a)) ? ofMagnitude(a) : undefined;
      default:
        return undefined;
    }
  }

  function asQuadratic(node: Expr): Bend {
    const hessian = quadraticForm(node, variables)
      .slice(1)
      .map((row) => row.slice(1));
    return isSemidefinite(hessian)
      ? convex
      : isSemidefinite(hessian.map((row) => row.map((entry) => -entry)))
        ? concave
        : undefined;
  }

  const bendOf = bottomUp<Bend>((node, args): Bend =>
    node.op === "variable" || !varies(node) ? flat : (byRule(node, args) ?? asQuadratic(node)),
  );
  return bendOf(root) !== undefined;
}
