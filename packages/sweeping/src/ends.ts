import {
  add,
  formula,
  max,
  mirrored,
  select,
  symbols,
  type Expr,
  type Ghosts,
  type Hamiltonian,
  type HamiltonJacobiProblem,
  type Side,
  type Slopes,
} from "@hjkit/method";
import type { Lattice } from "./lattice.js";

// The boundaries of Lax-Friedrichs sweeping.

/** Whether a node is at the lower (0) or upper end of an axis. */
function isAtEnd({ axes }: HamiltonJacobiProblem, axis: number, end: number): Expr {
  const { lower, upper, cells } = axes[axis];
  return formula("abs(x - face) < half", {
    x: symbols.position(axis),
    face: end ? upper : lower,
    half: (upper - lower) / cells / 2,
  });
}

/** Every end is a mirror, tilted if it has a slope. */
export function ghostsOf({ axes }: HamiltonJacobiProblem, lattice: Lattice): Ghosts[] {
  return axes.map(({ boundary }, axis) => {
    if (boundary === "periodic") return boundary;
    const rule = (side: Side, outwards: number): Expr => {
      const step = 2 * outwards * lattice.grid.axes[axis].spacing;
      const slope = side.kind === "slope" ? lattice.place(side.formula) : 0;
      return formula("image + step * slope", { image: mirrored("point"), step, slope });
    };
    return { lower: [rule(boundary[0], -1)], upper: [rule(boundary[1], 1)] };
  });
}

/** Where waves leave through an open end, the inner slope stands for the outer. Elsewhere the mirror lets none in. */
export function withOpenEnds(
  problem: HamiltonJacobiProblem,
  lattice: Lattice,
  h: Hamiltonian,
  slopes: readonly Slopes[],
): Slopes[] {
  const mean = slopes.map((pair) => formula("(minus + plus) / 2", { ...pair }));
  return slopes.map(({ minus, plus }, axis) => {
    const { boundary } = problem.axes[axis];
    function outer(end: number, own: Expr, inner: Expr): Expr {
      if (boundary === "periodic" || !["extrapolate", "outflow"].includes(boundary[end].kind)) return own;
      const names = {
        atEnd: lattice.place(isAtEnd(problem, axis, end)),
        speed: h.speedAt(axis, mean.with(axis, inner)),
      };
      return select(formula(`atEnd and speed ${end ? ">" : "<"} 0`, names), inner, own);
    }
    return { minus: outer(0, minus, plus), plus: outer(1, plus, minus) };
  });
}

/** The initial guess, with the boundaries' values on their faces, and whether a node is on such a face. */
export function startOf(problem: HamiltonJacobiProblem): { guess: Expr; pinned: Expr } {
  let guess = problem.initial;
  let pinned = add();
  problem.axes.forEach(({ boundary }, axis) =>
    (boundary === "periodic" ? [] : boundary).forEach((side, end) => {
      if (side.kind !== "value") return;
      guess = select(isAtEnd(problem, axis, end), side.formula, guess);
      pinned = max(pinned, isAtEnd(problem, axis, end));
    }),
  );
  return { guess, pinned };
}
