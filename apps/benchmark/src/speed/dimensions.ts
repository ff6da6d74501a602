import type { ProblemDefinition } from "@hjkit/core";
import { rateOf, type Case, type Group } from "./group.js";

const SCHEME = "weno5+lf+ssprk3";

/** A cone under H = |p|^2 / 2, in a box with extrapolated boundaries. */
function cone(dimensions: number, nodes: number): ProblemDefinition {
  const axes = [..."abcdef".slice(0, dimensions)];
  return {
    hamiltonian: axes.map((axis) => `phi_${axis}^2/2`).join(" + "),
    domain: Object.fromEntries(axes.map((axis) => [axis, [-1, 1]])),
    initial: `sqrt(${axes.map((axis) => `${axis}^2`).join(" + ")} + 0.1) - 0.5`,
    cells: nodes - 1,
    time: 1,
  };
}

/** The same problem in three to six dimensions, and on ten times the nodes. */
export const dimensions: Group = async ({ cells, time }) => {
  const million = (cells * (100 / 96)) ** 3;
  function caseOf(count: number, wanted: number): Case {
    const nodes = Math.max(5, Math.round(wanted ** (1 / count)));
    const dt = 0.5 / (nodes * count);
    const steps = Math.max(3, Math.round((150 * time * million) / nodes ** count));
    const rate = rateOf(cone(count, nodes), { scheme: SCHEME, backend: "native", dt, time: steps * dt });
    return { name: `${count}D, ${nodes}^${count} nodes`, measure: async () => count * (await rate()) };
  }
  const cases = [3, 4, 5, 6].flatMap((count) => [caseOf(count, million), caseOf(count, 10 * million)]);
  return {
    title: `${SCHEME} for a cone under a quadratic H, where an update is one node and one axis`,
    // The small grid in 3D is the measure of the other small ones, and each small one that of its large one.
    cases: cases.map((each, i) => (i ? { ...each, against: cases[i % 2 ? i - 1 : 0].name } : each)),
  };
};
