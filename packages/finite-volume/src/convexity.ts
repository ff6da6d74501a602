import {
  bounds,
  dependsOn,
  differentiate,
  formula,
  lt,
  max,
  min,
  postorder,
  sub,
  substitute,
  type Expr,
  type Hamiltonian,
  type Interval,
} from "@hjkit/method";

/** What changes sign where H has a corner or passes from one formula to another. */
function switchesOf({ formula: root, gradient }: Hamiltonian): Expr[] {
  return postorder([root])
    .filter(dependsOn(...gradient))
    .flatMap(({ op, args: [a, b] }) =>
      ["lt", "le", "min", "max"].includes(op) ? [sub(a, b)] : op === "abs" || op === "sign" ? [a] : [],
    );
}

/** Whether a box of gradients may fail to lie in one region where H is smooth and either convex or concave. */
export function crossesInflection(h: Hamiltonian, box: readonly Interval[]): Expr {
  const sides = h.gradient.map((p, axis) => [p, box[axis]] as const);
  const second = (a: number, b: number): Expr => differentiate(h.speedAt(a, h.gradient), h.gradient[b]);
  const bends = h.gradient.map((_, axis) => second(axis, axis));
  const tests = [...bends, ...switchesOf(h)].map((expr) => {
    const { lower, upper } = bounds(expr, sides);
    return min(lt(lower, 0), lt(0, upper));
  });
  if (box.length === 1) return max(...tests);
  // The margin keeps rounding from making a saddle of a function of one combination of the slopes.
  const saddle = formula("a*c < 0.999 * b^2", { a: bends[0], c: bends[1], b: second(0, 1) });
  const centre = sides.map(([p, range]) => [p, formula("(lower + upper) / 2", { ...range })] as const);
  return max(...tests, substitute(saddle, centre));
}
