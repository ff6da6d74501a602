import type { Errors, ExactSolution } from "@hjkit/contracts";
import { measureErrors } from "@hjkit/core";
import { defineProblem, type ProblemDefinition } from "@hjkit/problem";
import { lifted, variedAxes } from "./dimensions.js";
import { withoutTimeError, type Estimate } from "./time-error.js";
import {
  figure,
  orderBetween,
  ROUNDING,
  type Level,
  type Outcome,
  type Subject,
  type Trial,
} from "./trial.js";
import { isOnTriangles } from "./triangles.js";
import { SMOOTH, waves } from "./waves.js";

/** Half way to the next whole order. For first order that would be too lenient. */
export const leastOrder = (declared: number): number => declared - Math.min(0.5, declared / 4);

/**
 * Grids, of which the first two are always used and the rest while the order falls short. They are fine enough
 * for a low order to show, and coarse enough to keep the errors of a high one clear of rounding.
 */
function gridsFor(axes: 1 | 2, order: number): number[] {
  if (axes === 2) return order > 7 ? [16, 32, 64] : [32, 64, 128];
  const first = order > 7 ? 20 : order > 5 ? 40 : order > 3 ? 80 : 160;
  return [1, 2, 4, 8].map((factor) => factor * first);
}

async function levelOn(subject: Subject, problem: ProblemDefinition, cells: number): Promise<Level> {
  const exact = defineProblem(lifted(problem, subject.scheme)).exact as ExactSolution;
  const errorsOf = (estimate: Estimate): Errors =>
    measureErrors(estimate, estimate.values, exact, estimate.time);
  const estimate = await withoutTimeError(
    (dt) => subject.solve({ ...problem, exact: undefined }, { dt }),
    errorsOf,
  );
  return { cells, ...errorsOf(estimate) };
}

/** Whether the mean error in space falls at the declared order, on a smooth problem with one or two axes. */
export async function measureOrder(
  subject: Subject,
  axes: 1 | 2,
  problemOn: (cells: number) => ProblemDefinition = waves(axes, SMOOTH),
): Promise<Outcome> {
  const declared = subject.scheme.order;
  const [first, ...finer] = isOnTriangles(subject.scheme) ? [20, 40, 80, 160] : gridsFor(axes, declared);
  let coarse = await levelOn(subject, problemOn(first), first);
  let detail = "";
  for (const cells of finer) {
    const fine = await levelOn(subject, problemOn(cells), cells);
    const order = orderBetween(coarse, fine, "l1");
    detail = `order ${order.toFixed(2)}, declared ${declared}: mean error ${figure(coarse.l1)} on ${coarse.cells} cells, ${figure(fine.l1)} on ${cells}`;
    if (order >= leastOrder(declared)) return { holds: true, detail };
    if (fine.l1 < ROUNDING / 100) break;
    coarse = fine;
  }
  return { holds: false, detail };
}

/** The declared order in space shows in the mean error of a smooth solution. */
export const orderTrials = (subject: Subject): Trial[] =>
  variedAxes(subject.scheme).map((axes) => ({
    problem: `smooth waves, ${axes}D`,
    run: () => measureOrder(subject, axes),
  }));
