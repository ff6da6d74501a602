import type { Solution } from "@hjkit/contracts";
import type { ProblemDefinition } from "@hjkit/problem";
import { variedAxes } from "../dimensions.js";
import { figure, type Outcome, type Subject, type Trial } from "../trial.js";
import { scalarWaves } from "./smooth.js";

/** Relative to the sum of the sizes. */
const ROUND_OFF = 1e-13;

/** The blast is strong enough to need a scheme's fallback, and the streams part fast enough to empty the middle. */
const BETWEEN_WALLS: ProblemDefinition = {
  system: "euler",
  domain: { x: [0, 1] },
  boundary: "wall",
  time: 0.02,
  cells: 60,
  initial: { rho: 1, u: "if(x < 0.6, -8, 8)", p: "if(x < 0.1, 1000, 0.01)" },
};

export async function keepSums(
  { solve }: Subject,
  problem: ProblemDefinition,
  components: readonly number[],
): Promise<Outcome> {
  const runs: Solution[] = [await solve({ ...problem, time: 0 }), await solve(problem)];
  if (!runs[1].conserved)
    return { holds: false, detail: "the solution does not give its conserved quantities" };
  const drifts = components.map((c) => {
    const [before, after] = runs.map(({ conserved = [] }) => [...conserved[c]]);
    const change = after.reduce((sum, value, i) => sum + (value - before[i]), 0);
    return Math.abs(change) / before.reduce((sum, value) => sum + Math.abs(value), 0);
  });
  const drift = Math.max(...drifts);
  return {
    holds: drift < ROUND_OFF,
    detail: `relative drift ${figure(drift)} in ${runs[1].report.steps} steps`,
  };
}

/** Shocks, limiters and fallbacks change no total. */
export const conservationTrials = (subject: Subject): Trial[] => [
  {
    problem: "mass and energy of a blast between walls",
    run: () => keepSums(subject, BETWEEN_WALLS, [0, 2]),
  },
  ...(variedAxes(subject.scheme).includes(2)
    ? [
        {
          problem: "scalar shocks, 2D",
          run: () => keepSums(subject, { ...scalarWaves(20, 1), exact: undefined }, [0]),
        },
      ]
    : []),
];
