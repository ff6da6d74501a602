import type { Condition, Problem } from "@hjkit/contracts";
import { isDiffusive } from "@hjkit/contracts/internal";
import { evaluator, variable } from "@hjkit/expr";
import type { Reals } from "@hjkit/kernel";

/** The first point at which a condition does not hold. */
export function firstBreach(
  conditions: readonly Condition[],
  components: readonly Reals[],
): { index: number; broken: string } | undefined {
  if (!conditions.length) return undefined;
  const state = components.map((_, c) => variable(`component:${c}`));
  const test = evaluator(
    conditions.map(({ holds }) => holds(state)),
    state,
  );
  const values = new Float64Array(components.length);
  for (let index = 0; index < components[0].length; index++) {
    for (let c = 0; c < values.length; c++) values[c] = components[c][index];
    const failed = test(values).indexOf(0);
    if (failed >= 0) return { index, broken: conditions[failed].broken };
  }
  return undefined;
}

/** How messages speak of a problem's equation: its name, and what is wrong if no step is stable. */
export function termsFor(problem: Problem): { name: string; unbounded: string } {
  if (problem.equation !== "hamilton-jacobi")
    return {
      name: "law" in problem ? "the flux or the source" : "the rate of change",
      unbounded: "no step is stable: the waves must have bounded speeds over the range of the solution",
    };
  const diffusion = isDiffusive(problem)
    ? ", and must not rise with a second derivative, which is diffusion backwards in time"
    : "";
  return {
    name: "H",
    unbounded: `no step is stable: H must have a bounded slope over the range of gradients${diffusion}`,
  };
}
