import { abs, add, dot, formula, mul, type Expr, type Operand } from "@hjkit/expr";

/** The scalar product of two vectors' first entries. */
export function product(a: readonly number[], b: readonly number[], length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** The shortest solution of linear conditions, each a row followed by its right side; nothing if they conflict. */
export function shortestSolution(conditions: readonly number[][]): number[] | undefined {
  const count = conditions[0].length - 1;
  const basis: number[][] = [];
  const solution = new Array<number>(count).fill(0);
  const scale = Math.sqrt(Math.max(...conditions.map((row) => product(row, row, count))));
  for (const condition of conditions) {
    const row = condition.slice();
    for (const known of basis) {
      const overlap = product(row, known, count);
      for (let i = 0; i <= count; i++) row[i] -= overlap * known[i];
    }
    const length = Math.sqrt(product(row, row, count));
    if (length < 1e-8 * scale) {
      if (Math.abs(row[count]) > 1e-7 * scale) return undefined;
      continue;
    }
    for (let i = 0; i <= count; i++) row[i] /= length;
    for (let i = 0; i < count; i++) solution[i] += row[count] * row[i];
    basis.push(row);
  }
  return solution;
}

export const absoluteSum = (weights: readonly number[]): number =>
  weights.reduce((sum, weight) => sum + Math.abs(weight), 0);

/** How much a candidate counts for its smoothness (Jiang, Shu 1996). */
export const trustIn = (roughness: Expr, epsilon: Operand): Expr =>
  formula("(1 / (1 + roughness * (1 / epsilon)))^2", { roughness, epsilon });

/**
 * The WENO mean for linear weights that may be negative: they are split into two positive sets, and the two means
 * are subtracted (Shi, Hu, Shu 2002).
 */
export function splitMean(weights: readonly Expr[], trusts: readonly Expr[], values: readonly Expr[]): Expr {
  const signed = weights.map((weight, i) => mul(weight, trusts[i]));
  const sizes = signed.map((weight) => abs(weight));
  return formula("((3*total + 1) * (3*B + A) / (3*b + a) - (3*total - 1) * (3*B - A) / (3*b - a)) / 2", {
    total: add(...weights.map((weight) => abs(weight))),
    a: add(...signed),
    b: add(...sizes),
    A: dot(signed, values),
    B: dot(sizes, values),
  });
}
