import type { ProblemDefinition } from "@hjkit/problem";
import { byHopf } from "../exact/hopf.js";
import { alongDiagonal } from "../exact/line-solution.js";
import { problems } from "../problems/index.js";
import { falls, levelOf, orderBetween, type Level, type Outcome, type Subject, type Trial } from "./trial.js";
import { isOnTriangles } from "./triangles.js";

const NON_CONVEX = ["quartic-riemann", "piecewise-quadratic-riemann", "cosine-bump-riemann"];

/** H is the same on both sides of the corner, so a scheme without an entropy fix can leave it standing. */
const rarefaction = (): ProblemDefinition => ({
  hamiltonian: "phi_x^2 / 2",
  domain: { x: [-1, 1] },
  initial: "abs(x)",
  exact: alongDiagonal(byHopf({ hamiltonian: "p^2 / 2", slopes: [-1, 1] })),
  time: 0.5,
});

/** Below the square root that is proved for monotone schemes. At a wrong solution the order falls to zero. */
const LEAST_ORDER = 0.4;

/** An order in this range may be on its way to 1 or to 0, so a claim is decided on a finer grid. */
const DOUBTFUL = [0.1, 0.85];

async function converge(
  subject: Subject,
  problem: ProblemDefinition,
  odd: number,
  claimed: boolean,
): Promise<Outcome> {
  const on = (even: number): Promise<Level> =>
    levelOf(subject, { ...problem, cells: even + odd }, even + odd);
  const first = isOnTriangles(subject.scheme) ? 24 : 100;
  const coarse = await on(first);
  const fine = await on(4 * first);
  const order = orderBetween(coarse, fine, "linf");
  const doubtful = claimed && order > DOUBTFUL[0] && order < DOUBTFUL[1];
  return doubtful ? falls(fine, await on(16 * first), LEAST_ORDER) : falls(coarse, fine, LEAST_ORDER);
}

/** Of the many weak solutions the scheme reaches the right one, whether the corner is on a node or between two. */
export function viscosityTrials(subject: Subject): Trial[] {
  const cases = [
    { name: "convex rarefaction", definition: rarefaction(), claimed: true },
    ...problems
      .filter(({ name }) => NON_CONVEX.includes(name))
      .map((problem) => ({ ...problem, claimed: subject.scheme.viscosity === true })),
  ];
  // On irregular triangles a corner is never along a line of nodes.
  const parities = isOnTriangles(subject.scheme) ? ["even"] : ["even", "odd"];
  return cases.flatMap(({ name, definition, claimed }) =>
    parities.map((parity, odd) => ({
      problem: parities.length > 1 ? `${name}, ${parity} grids` : name,
      claimed,
      run: () => converge(subject, definition, odd, claimed),
    })),
  );
}
