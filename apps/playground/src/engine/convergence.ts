import { withoutTimeError, type Estimate } from "@hjkit/benchmark-suite/internal";
import { measureErrors, type Errors, type ExactSolution } from "@hjkit/core";
import { solve, type Solution } from "hjkit";
import type { Job, StudyRow } from "./messages.js";
import { pose, type Posed } from "./pose.js";
import { isGiven } from "./size.js";

/** By dimension: the cells in a study's finest grid, so that it ends within a minute or so. */
const MOST_CELLS = [1600, 170 ** 2, 48 ** 3, 16 ** 4];
const FEWEST_ALONG = 8;
const FEWEST_IN_SPACE = 4;

/** Grids that double, from a quarter of the problem's own or less. A given mesh can only be split. */
function gridsFor({ problem: { axes }, file }: Posed): Record<string, number>[] {
  const levels = isGiven(file.definition) ? 3 : Math.max(3, 6 - axes.length);
  const own = axes.reduce((all, { cells }) => all * cells, 1);
  const room = (MOST_CELLS[Math.min(axes.length, 4) - 1] / own) ** (1 / axes.length) / 2 ** (levels - 1);
  const fewest = axes.length > 2 ? FEWEST_IN_SPACE : FEWEST_ALONG;
  const first = Math.max(fewest, Math.min(Math.ceil(axes[0].cells / 4), Math.floor(axes[0].cells * room)));
  const share = isGiven(file.definition) ? 1 : first / axes[0].cells;
  return Array.from({ length: levels }, (_, level) =>
    Object.fromEntries(
      axes.map(({ name, cells }) => [name, Math.max(1, Math.round(cells * share)) * 2 ** level]),
    ),
  );
}

/** Errors under refinement: against the exact solution, or else of each grid against the next. */
export async function* convergence(job: Job): AsyncGenerator<StudyRow, undefined> {
  let coarser: { cells: number; solution: Solution } | undefined;
  for (const grid of gridsFor(await pose(job))) {
    const { file, problem, scheme } = await pose(job, grid);
    const unmeasured = { ...file, definition: { ...file.definition, exact: undefined } };
    const run = (dt?: number): Promise<Solution> =>
      solve(unmeasured, { scheme, dt, backend: "wasm", crossCheck: false });
    const doubts = new Set<string>();
    const warn = problem.mayBeInfinite ? (doubt: string) => void doubts.add(doubt) : undefined;
    const gap = (estimate: Estimate, truth: ExactSolution): Errors =>
      measureErrors(estimate, estimate.values, truth, problem.time, warn);
    const row = (cells: number, estimate: Estimate, truth: ExactSolution): StudyRow => ({
      scheme: scheme.name,
      order: scheme.order,
      cells,
      errors: gap(estimate, truth),
      against: problem.exact ? "exact" : "finer",
      remarks: [...doubts, ...(estimate.report.warnings ?? [])],
    });
    const { exact, time } = problem;
    const cells = Object.values(grid)[0];
    if (!exact) {
      const solution = await run();
      if (coarser) yield row(coarser.cells, coarser.solution, solution.at);
      coarser = { cells, solution };
    } else if (time === Infinity) yield row(cells, await run(), exact);
    else {
      const estimate = await withoutTimeError(run, (other) => gap(other, exact));
      if (estimate.timeError === "remains") doubts.add("the error still depends on the time step");
      yield row(cells, estimate, exact);
    }
  }
}
