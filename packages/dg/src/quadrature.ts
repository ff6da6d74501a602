import {
  add,
  bottomUp,
  max,
  mul,
  operationCount,
  repeat,
  toExpr,
  withArgs,
  type Expr,
  type Operand,
  type Rule,
  type Variable,
} from "@hjkit/method";

/** Beyond this many operations a quadrature becomes a counted loop: slower, but far quicker to compile. */
const MOST_UNROLLED = 1500;

const COMBINE = { add, max };

/** Evaluates functions on a cell at one point. */
export type At = (f: Expr) => Expr;

export function atPoint(reference: readonly Variable[], point: readonly Operand[]): At {
  const values = new Map<Expr, Expr>(reference.map((coordinate, k) => [coordinate, toExpr(point[k])]));
  return bottomUp((node, args) => values.get(node) ?? withArgs(node, args));
}

/** The rule's weighted sums of several values at once, or their maxima. */
export function overRule(
  rule: Rule,
  integrand: (point: readonly Operand[]) => readonly Expr[],
  op: "add" | "max" = "add",
): Expr[] {
  const { points, weights } = rule;
  const term = (weight: Operand, value: Expr): Expr => (op === "add" ? mul(weight, value) : value);
  const first = integrand(points[0]);
  const perPoint = (): number => operationCount([...first, ...integrand(points[1])]) - operationCount(first);
  if (points.length === 1 || points.length * perPoint() <= MOST_UNROLLED) {
    const values = points.map((point, i) => (i ? integrand(point) : first));
    return first.map((_, k) =>
      values.map((at, i) => term(weights[i], at[k])).reduce((a, b) => COMBINE[op](a, b)),
    );
  }
  return repeat(
    points.length,
    first.map(() => (op === "add" ? 0 : -Infinity)),
    (totals, pick) => {
      const point = points[0].map((value, k) =>
        points.every((other) => other[k] === value) ? value : pick(points.map((other) => other[k])),
      );
      return integrand(point).map((value, k) => COMBINE[op](totals[k], term(pick(weights), value)));
    },
  );
}

/** The sums of corresponding entries. */
export const summed = (...lists: (readonly Expr[])[]): Expr[] =>
  lists[0].map((_, k) => add(...lists.map((list) => list[k])));
