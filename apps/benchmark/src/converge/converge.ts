import type { SpatialEstimate } from "@hjkit/benchmark-suite/internal";
import type { Errors, RunOptions } from "@hjkit/core";
import type { Scheme } from "hjkit";
import { cellsOf } from "../measuring/grids.js";
import type { Study } from "../measuring/study.js";
import {
  floorOf,
  NORMS,
  orderBetween,
  solveInSpace,
  type Reference,
  type Yardstick,
} from "../measuring/yardstick.js";

export interface ConvergenceRow {
  readonly cells: number;
  readonly points: number;
  readonly steps: number;
  readonly errors: Errors;
  /** Against the row before. A norm is left out where an error is zero, or too near the reference's own. */
  readonly orders: Partial<Errors>;
  /** Absent if the steps were not shortened. */
  readonly timeError?: SpatialEstimate["timeError"];
  readonly warnings?: readonly string[];
}

export interface Convergence {
  readonly problem: string;
  readonly scheme: string;
  /** The order that the scheme declares. */
  readonly order: number;
  readonly time: number | "steady";
  readonly reference: Reference;
  readonly rows: readonly ConvergenceRow[];
}

/** Errors and orders under refinement: with these steps, or else with steps too short to matter. */
export async function measureConvergence(
  study: Study,
  scheme: Scheme,
  { reference, errorsOf }: Yardstick,
  stepping?: Pick<RunOptions, "cfl" | "dt">,
): Promise<Convergence> {
  const rows: ConvergenceRow[] = [];
  const time = study.problem.time === Infinity ? "steady" : study.problem.time;
  for (const grid of study.grids) {
    const cells = cellsOf(grid);
    console.error(`${scheme.name} on ${cells} cells`);
    const result = await (stepping
      ? study.solve(scheme, grid, stepping)
      : solveInSpace(study, scheme, grid, errorsOf));
    const { points, steps, warnings } = result.report;
    const errors = errorsOf(result);
    const before = rows.at(-1);
    const orders = NORMS.flatMap((norm) =>
      before && Math.min(before.errors[norm], errors[norm]) > floorOf(reference, norm)
        ? [[norm, orderBetween(before, { cells, errors }, norm)]]
        : [],
    );
    const timeError = "timeError" in result ? result.timeError : undefined;
    rows.push({ cells, points, steps, errors, orders: Object.fromEntries(orders), timeError, warnings });
  }
  return { problem: study.name, scheme: scheme.name, order: scheme.order, time, reference, rows };
}
