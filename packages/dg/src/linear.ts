import { add, div, mul, sub, toExpr, type Expr, type Operand } from "@hjkit/method";

const valueOf = (entry: Expr): number => (entry.op === "constant" ? Math.abs(entry.value) : Infinity);

/**
 * Solves a small square system whose entries are expressions, so that a matrix may vary from cell to cell. Constant
 * matrices are pivoted; any other has to be positive definite. Zeros cost nothing.
 */
export function solveLinear(matrix: readonly (readonly Operand[])[], right: readonly Operand[]): Expr[] {
  const rows = matrix.map((row, i) => [...row, right[i]].map(toExpr));
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    const sizes = rows.map((row, i) => (i < column ? -1 : valueOf(row[column])));
    const best = sizes.includes(Infinity) ? column : sizes.indexOf(Math.max(...sizes));
    [rows[column], rows[best]] = [rows[best], rows[column]];
    const pivot = rows[column];
    for (let i = column + 1; i < size; i++) {
      const factor = div(rows[i][column], pivot[column]);
      rows[i] = rows[i].map((entry, j) => sub(entry, mul(factor, pivot[j])));
    }
  }
  const solution: Expr[] = [];
  for (let i = size - 1; i >= 0; i--) {
    const known = add(...solution.map((value, j) => mul(rows[i][i + 1 + j], value)));
    solution.unshift(mul(div(1, rows[i][i]), sub(rows[i][size], known)));
  }
  return solution;
}

/** The number that an expression has folded to. */
export function numberOf(expr: Expr): number {
  if (expr.op !== "constant") throw new TypeError("expected a constant");
  return expr.value;
}

/** Drops the rounding noise from a derived coefficient that is exactly zero, so that its term disappears. */
export const cleaned = (value: number): number => (Math.abs(value) < 1e-13 ? 0 : value);

/** The inverse of a matrix of numbers. */
export function inverse(matrix: readonly (readonly number[])[]): number[][] {
  const columns = matrix.map((_, j) =>
    solveLinear(
      matrix,
      matrix.map((_, i) => Number(i === j)),
    ),
  );
  return matrix.map((_, i) => columns.map((column) => cleaned(numberOf(column[i]))));
}
