import { loadProblem } from "@hjkit/cli/shell";
import { buildBaseline } from "./c-program.js";
import { rateOf, type Case, type Group } from "./group.js";
import { operationsPerUpdate } from "./operations.js";

/** What each hand-written solver solves. Its step is `courant / cells`. */
export const RIVALS = [
  {
    program: "euler",
    title: "Euler",
    problem: "riemann-2d-shocks",
    scheme: "split-weno5",
    courant: 0.1,
    steps: 300,
  },
  {
    program: "dg",
    title: "DG",
    problem: "burgers-2d",
    scheme: { name: "li-shu-p2", constant: "mean", start: "phi" },
    courant: 0.02,
    steps: 2000,
  },
] as const;

/** The engine beside hand-written C for gas dynamics and for DG, with the same fixed steps. */
export const baselines: Group = async ({ cells: half, time }, folder) => {
  const cells = 2 * half;
  const cases: Case[] = [];
  for (const { program, title, problem: name, scheme, courant, steps: perTime } of RIVALS) {
    const [baseline, { definition }] = await Promise.all([buildBaseline(program, folder), loadProblem(name)]);
    const dt = courant / cells;
    const steps = Math.ceil(perTime * time);
    const problem = { ...definition, exact: undefined, cells, time: steps * dt };
    cases.push(
      { name: `${title}, C`, measure: () => baseline(cells, steps, dt) },
      {
        name: `${title}, native`,
        against: `${title}, C`,
        measure: rateOf(problem, { scheme, backend: "native", dt }),
        operations: await operationsPerUpdate({ ...problem, time: 2 * dt }, scheme, { dt }),
      },
    );
  }
  const title = `split-weno5 for riemann-2d-shocks and li-shu-p2 for burgers-2d, on ${cells}^2 cells`;
  return { title, cases };
};
