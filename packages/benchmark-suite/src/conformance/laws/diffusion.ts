import type { BackendName } from "@hjkit/core";
import type { ProblemDefinition } from "@hjkit/problem";
import { backendTrials } from "../backends.js";
import { variedAxes } from "../dimensions.js";
import { measureOrder } from "../order.js";
import { falls, levelOf, type Outcome, type Subject, type Trial } from "../trial.js";
import { keepSums } from "./conservation.js";

/** The highest order that is asked of the diffusion's own terms. */
const DIFFUSIVE_ORDER = 4;

/** The axes differ in speed and in wave number, so that an error in a mixed term shows. */
function dampedWave(axes: 1 | 2, diffusion: number, time: number): (cells: number) => ProblemDefinition {
  const own: Pick<ProblemDefinition, "flux" | "domain" | "parameters"> =
    axes === 1
      ? {
          flux: { x: "0.7*u" },
          domain: { x: [0, 2] },
          parameters: { phase: "2*pi*(x - 0.7*t)", k2: "4*pi^2" },
        }
      : {
          flux: { x: "0.7*u", y: "-1.3*u" },
          domain: { x: [0, 2], y: [0, 1.5] },
          parameters: { phase: "pi*(x - 0.7*t) + 8*pi/3*(y + 1.3*t)", k2: "73/9*pi^2" },
        };
  const exact = `sin(phase) * exp(-${diffusion}*k2*t)`;
  return (cells) => ({ ...own, diffusion, boundary: "periodic", initial: exact, exact, time, cells });
}

/** The porous-medium equation, whose front has a corner and a finite speed. The flux carries it along. */
const barenblatt = (cells: number): ProblemDefinition => ({
  flux: { x: "u/2" },
  diffusion: "2*u",
  domain: { x: [-3, 3] },
  boundary: "periodic",
  parameters: { age: "t + 0.25", profile: "max(0.3 - (x - t/2)^2 / (12*age^(2/3)), 0) / age^(1/3)" },
  initial: "profile",
  exact: "profile",
  time: 0.1,
  cells,
});

/** The source is what makes 2 + sin(x - t) the solution. */
const nonlinear = (cells: number): ProblemDefinition => ({
  flux: { x: "u^2/2" },
  diffusion: "u^2/10",
  parameters: { w: "2 + sin(x - t)", c: "cos(x - t)" },
  source: "(w - 1)*c - (2*w*c^2 - w^2*(w - 2))/10",
  domain: { x: [0, "2*pi"] },
  boundary: "periodic",
  initial: "w",
  exact: "w",
  time: 0.1,
  cells,
});

const converge = async (
  subject: Subject,
  problemOn: (cells: number) => ProblemDefinition,
  cells: number,
  least: number,
): Promise<Outcome> =>
  falls(
    await levelOf(subject, problemOn(cells), cells),
    await levelOf(subject, problemOn(4 * cells), 4 * cells),
    least,
    "l1",
  );

function orderTrials(subject: Subject): Trial[] {
  const capped = {
    ...subject,
    scheme: { ...subject.scheme, order: Math.min(subject.scheme.order, DIFFUSIVE_ORDER) },
  };
  return variedAxes(subject.scheme).flatMap((axes) => [
    {
      problem: `convection dominates, ${axes}D`,
      run: () => measureOrder(subject, axes, dampedWave(axes, 1e-4, 0.05)),
    },
    {
      problem: `diffusion dominates, ${axes}D`,
      run: () => measureOrder(capped, axes, dampedWave(axes, 1, 0.002)),
    },
  ]);
}

/** The checks for convection-diffusion equations. */
export const diffusionChecks = {
  consistency: (subject: Subject): Trial[] => [
    {
      problem: "a diffusion that depends on u",
      run: () => converge(subject, nonlinear, 20, Math.min(subject.scheme.order, DIFFUSIVE_ORDER) * 0.75),
    },
  ],
  order: orderTrials,
  conservation: (subject: Subject): Trial[] => [
    { problem: "a degenerate diffusion", run: () => keepSums(subject, barenblatt(40), [0]) },
  ],
  kinks: (subject: Subject): Trial[] => [
    { problem: "the front of a degenerate diffusion", run: () => converge(subject, barenblatt, 40, 1) },
  ],
  backends: (subject: Subject, compared: readonly BackendName[]): Trial[] =>
    backendTrials(subject, compared, nonlinear(20)).map((trial) => ({
      ...trial,
      problem: `${trial.problem}, with diffusion`,
    })),
};
