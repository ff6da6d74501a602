import {
  add,
  apply,
  div,
  eq,
  isNonNegative,
  le,
  lt,
  mul,
  neg,
  pow,
  select,
  sqrt,
  sub,
} from "./arithmetic.js";
import { formula } from "./formula.js";
import { bottomUp, constant, dependsOn, isConstant, type Expr, type Op, type Variable } from "./graph.js";
import { polynomialIn } from "./polynomial.js";

/** The derivative of `f = op(a)` by `a`. */
const SLOPES: Partial<Record<Op, string>> = {
  exp: "f",
  log: "1/a",
  sin: "cos(a)",
  cos: "-sin(a)",
  tan: "1 + f^2",
  asin: "1/sqrt(1 - a^2)",
  acos: "-1/sqrt(1 - a^2)",
  atan: "1/(1 + a^2)",
  sinh: "cosh(a)",
  cosh: "sinh(a)",
  tanh: "1 - f^2",
};

/** `weight * base^2`, or plain `weight` where there is no base. */
interface Square {
  readonly weight: Expr;
  readonly base?: Expr;
}

/** Reads a sum of weighted squares in which only the bases vary. */
function squaresOf(root: Expr, varies: (node: Expr) => boolean): Square[] | undefined {
  return bottomUp<Square[] | undefined>((node, [first, second]) => {
    if (!varies(node)) return [{ weight: node }];
    const [a, b] = node.args;
    const scaled = (terms: Square[] | undefined, by: Expr): Square[] | undefined =>
      varies(by) ? undefined : terms?.map(({ weight, base }) => ({ weight: mul(weight, by), base }));
    if (node.op === "add") return first && second && [...first, ...second];
    if (node.op === "mul") return scaled(second, a) ?? scaled(first, b);
    if (node.op === "div") return scaled(first, div(1, b));
    if (node.op === "pow" && b.op === "constant" && b.value % 2 === 0)
      return [{ weight: constant(1), base: pow(a, b.value / 2) }];
    return undefined;
  })(root);
}

/**
 * The derivative of `sqrt(q)` where that is a norm, in terms of `unit`. That form is finite at the origin and
 * has sharp bounds. `holds` says where it is valid; weights may change sign with the other variables.
 */
function normSlope(
  q: Expr,
  x: Variable,
  slopeOf: (node: Expr) => Expr,
): { slope: Expr; holds: Expr } | undefined {
  const squares = squaresOf(q, dependsOn(x));
  if (squares) {
    const values = squares.map(({ weight, base }) => (base ? mul(weight, pow(base, 2)) : weight));
    const terms = squares.map(({ weight, base }, i) => {
      if (!base) return 0;
      const rest = add(...values.filter((_, j) => j !== i));
      return mul(sqrt(weight), slopeOf(base), apply("unit", mul(sqrt(weight), base), rest));
    });
    const doubtful = squares.filter(({ weight, base }) => base && !isNonNegative(weight));
    return { slope: add(...terms), holds: mul(...doubtful.map(({ weight }) => le(0, weight))) };
  }
  const quadratic = polynomialIn(x)(q);
  if (quadratic?.length !== 3) return undefined;
  const [c, b, a] = quadratic;
  const unit = apply("unit", formula("a*x + b/2", { a, b, x }), formula("a*c - b^2/4", { a, b, c }));
  return { slope: mul(sqrt(a), unit), holds: lt(0, a) };
}

/**
 * The derivative of an expression by a variable. At the corner of `abs` or of a norm it is zero, at a tie of
 * `min` or `max` it is one side's, and jumps (`floor`, `sign`, comparisons) count as flat.
 */
export function differentiate(root: Expr, x: Variable): Expr {
  const zero = constant(0);

  function powerSlope(node: Expr, base: Expr, power: Expr, dBase: Expr): Expr {
    const plain = mul(power, node.op === "sqrt" ? div(1, node) : pow(base, sub(power, 1)), dBase);
    if (power.op !== "constant" || power.value >= 1) return plain;
    const guarded = select(eq(dBase, 0), 0, plain);
    const norm = power.value >= 0.5 ? normSlope(base, x, slopeOf) : undefined;
    if (!norm) return guarded;
    return select(norm.holds, mul(2 * power.value, pow(base, power.value - 0.5), norm.slope), guarded);
  }

  const slopeOf = bottomUp<Expr>((node, slopes): Expr => {
    if (node.op === "variable") return constant(Number(node.name === x.name));
    if (node.op === "constant" || slopes.every((slope) => isConstant(slope, 0))) return zero;
    const [a, b] = node.args;
    const [da, db, dc] = slopes;
    switch (node.op) {
      case "add":
        return add(da, db);
      case "sub":
        return sub(da, db);
      case "neg":
        return neg(da);
      case "mul":
        return add(mul(da, b), mul(a, db));
      case "div":
        return sub(div(da, b), div(mul(a, db), pow(b, 2)));
      case "abs":
        return mul(apply("unit", a, 0), da);
      case "min":
        return select(lt(a, b), da, db);
      case "max":
        return select(lt(b, a), da, db);
      case "select":
        return select(a, db, dc);
      case "sqrt":
        return powerSlope(node, a, constant(0.5), da);
      case "pow":
        return add(powerSlope(node, a, b, da), mul(db, node, apply("log", a)));
      case "atan2":
        return formula("if(a^2 + b^2 == 0, 0, (b*da - a*db) / (a^2 + b^2))", { a, b, da, db });
      case "unit":
        return formula("if(a^2 + b == 0, 0, (b*da - a*db/2) / (a^2 + b) / sqrt(a^2 + b))", { a, b, da, db });
      default:
        return mul(formula(SLOPES[node.op] ?? "0", { a, f: node }), da);
    }
  });
  return slopeOf(root);
}
