import type { Solution } from "@hjkit/contracts";
import type { BackendName } from "@hjkit/core";
import type { ProblemDefinition } from "@hjkit/problem";
import { once } from "../exact/memory.js";
import { variedAxes } from "./dimensions.js";
import { figure, type Subject, type Trial } from "./trial.js";
import { SMOOTH, waves } from "./waves.js";

/** Back ends round differently, and nonlinear weights amplify that. */
const TOLERANCE = 1e-10;

/** Each of these back ends gives what js, the reference, gives. */
export function backendTrials(
  { scheme, solve }: Subject,
  backends: readonly BackendName[],
  posed: ProblemDefinition = waves(variedAxes(scheme).at(-1) ?? 1, 2 * SMOOTH)(28),
): Trial[] {
  const problem = { ...posed, exact: undefined };
  const reference = once((): Promise<Solution> => solve(problem, { backend: "js" }));
  return backends.map((backend) => ({
    problem: `${backend} against js`,
    async run() {
      const { values: expected } = await reference();
      const { values, report } = await solve(problem, { backend });
      if (report.backend !== backend)
        return { holds: false, detail: `the steps call no kernel, so ${backend} did not run them` };
      const gap = Math.max(...expected.map((value, i) => Math.abs(value - values[i])));
      return { holds: gap < TOLERANCE, detail: `largest difference ${figure(gap)}` };
    },
  }));
}
