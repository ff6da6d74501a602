import {
  InputError,
  requireOption,
  withDefaults,
  type AxisSlopes,
  type Hamiltonian,
  type NumericalHamiltonian,
} from "@hjkit/contracts";
import { add, constant, dependsOn, formula, hull, le, mul, select, substitute, type Expr } from "@hjkit/expr";
import { exactRange, withArgs } from "@hjkit/expr/internal";
import { localBox } from "./boxes.js";
import { searchExtreme } from "./search.js";
import { trendOf } from "./trend.js";

/** The options of `godunov`. */
export interface GodunovOptions {
  /** Whose extremum is the outermost: the `first` axis's (default) or the `last`. It matters only for a non-convex H. */
  readonly outermost?: "first" | "last";
}

/** Each component that has to be searched multiplies the cost by about forty. */
const MOST_COUPLED = 4;

/** `ext ... ext H`: over each component a minimum where minus <= plus, and otherwise a maximum. */
function nestedExtreme(h: Hamiltonian, slopes: readonly AxisSlopes[], order: readonly number[]): Expr {
  const uses = h.gradient.map((p) => dependsOn(p));
  const usesGradient = dependsOn(...h.gradient);
  const axesOf = (node: Expr): number[] => order.filter((axis) => uses[axis](node));

  /** `sense` is 1 for the extremum as defined, and -1 for its opposite. */
  function directly(node: Expr, [axis, ...inner]: readonly number[], sense: Expr): Expr {
    if (axis === undefined) return node;
    const p = h.gradient[axis];
    const { minus, plus } = slopes[axis];
    const sign = formula("if(minus <= plus, sense, -sense)", { minus, plus, sense });
    const range = inner.length ? undefined : exactRange(node, [[p, hull(minus, plus)]]);
    if (range) return select(le(0, sign), range.lower, range.upper);
    return searchExtreme((x) => directly(substitute(node, [[p, x]]), inner, sense), minus, plus, sign);
  }

  /** The extremum passes through a monotone operation whose arguments have no component in common. */
  function extreme(node: Expr, sense: Expr): Expr {
    const axes = axesOf(node);
    if (!axes.length) return node;
    const trends = node.args.map((arg, i) =>
      usesGradient(arg) ? trendOf(node, i, usesGradient) : constant(1),
    );
    const separate = node.args.flatMap(axesOf).length === axes.length;
    if (separate && trends.every((trend) => trend !== undefined))
      return withArgs(
        node,
        node.args.map((arg, i) => extreme(arg, mul(sense, trends[i]))),
      );
    if (axes.length > MOST_COUPLED) {
      const cause = `H ties ${axes.length} components of the gradient together, and godunov can search at most ${MOST_COUPLED}`;
      throw new InputError(`${cause}; use roe or llf`, { path: ["scheme"] });
    }
    return directly(node, axes, sense);
  }

  return extreme(regrouped(h.formula, axesOf), constant(1));
}

/** Reorders a sum so that terms with a component in common are added first. The groups are then separate. */
function regrouped(root: Expr, axesOf: (node: Expr) => number[]): Expr {
  function termsOf(node: Expr, sign: number): Expr[] {
    const [a, b] = node.args;
    if (node.op === "neg") return termsOf(a, -sign);
    if (node.op === "add" || node.op === "sub")
      return [...termsOf(a, sign), ...termsOf(b, node.op === "add" ? sign : -sign)];
    return [mul(sign, node)];
  }
  let groups: Expr[] = [];
  for (const term of termsOf(root, 1)) {
    const tied = groups.filter((group) => axesOf(group).some((axis) => axesOf(term).includes(axis)));
    groups = [...groups.filter((group) => !tied.includes(group)), add(...tied, term)];
  }
  return add(...groups);
}

/**
 * The least dissipative monotone Hamiltonian. It is in closed form where H is built monotonically from functions
 * of one component whose ranges are known exactly; any other part of H is searched numerically, which is slow.
 */
export function godunov(options: GodunovOptions = {}): NumericalHamiltonian {
  const { outermost } = withDefaults<Required<GodunovOptions>>("godunov", options, { outermost: "first" });
  requireOption(
    "godunov",
    "outermost",
    outermost,
    outermost === "first" || outermost === "last",
    "first or last",
  );
  return {
    kind: "hamiltonian",
    name: "godunov",
    description: "Godunov's nested extremes of H",
    sources: ["Bardi, Osher 1991"],
    monotone: true,
    options: { outermost },
    tune: (changes) => godunov({ ...options, ...changes }),
    evaluate(h, slopes) {
      const axes = [...slopes.keys()];
      return {
        value: nestedExtreme(h, slopes, outermost === "first" ? axes : axes.toReversed()),
        speeds: axes.map((axis) => h.speedBound(axis, localBox(slopes))),
      };
    },
  };
}
