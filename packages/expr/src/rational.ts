import Fraction from "fraction.js";

/** An exact fraction of big integers. */
export type Rational = Fraction;

/** The fraction `numerator / denominator` of two whole numbers. */
export function rational(numerator: number | bigint, denominator: number | bigint = 1): Rational {
  return new Fraction(BigInt(numerator), BigInt(denominator));
}

/**
 * Solves `matrix * x = right` exactly. There may be more equations than unknowns if they agree.
 * @throws RangeError if there is no solution or more than one.
 */
export function solveExactly(
  matrix: readonly (readonly Rational[])[],
  right: readonly Rational[],
): Rational[] {
  const unknowns = matrix[0].length;
  let rows = matrix.map((row, i) => [...row, right[i]]);
  for (let column = 0; column < unknowns; column++) {
    const found = rows.findIndex((row, i) => i >= column && !row[column].equals(0));
    if (found < 0) throw new RangeError("the linear system does not fix every unknown");
    const pivot = rows[found].map((entry) => entry.div(rows[found][column]));
    rows[found] = rows[column];
    rows = rows.map((row, i) =>
      i === column ? pivot : row.map((entry, j) => entry.sub(row[column].mul(pivot[j]))),
    );
  }
  if (rows.slice(unknowns).some((row) => !row[unknowns].equals(0)))
    throw new RangeError("the equations of the linear system contradict each other");
  return rows.slice(0, unknowns).map((row) => row[unknowns]);
}
