import { InputError, symbols, type ExactSolution, type Path } from "@hjkit/contracts";
import { brief } from "@hjkit/contracts/internal";
import { dependsOn, evaluator, type Expr } from "@hjkit/expr";
import type { FormulaReader } from "./formulas.js";

/** The `time` key. `data` are the formulas that may not depend on t in a steady run. */
export function readTime(value: unknown, data: readonly Expr[], reader: FormulaReader): number {
  const path = ["time"];
  if (value === "steady") {
    if (!data.some(dependsOn(symbols.time()))) return Infinity;
    throw new InputError("there is no steady state to find while the equation or a boundary depends on t", {
      path,
    });
  }
  const time = reader.presentNumber(value, path, ["steady"]);
  if (time < 0) throw new InputError(`the end time cannot be negative, and is ${brief(time)}`, { path });
  return time;
}

/** The `exact` key. */
export function readExact(
  value: unknown,
  dimensions: number,
  reader: FormulaReader,
  path: Path = ["exact"],
): ExactSolution | undefined {
  if (value === undefined || typeof value === "function") return value as ExactSolution | undefined;
  const position = Array.from({ length: dimensions }, (_, k) => symbols.position(k));
  const evaluate = evaluator([reader.read(value, path, "place")], [...position, symbols.time()]);
  return (point, time) => evaluate([...point, time])[0];
}
