import { solve, type Solution, type SolveOptions } from "hjkit";

/**
 * Solves, and gives the updates a second from the end of the first step to the end of the last. Like the C
 * baselines, that leaves out the first touch of the memory and the result. A single step is timed with both.
 */
export async function timeSteps(
  problem: Parameters<typeof solve>[0],
  options: SolveOptions,
): Promise<{ report: Solution["report"]; rate: number }> {
  let first = 0;
  let last = 0;
  function onStep({ steps }: { readonly steps: number }): void {
    last = performance.now();
    if (steps <= 1) first = last;
  }
  const { report } = await solve(problem, { ...options, onStep, crossCheck: false });
  const { steps } = report;
  const seconds = last > first ? ((last - first) / 1000) * (steps / (steps - 1)) : report.seconds.solve;
  return { report, rate: (report.points * report.stages) / seconds };
}
