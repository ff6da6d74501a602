import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { loadProblem } from "@hjkit/cli/shell";
import { defineProblem, type ExactSolution } from "@hjkit/core";
import { solve, type SolveOptions } from "hjkit";
import { pythonWithFastMarching } from "../measuring/scikit-fmm.js";
import type { Group } from "./group.js";

const execute = promisify(execFile);

/** The radii, in cells, of the circles from which scikit-fmm is started in search of its best error. */
const RADII = [1, 2, 4, 8, 16];
/** A coarse solution is interpolated to this many points an axis, to measure its error. */
const PROBES = 251;

/** Whole solves beside scikit-fmm's. Each counts as one update of every node of the fine grid. */
export const travelTimes: Group = async (size) => {
  const python = await pythonWithFastMarching();
  if (!python) return { title: "travel times skipped: no python3 here has scikit-fmm", cases: [] };
  const cells = Math.round((1000 * size.cells) / 96);
  const nodes = (cells + 1) ** 2;
  const script = createRequire(import.meta.url).resolve("#baselines/travel_time.py");
  const march = async (order: number, radius: number): Promise<{ seconds: number; error: number }> =>
    JSON.parse((await execute(python, [script, ...[cells, order, radius].map(String)])).stdout);
  let best = { radius: 0, error: Infinity };
  for (const radius of RADII) {
    const { error } = await march(2, radius);
    if (error < best.error) best = { radius, error };
  }

  const { definition } = await loadProblem("linear-speed");
  const problem = { ...definition, exact: undefined };
  const exact = defineProblem(definition).exact as ExactSolution;
  const match = { cells: 5, error: Infinity };
  while (match.error > best.error) {
    const { at } = await solve(problem, { cells: (match.cells *= 2), backend: "wasm" });
    match.error = 0;
    for (let i = 0; i < PROBES ** 2; i++) {
      const point = [i % PROBES, Math.floor(i / PROBES)].map((index) => index / (PROBES - 1));
      match.error = Math.max(match.error, Math.abs(at(point) - exact(point, Infinity)));
    }
  }

  const theirs = (order: number) => async (): Promise<number> =>
    nodes / (await march(order, best.radius)).seconds;
  // From the formula to the array, with the compiler's cache warm.
  const ours = (options: SolveOptions) => async (): Promise<number> => {
    const began = performance.now();
    await solve(problem, { threads: 1, ...options });
    return (1000 * nodes) / (performance.now() - began);
  };
  const first = { scheme: "godunov-sweeping", cells };
  const { errors } = (await solve(definition, { ...first, backend: "native" })).report;
  const figure = (error = NaN): string => error.toExponential(1);
  return {
    title:
      `linear-speed on ${cells + 1}^2 nodes, as nodes solved a second. Largest errors: scikit-fmm at its best ` +
      `${figure(best.error)}, godunov-sweeping ${figure(errors?.linf)}, marching on ${match.cells + 1}^2 nodes ${figure(match.error)}`,
    cases: [
      { name: "scikit-fmm, order 1", measure: theirs(1) },
      {
        name: "godunov-sweeping, native",
        against: "scikit-fmm, order 1",
        measure: ours({ ...first, backend: "native" }),
      },
      {
        name: "godunov-sweeping, wasm",
        against: "scikit-fmm, order 1",
        measure: ours({ ...first, backend: "wasm" }),
      },
      { name: "scikit-fmm, order 2", measure: theirs(2) },
      {
        name: "marching, as accurate",
        against: "scikit-fmm, order 2",
        measure: ours({ cells: match.cells }),
      },
    ],
  };
};
