import { duration } from "@hjkit/contracts/internal";
import type { Estimate, Refinement, Report } from "hjkit";
import { textTable } from "./table.js";

const countsOf = (cells: Readonly<Record<string, number>>): string =>
  `${Object.values(cells).join(" x ")} cells`;

export function estimateLine({ l1, linf, converging, distance }: Estimate): string {
  return [
    `errors of about l1 ${l1.toExponential(1)}, linf ${linf.toExponential(1)}`,
    ...(distance === undefined ? [] : [`the zero level may be off by ${distance.toPrecision(2)}`]),
    ...(converging ? [] : ["the runs are not seen to converge"]),
  ].join("; ");
}

/** What is said before each finer run towards a tolerance. */
export function refinementLine({ cells, error, seconds, lastSeconds }: Refinement): string {
  const state = error < Infinity ? `the estimate is ${error.toExponential(1)}` : "there is no estimate yet";
  const later = lastSeconds > 2 * seconds ? `; the last run may take ${duration(lastSeconds)}` : "";
  return `${state}; going on to ${countsOf(cells)}, which takes about ${duration(seconds)}${later}`;
}

/** A run's report, for people. */
export function summary({
  scheme,
  backend,
  threads,
  ranks,
  blocks,
  precision,
  points,
  steps,
  time,
  seconds,
  errors,
  estimate,
  tolerance,
  measures,
}: Report & { measures?: Record<string, number> }): string {
  return textTable([
    ["scheme", scheme],
    ["engine", `${backend}, ${precision}, ${threads} thread${threads > 1 ? "s" : ""}`],
    ...(blocks ? [["ranks", `${ranks}, as ${blocks.join(" x ")} blocks`]] : []),
    ["run", `${points} points, ${steps} steps to t = ${Number(time.toPrecision(6))}`],
    [
      "seconds",
      `${seconds.compile.toFixed(2)} to compile, ${seconds.solve.toFixed(2)} to solve${seconds.estimate ? `, ${seconds.estimate.toFixed(2)} to estimate` : ""}`,
    ],
    ...Object.entries(measures ?? {}).map(([name, value]) => [name, String(Number(value.toPrecision(9)))]),
    ...(errors
      ? [
          [
            "errors",
            Object.entries(errors)
              .map(([norm, error]) => `${norm} ${error.toExponential(3)}`)
              .join(", "),
          ],
        ]
      : []),
    ...(estimate ? [["estimate", estimateLine(estimate)]] : []),
    ...(tolerance
      ? [
          [
            "tolerance",
            `${tolerance.wanted} in ${tolerance.norm}, ${tolerance.met ? "met" : "not met"} with ${countsOf(tolerance.cells)}`,
          ],
        ]
      : []),
  ]);
}
