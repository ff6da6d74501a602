import type { Errors, ExactSolution } from "@hjkit/contracts";
import type { ProblemDefinition } from "@hjkit/problem";
import { variedAxes } from "../dimensions.js";
import { measureOrder } from "../order.js";
import { falls, figure, levelOf, ROUNDING, type Outcome, type Subject, type Trial } from "../trial.js";

/** A value that is constant along straight characteristics, by iteration. It converges well before they cross. */
function carried(
  start: (point: readonly number[]) => number,
  velocity: (u: number) => number[],
): ExactSolution {
  return (point, time) => {
    let u = start(point);
    let change = Infinity;
    while (change > 1e-15) {
      const next = start(velocity(u).map((speed, k) => point[k] - speed * time));
      [u, change] = [next, Math.abs(next - u) < change ? Math.abs(next - u) : 0];
    }
    return u;
  };
}

/** The axes differ in length, flux and wave number, and both speeds change sign. */
export const scalarWaves = (cells: number, time = 0.08): ProblemDefinition => ({
  flux: { x: "u^2/2", y: "u/5 - u^2/3" },
  domain: { x: [0, 2], y: [0, 3] },
  boundary: "periodic",
  initial: "0.2 + 0.4*sin(pi*x + 1) + 0.3*cos(2*pi*y/3 - pi*x)",
  exact: carried(
    ([x, y]) => 0.2 + 0.4 * Math.sin(Math.PI * x + 1) + 0.3 * Math.cos((2 * Math.PI * y) / 3 - Math.PI * x),
    (u) => [u, 0.2 - (2 * u) / 3],
  ),
  time,
  cells,
});

/** A sound wave of finite height, in which u + c = 6 c - 4.7 is carried at its own speed, and rho = c^5. */
export function soundWave(cells: number): ProblemDefinition {
  const sound = carried(
    ([x]) => 1 + 0.05 * Math.sin(Math.PI * x),
    (c) => [6 * c - 4.7],
  );
  return {
    system: "euler",
    domain: { x: [0, 2] },
    boundary: "periodic",
    time: 0.2,
    cells,
    parameters: { c: "1 + 0.05*sin(pi*x)" },
    initial: { rho: "c^5", u: "5*c - 4.7", p: "c^7 / 1.4" },
    exact: (point, time) => sound(point, time) ** 5,
  };
}

export const orderTrials = (subject: Subject): Trial[] =>
  variedAxes(subject.scheme).map((axes) => ({
    problem: axes === 1 ? "a sound wave, 1D" : "scalar waves, 2D",
    run: () => measureOrder(subject, axes, axes === 1 ? soundWave : scalarWaves),
  }));

/** The source is what makes 2 + sin(x - t) the solution. */
const coefficients = (cells: number): ProblemDefinition => ({
  flux: { x: "(2 + cos(x + t)) * u^2/2" },
  source: "(2 + cos(x + t)) * w * cos(x - t) - sin(x + t) * w^2/2 - cos(x - t) + w - u",
  parameters: { w: "2 + sin(x - t)" },
  domain: { x: [0, "2*pi"] },
  boundary: "periodic",
  initial: "w",
  exact: "w",
  time: 0.1,
  cells,
});

async function keepStream({ solve }: Subject): Promise<Outcome> {
  const stream = [1.3, 0.4, 2];
  const { report } = await solve({
    system: "euler",
    domain: { x: [0, 1] },
    boundary: { x: [{ value: stream }, "outflow"] },
    initial: stream,
    exact: stream[0],
    time: 0.1,
    cells: 20,
  });
  const { linf } = report.errors as Errors;
  return { holds: linf < ROUNDING, detail: `largest error ${figure(linf)}, where only rounding is allowed` };
}

/** A uniform stream stays so, and flux and source are evaluated at the right place, time and value. */
export const consistencyTrials = (subject: Subject): Trial[] => [
  { problem: "a uniform stream", run: () => keepStream(subject) },
  {
    problem: "flux and source of x, t and u",
    run: async () =>
      falls(
        await levelOf(subject, coefficients(40), 40),
        await levelOf(subject, coefficients(160), 160),
        subject.scheme.order > 1 ? 1.5 : 0.75,
      ),
  },
];
