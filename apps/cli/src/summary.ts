import type { Report } from "hjkit";
import { textTable } from "./table.js";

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
  measures,
}: Report & { measures?: Record<string, number> }): string {
  return textTable([
    ["scheme", scheme],
    ["engine", `${backend}, ${precision}, ${threads} thread${threads > 1 ? "s" : ""}`],
    ...(blocks ? [["ranks", `${ranks}, as ${blocks.join(" x ")} blocks`]] : []),
    ["run", `${points} points, ${steps} steps to t = ${Number(time.toPrecision(6))}`],
    ["seconds", `${seconds.compile.toFixed(2)} to compile, ${seconds.solve.toFixed(2)} to solve`],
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
  ]);
}
