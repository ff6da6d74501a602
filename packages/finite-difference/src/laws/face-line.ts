import { add, hull, mul, type Expr, type Line, type Operand } from "@hjkit/method";
import { mayHaveInflection, type Characteristics, type LawCells, type Signals } from "@hjkit/method/laws";

/** The waves at the lower face of the current cell. A system without eigenvectors is taken component by component. */
export function wavesAtFace(cells: LawCells, axis: number): Omit<Characteristics, "speeds"> {
  const [left, right] = [-1, 0].map((steps) => cells.state(cells.along(axis, steps)));
  const found = cells.lawAt(cells.along(axis, -0.5)).characteristics?.(axis, left, right);
  return found ?? { toFields: (state) => [...state], fromFields: (fields) => [...fields] };
}

/**
 * Values in the cells along an axis, as a reconstruction sees them from the lower face of the current cell.
 * `scale` is about how much they change for a unit change of the state.
 */
export function lineOf(
  cells: LawCells,
  signals: Signals,
  axis: number,
  scale: Operand,
  mean: (offset: number) => Expr,
): Line {
  const line: Line = {
    mean,
    value(offset) {
      const between = Array.from({ length: Math.abs(offset) }, (_, i) => mean(Math.min(offset, 0) + i));
      return mul(Math.sign(offset), add(...between));
    },
    spacing: 1,
    precision: cells.precision,
  };
  if (!mayHaveInflection(cells.problem)) return line;
  const { lower, upper } = signals.range(hull(cells.state()[0]));
  return {
    ...line,
    nonConvex: { cells: cells.shape[axis], range: { lower: mul(scale, lower), upper: mul(scale, upper) } },
  };
}
