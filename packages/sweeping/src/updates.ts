import {
  add,
  div,
  dot,
  formula,
  le,
  lt,
  max,
  mul,
  pow,
  select,
  sqrt,
  sub,
  type Expr,
  type Operand,
} from "@hjkit/method";

// The unknown is tau, and the equation is |grad tau + tau * rates| = cost. Nodes not yet reached, obstacles and
// the margin hold infinity.

/** One axis at a node. */
export interface Stencil {
  /** tau some steps further on. */
  value(steps: number): Expr;
  readonly spacing: number;
  /** This axis's component of the factor's rates. */
  readonly rate: Expr;
}

/** The slope towards the node from its upwind side is `weight * tau - shift`. */
interface Upwind {
  readonly weight: Expr;
  readonly shift: Expr;
}

function upwindOf({ spacing, rate }: Stencil, before: Expr, after: Expr): Upwind {
  // A weight could only fall this low next to a source, at a node that an obstacle hides from it.
  const [left, right] = [add, sub].map((join) => max(join(1 / spacing, rate), 0.1 / spacing));
  const fromLeft = left === right ? le(before, after) : le(mul(before, right), mul(after, left));
  return { weight: select(fromLeft, left, right), shift: mul(1 / spacing, select(fromLeft, before, after)) };
}

/**
 * Solves Godunov's `sum of max(weight * tau - shift, 0)^2 = cost^2`. An axis takes part if the others alone fall
 * short of the cost where its own slope vanishes. The result is not finite if no neighbour is.
 */
function godunovRoot(axes: readonly Upwind[], cost: Expr): Expr {
  const cross = (a: Upwind, b: Upwind): Expr => sub(mul(a.weight, b.shift), mul(b.weight, a.shift));
  const active = axes.map((own) => {
    const others = axes.filter((other) => other !== own).map((other) => pow(max(cross(other, own), 0), 2));
    const takesPart = le(add(...others), pow(mul(cost, own.weight), 2));
    return { weight: select(takesPart, own.weight, 0), shift: select(takesPart, own.shift, 0) };
  });
  const weights = active.map(({ weight }) => weight);
  const shifts = active.map(({ shift }) => shift);
  const squares = dot(weights, weights);
  const mismatch = add(...active.flatMap((a, k) => active.slice(0, k).map((b) => pow(cross(a, b), 2))));
  const root = sqrt(max(sub(mul(pow(cost, 2), squares), mismatch), 0));
  return mul(add(dot(weights, shifts), root), div(1, squares));
}

/** The first-order update (Zhao 2005). It only ever lowers tau. */
export function firstOrderUpdate(stencils: readonly Stencil[], cost: Expr): Expr {
  const axes = stencils.map((stencil) => upwindOf(stencil, stencil.value(-1), stencil.value(1)));
  return formula("if(root < tau, root, tau)", { root: godunovRoot(axes, cost), tau: stencils[0].value(0) });
}

/** The upwind neighbour on one side, moved so that a first difference with it is the WENO slope. */
function wenoNeighbour({ value, spacing }: Stencil, side: 1 | -1, cost: Expr, epsilon: Operand): Expr {
  const at = (steps: number): Expr => value(side * steps);
  const second = (steps: number): Expr =>
    formula("(a + c) - 2*b", { a: value(side * steps - 1), b: at(steps), c: value(side * steps + 1) });
  // Where a node of the stencil is missing, as at the domain's edge, it is extrapolated by a cubic.
  const known = { here: second(0), upwind: second(1), beyond: second(2), behind: second(-1), inf: Infinity };
  const centre = formula("if(abs(here) < inf, here, 2*upwind - beyond)", known);
  const far = formula("if(abs(upwind) < inf, upwind, 2*here - behind)", known);
  const [a, b] = [centre, far].map((difference) => pow(add(epsilon, pow(difference, 2)), 2));
  const change = formula("(centre + a / (a + 2*b) * (far - centre)) / 2", { centre, far, a, b });
  // Within this bound times still rise along every path. A negative cost marks a node that stays at first order.
  const bound = mul(spacing / 2, max(cost, 0));
  return formula("next - if(abs(change) < inf, clamp(change, -bound, bound), 0)", {
    next: at(1),
    change,
    bound,
    inf: Infinity,
  });
}

/** How many nodes `wenoUpdate` reads on each side. */
export const WENO_REACH = 3;

/** The share `damping` of the third-order update (Zhang, Zhao, Qian 2006). A node whose cost is infinite keeps its value. */
export function wenoUpdate(
  stencils: readonly Stencil[],
  cost: Expr,
  epsilon: Operand,
  damping: Operand,
): Expr {
  const axes = stencils.map((stencil) =>
    upwindOf(stencil, wenoNeighbour(stencil, -1, cost, epsilon), wenoNeighbour(stencil, 1, cost, epsilon)),
  );
  // A one-sided stencil weighs its own node nearly twice as much as the update assumes, and would overshoot.
  const around = max(...stencils.flatMap(({ value }) => [value(-1), value(1)]));
  const share = select(lt(around, Infinity), damping, mul(0.5, damping));
  const names = { root: godunovRoot(axes, cost), tau: stencils[0].value(0), cost, share, inf: Infinity };
  return formula("if(abs(root) + abs(cost) < inf, tau + share * (root - tau), tau)", names);
}
