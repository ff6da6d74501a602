import { InputError, reuseOf, symbols, type Condition, type ConservationProblem } from "@hjkit/contracts";
import { brief, describePoint } from "@hjkit/contracts/internal";
import { evaluator, le, substitute, type Expr } from "@hjkit/expr";
import { isNumber } from "@hjkit/expr/internal";
import { probesOf } from "@hjkit/problem/internal";
import { sidesOf } from "./boundaries.js";

const BETWEEN = 16;
/** A scheme overshoots a little, and a degenerate diffusion may turn negative there: by this share of its peak. */
const SLACK = 0.25;

/** Refuses a diffusion that is negative for sampled data, or between them. Gives each unknown's greatest. */
function peaksOf(problem: ConservationProblem): number[] {
  const { law, axes, unknowns, initial } = problem;
  if (law.kind !== "formulas" || !law.diffusion) return [];
  const where = [...axes.map((_, k) => symbols.position(k)), symbols.time()];
  const state = unknowns.map((_, c) => symbols.unknown(c));
  const probes = probesOf(problem).map((point, i, all) => [
    ...point,
    problem.time === Infinity ? 0 : (problem.time * i) / all.length,
  ]);
  const given = axes.flatMap((axis, k) =>
    sidesOf(axis).flatMap((side) =>
      side.kind === "value" ? [{ values: side.values, k, face: side.end ? axis.upper : axis.lower }] : [],
    ),
  );
  const start = evaluator(initial, where);
  const diffusion = evaluator(law.diffusion, [...where, ...state]);
  const boundary = given.flatMap(({ values, k, face }) =>
    probes.map((probe) => [...evaluator(values, where)(probe.with(k, face))]),
  );
  const data = [...probes.map((probe) => [...start(probe)]), ...boundary];
  const samples = data.flatMap((own, i) =>
    Array.from({ length: unknowns.length > 1 ? 1 : BETWEEN }, (_, step) => {
      const values = own.map(
        (value, c) => value + (step / BETWEEN) * (data[(i + 1) % data.length][c] - value),
      );
      const probe = probes[i % probes.length];
      return { values, probe, found: [...diffusion([...probe, ...values])] };
    }),
  );
  return law.diffusion.map((term, c) => {
    const peak = Math.max(0, ...samples.map(({ found }) => found[c]).filter(Number.isFinite));
    const bad = samples.find(({ found }) => found[c] < -1e-12 * peak);
    if (bad) {
      const names = [...axes, { name: "t" }, ...unknowns.map((name) => ({ name }))];
      const at = isNumber(term) ? "" : ` at ${describePoint(names, [...bad.probe, ...bad.values])}`;
      throw new InputError(
        `it is ${brief(bad.found[c])}${at}, and diffusion backwards in time has no stable solution`,
        { path: ["diffusion"] },
      );
    }
    return peak;
  });
}

/**
 * Does that, and gives the conditions that stop a run if it turns negative later or elsewhere.
 * @param place puts a formula at the cell that the conditions are to test.
 */
export function refuseNegativeDiffusion(
  problem: ConservationProblem,
  place: (term: Expr) => Expr,
): Condition[] {
  const { law } = problem;
  if (law.kind !== "formulas" || !law.diffusion) return [];
  const floors = reuseOf(problem).numbers((now) => peaksOf(now).map((peak) => -SLACK * peak - 1e-30));
  const at = (term: Expr, state: readonly Expr[]): Expr =>
    substitute(
      place(term),
      state.map((value, k) => [symbols.unknown(k), value] as const),
    );
  // One that is a number has been checked for good.
  return law.diffusion.flatMap((term, c) =>
    isNumber(term)
      ? []
      : { broken: "the diffusion is negative", holds: (state) => le(floors[c], at(term, state)) },
  );
}
