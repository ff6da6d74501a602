import type { ProblemDefinition } from "@hjkit/problem";
import { problems } from "../../problems/index.js";
import { falls, levelOf, type Outcome, type Subject, type Trial } from "../trial.js";

const builtIn = (wanted: string): ProblemDefinition =>
  problems.find(({ name }) => name === wanted)?.definition as ProblemDefinition;

/** A contact smears over h^(1/2) at first order. At a wrong solution the order falls to zero. */
const LEAST_ORDER = 0.45;
/** How far a solution may leave the range of the exact one, as a share of that range. */
const OVERSHOOT = 0.06;

async function converge(subject: Subject, problem: ProblemDefinition, cells: number): Promise<Outcome> {
  const on = (count: number): ReturnType<typeof levelOf> =>
    levelOf(subject, { ...problem, cells: count }, count);
  return falls(await on(cells), await on(4 * cells + (cells % 2)), LEAST_ORDER, "l1");
}

async function stayWithin(
  { solve }: Subject,
  problem: ProblemDefinition,
  [least, most]: readonly number[],
): Promise<Outcome> {
  const values = [...(await solve(problem)).values];
  const beyond = Math.max(least - Math.min(...values), Math.max(...values) - most, 0) / (most - least);
  return {
    holds: beyond < OVERSHOOT,
    detail: `leaves the exact range by ${(100 * beyond).toFixed(1)}% of it`,
  };
}

/** Shocks move at the right speed and do not ring, and a vacuum does not stop a run. */
export const shockTrials = (subject: Subject): Trial[] => [
  { problem: "sod", run: () => converge(subject, builtIn("sod"), 100) },
  {
    problem: "a Burgers shock",
    run: () => stayWithin(subject, { ...builtIn("burgers-cl-1d"), time: "1.5/pi" }, [-0.5, 1.5]),
  },
  { problem: "near-vacuum", run: () => converge(subject, builtIn("near-vacuum"), 50) },
];

/** The flux is the same on both sides of the jump, so a scheme without an entropy fix can leave it standing. */
const SONIC: ProblemDefinition = {
  flux: { x: "u^2/2" },
  domain: { x: [-1, 1] },
  boundary: "outflow",
  initial: "if(x < 0, -1, 1)",
  exact: "clamp(x / t, -1, 1)",
  time: 0.5,
};

/** Of the many weak solutions the scheme reaches the right one. */
export const entropyTrials = (subject: Subject): Trial[] => [
  { problem: "a sonic rarefaction", run: () => converge(subject, SONIC, 50) },
  { problem: "buckley-leverett", run: () => converge(subject, builtIn("buckley-leverett"), 100) },
  ...[200, 201].map((cells) => ({
    problem: `quartic-cl, ${cells % 2 ? "odd" : "even"} grids`,
    claimed: subject.scheme.viscosity === true,
    run: () => converge(subject, builtIn("quartic-cl"), cells),
  })),
];
