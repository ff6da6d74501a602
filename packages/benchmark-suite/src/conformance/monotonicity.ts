import type { Scheme } from "@hjkit/contracts";
import type { ProblemDefinition } from "@hjkit/problem";
import { variedAxes } from "./dimensions.js";
import { figure, ROUNDING, type Outcome, type Subject, type Trial } from "./trial.js";
import { isOnTriangles } from "./triangles.js";

// Rough data are raised at scattered nodes, and after one step no value may be lower for it. A scheme may take
// its dissipation from the grid's range of slopes, so a tent beside the rough patch fixes that range at [-2, 2].
// The spacing is 1, and the slopes in the patch stay within 1.9.
// Irregular triangles have shorter edges, so there the patch is lower.

const HAMILTONIANS = {
  convex: ["phi_x^2 / 2", "phi_x^2 / 2 + phi_y^2 / 3"],
  "non-convex": [
    "(phi_x^2 - 1) * (phi_x^2 - 4) / 4",
    "phi_x^3 / 6 - phi_x + sin(phi_x + 2*phi_y) - phi_y^2 / 3",
  ],
};
const TENT = 32;

function roughData(axes: 1 | 2, hamiltonian: string, raise: number, height: number): ProblemDefinition {
  const names = ["x", "y"].slice(0, axes);
  const cells = axes === 1 ? 2400 : 128;
  const all = (term: (name: string) => string, joint: string): string => names.map(term).join(joint);
  return {
    hamiltonian,
    domain: Object.fromEntries(names.map((name) => [name, [0, cells]])),
    boundary: "periodic",
    parameters: {
      tent: all((x) => `2 * max(0, ${TENT / 2} - abs(${x} - ${TENT / 2}))`, " + "),
      patch: all((x) => `(${TENT + 8} < ${x} < ${cells - 8})`, " * "),
      // Neighbours get unrelated phases.
      noise: `sin(97*sin(${axes === 1 ? "1.7*x^2" : "1.7*x^2 + 2.3*y^2 + 0.9*x*y"}))`,
      scattered: all((x) => `(mod(${x} + 0.5, 6) < 1)`, " * "),
    },
    initial: `tent + patch * (${height}*noise + ${raise}*scattered)`,
    time: 10,
    cells,
  };
}

/** The same scheme, stopping after its first step. */
const firstStepOf = (scheme: Scheme): Scheme => ({
  ...scheme,
  discretise(problem, settings) {
    const discretisation = scheme.discretise(problem, settings);
    const { plan, points, operations } = discretisation;
    return {
      plan,
      points,
      operations,
      start(machine) {
        const evolution = discretisation.start(machine);
        evolution.advance();
        const { time, steps, stages, warnings } = evolution;
        return { time, steps, stages, warnings, progress: 1, advance() {}, result: () => evolution.result() };
      },
    };
  },
});

async function compareRaised({ scheme, solve }: Subject, axes: 1 | 2, hamiltonian: string): Promise<Outcome> {
  const [data, raised] = [0, 0.1].map((raise) =>
    roughData(axes, hamiltonian, raise, isOnTriangles(scheme) ? 0.3 : 0.9),
  );
  const { time } = await solve(data, { scheme: firstStepOf(scheme) });
  const lower = await solve({ ...data, time }, { dt: time });
  const upper = await solve({ ...raised, time }, { dt: time });
  let drop = 0;
  for (let i = 0; i < lower.values.length; i++) drop = Math.max(drop, lower.values[i] - upper.values[i]);
  const holds = drop < TENT * ROUNDING;
  return {
    holds,
    detail: `raising the data by 0.1 lowered ${holds ? "no value" : `a value by ${figure(drop)}`}`,
  };
}

/** A scheme that claims to be monotone keeps two sets of data in order, at its own length of step. */
export function monotonicityTrials(subject: Subject): Trial[] {
  if (!subject.scheme.monotone) return [];
  return variedAxes(subject.scheme).flatMap((axes) =>
    Object.entries(HAMILTONIANS).map(([shape, formulas]) => ({
      problem: `${shape} H, ${axes}D`,
      run: () => compareRaised(subject, axes, formulas[axes - 1]),
    })),
  );
}
