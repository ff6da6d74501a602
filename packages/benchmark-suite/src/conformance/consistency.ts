import type { Errors } from "@hjkit/contracts";
import type { ProblemDefinition } from "@hjkit/problem";
import { variedAxes } from "./dimensions.js";
import { falls, figure, levelOf, ROUNDING, type Outcome, type Subject, type Trial } from "./trial.js";
import { isOnTriangles } from "./triangles.js";

/** H rises with each squared slope, so that every numerical Hamiltonian accepts it. */
const PLANES: Readonly<Record<1 | 2, Omit<ProblemDefinition, "time">>> = {
  1: {
    hamiltonian: "sqrt(1 + phi_x^2) - 3",
    domain: { x: [-1, 2] },
    initial: "0.3 - 0.7*x",
    exact: "0.3 - 0.7*x - t*(sqrt(1.49) - 3)",
    cells: 20,
  },
  2: {
    hamiltonian: "sqrt(1 + phi_x^2 + 2*phi_y^2) - 3",
    domain: { x: [-1, 2], y: [0, 1] },
    initial: "0.3 + 1.5*x - 0.5*y",
    exact: "0.3 + 1.5*x - 0.5*y - t*(sqrt(3.75) - 3)",
    cells: { x: 20, y: 12 },
  },
};

/** The source is what makes sin(x - t) the solution. */
const coefficients = (cells: number): ProblemDefinition => ({
  hamiltonian: "phi_x^2/2 + phi - (cos(x - t)^2/2 + sin(x - t) - cos(x - t))",
  domain: { x: [0, "2*pi"] },
  boundary: "periodic",
  initial: "sin(x)",
  exact: "sin(x - t)",
  time: 0.5,
  cells,
});

async function movePlane({ solve }: Subject, axes: 1 | 2): Promise<Outcome> {
  const { linf } = (await solve({ ...PLANES[axes], time: 0.2 })).report.errors as Errors;
  return { holds: linf < ROUNDING, detail: `largest error ${figure(linf)}, where only rounding is allowed` };
}

/** A plane moves at exactly the rate H, and H is evaluated at the right place, time and value. */
export const consistencyTrials = (subject: Subject): Trial[] => [
  ...variedAxes(subject.scheme).map((axes) => ({
    problem: `a plane, ${axes}D`,
    run: () => movePlane(subject, axes),
  })),
  {
    problem: "H of x, t and phi",
    async run() {
      const [coarse, fine] = isOnTriangles(subject.scheme) ? [40, 160] : [80, 320];
      return falls(
        await levelOf(subject, coefficients(coarse), coarse),
        await levelOf(subject, coefficients(fine), fine),
        0.75,
      );
    },
  },
];
