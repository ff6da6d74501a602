import { InputError, type Path } from "@hjkit/contracts";
import { brief, entriesOf, isMapping, pairOf } from "@hjkit/contracts/internal";
import { FormulaReader } from "./formulas.js";

/** The longest typed array that every supported engine can make. */
export const MAX_POINTS = 2 ** 32 - 1;

export function readEnds(
  value: unknown,
  path: Path,
  reader: FormulaReader,
): { lower: number; upper: number } {
  const [lower, upper] = pairOf(value, path).map((end, i) => reader.number(end, [...path, i]));
  if (lower === upper)
    throw new InputError(`the axis has no length: both ends are ${brief(lower)}`, { path });
  if (lower > upper)
    throw new InputError(
      `the ends are reversed; did you mean [${(value as unknown[]).toReversed().join(", ")}]?`,
      { path },
    );
  if (upper - lower === Infinity) throw new InputError("the axis is too long to measure", { path });
  return { lower, upper };
}

export function readCells(
  value: unknown,
  axes: readonly string[],
  reader: FormulaReader,
  ranks = 1,
): number[] {
  function count(entry: unknown, path: Path): number {
    const cells = reader.number(entry, path);
    if (cells >= 1 && Math.abs(cells - Math.round(cells)) <= 1e-12 * cells) return Math.round(cells);
    throw new InputError(`expected a whole number of at least 1, found ${cells}`, { path });
  }
  const path = ["cells"];
  if (Array.isArray(value)) {
    const named = axes.map((name, k) => `${name}: ${value[k] ?? value[0]}`).join(", ");
    throw new InputError(`expected one number, or one per axis name; did you mean { ${named} }?`, { path });
  }
  const entries = isMapping(value) ? entriesOf(value, path, "cell counts", axes) : undefined;
  const cells = axes.map((name) => {
    if (entries && !entries.has(name))
      throw new InputError(`the count for axis "${name}" is missing`, { path });
    return entries ? count(entries.get(name), [...path, name]) : count(value, path);
  });
  const points = cells.reduce((product, n) => product * (n + 1), 1);
  if (points > ranks * MAX_POINTS)
    throw new InputError(
      `this makes ${points.toPrecision(3)} points, and a grid holds at most ${MAX_POINTS} in each process`,
      { path },
    );
  return cells;
}
