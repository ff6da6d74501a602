// The checks of schemes that find steady states: travel times, and H = 0.
import type { Scheme } from "@hjkit/contracts";
import type { BackendName } from "@hjkit/core";
import type { ProblemDefinition } from "@hjkit/problem";
import { linearSpeed } from "../problems/travel-times.js";
import { backendTrials } from "./backends.js";
import { leastOrder } from "./order.js";
import { falls, figure, levelOf, type Level, type Subject, type Trial } from "./trial.js";

type Checks = Record<string, (subject: Subject, compared: readonly BackendName[]) => Trial[]>;

const domain = { x: [-1, 1], y: [-0.5, 1] } as const;

/** The cells of the two axes differ in number and in size. */
const on = (problem: ProblemDefinition, cells: number): ProblemDefinition => ({
  ...problem,
  cells: { x: cells, y: (5 * cells) / 4 },
});

const converging = (subject: Subject, name: string, problem: ProblemDefinition, least: number): Trial => ({
  problem: name,
  async run() {
    // Exact values next to the sources flatter a first-order scheme on a coarse grid, which would hide its order.
    const cells = subject.scheme.order > 1 || problem.hamiltonian ? 24 : 80;
    const level = (n: number): Promise<Level> => levelOf(subject, on(problem, n), n);
    return falls(await level(cells), await level(3 * cells), least, "l1");
  },
});

const exactOn = ({ solve }: Subject, name: string, problem: ProblemDefinition): Trial => ({
  problem: name,
  async run() {
    const { errors, warnings = [] } = (await solve(on(problem, 16))).report;
    const linf = errors?.linf ?? NaN;
    return {
      holds: linf < 1e-8 && !warnings.length,
      detail: [`largest error ${figure(linf)}`, ...warnings].join("; "),
    };
  },
});

const POINT = linearSpeed([0.513, 0.3071], [0.5, 1]);

/** Made to measure: the times rise along both axes, so two faces hold all that enters. */
const FACES: ProblemDefinition = {
  speed: "1 / hypot(2 + cos(x + y/2), 1 + cos(x + y/2)/2 + y/2)",
  parameters: { wave: "2*x + y + sin(x + y/2) + y^2/4" },
  boundary: { x: [{ value: "wave" }, "outflow"], y: [{ value: "wave" }, "outflow"] },
  domain,
  exact: "wave",
};

export const eikonalChecks: Checks = {
  consistency: (subject) => [
    exactOn(subject, "a plane wave", {
      speed: 2,
      boundary: { x: ["outflow", { value: 3 }] },
      domain,
      exact: "3 + (1 - x)/2",
    }),
    exactOn(subject, "nothing passes a wall", {
      speed: "if(abs(x - 0.3) < 0.1, 0, 1)",
      boundary: { x: [{ value: 0 }, "outflow"] },
      domain,
      exact: ([x]) => (x < 0.2 ? x + 1 : Infinity),
    }),
  ],
  order: (subject) => [
    converging(subject, "a point between nodes, linear speed", POINT, leastOrder(subject.scheme.order)),
    converging(subject, "times given on two faces", FACES, leastOrder(subject.scheme.order)),
  ],
  kinks: (subject) => [
    converging(
      subject,
      "waves from a circle and a point meet",
      {
        speed: 1,
        sources: [{ surface: "circle" }, { point: [0.61, 0.4] }],
        parameters: { circle: "hypot(x + 0.4, y - 0.1) - 0.37" },
        domain,
        exact: "min(abs(circle), hypot(x - 0.61, y - 0.4))",
      },
      0.75,
    ),
  ],
  backends: (subject, compared) => backendTrials(subject, compared, on(POINT, 16)),
};

const steady = (hamiltonian: string, exact: string): ProblemDefinition => ({
  hamiltonian,
  exact,
  domain,
  boundary: { value: exact },
  initial: 0,
  time: "steady",
});

const SMOOTH = steady(
  "hypot(phi_x, 2*phi_y) + phi - hypot(2 + cos(x), 2*exp(y)) - 2*x - sin(x) - exp(y)",
  "2*x + sin(x) + exp(y)",
);

export const steadyStateChecks: Checks = {
  consistency: (subject) => [exactOn(subject, "a plane", steady("hypot(phi_x, 2*phi_y) - 5", "3*x - 2*y"))],
  order: (subject) => [
    converging(subject, "a smooth steady state", SMOOTH, leastOrder(subject.scheme.order)),
  ],
  kinks: (subject) => [
    converging(
      subject,
      "a ridged roof",
      steady("hypot(phi_x, 2*phi_y) - 1", "min(1 - abs(x), (y + 0.5)/2, (1 - y)/2)"),
      0.75,
    ),
  ],
  backends: (subject, compared) => backendTrials(subject, compared, on(SMOOTH, 16)),
};

/** A problem with `speed` as one with `eikonal`, for a scheme that takes only those. */
export function inOwnKeys(problem: ProblemDefinition, { equations }: Scheme): ProblemDefinition {
  const { speed, ...others } = problem;
  if (speed === undefined || equations.includes("eikonal")) return problem;
  const squares = Object.keys(problem.domain ?? {}).map((name) => `phi_${name}^2`);
  return { ...others, eikonal: `(${speed}) * sqrt(${squares.join(" + ")})` };
}
