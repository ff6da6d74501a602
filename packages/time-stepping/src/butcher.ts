import { requireOption, withDefaults, type Stepper } from "@hjkit/contracts";
import { scheduleRows } from "./shu-osher.js";

/** The coefficients of an explicit Runge-Kutta method. */
export interface ButcherTableau {
  /** The entries below the diagonal, row by row: a21, a31, a32, a41, ... */
  readonly a: readonly number[];
  readonly b: readonly number[];
}

const HIGHEST_ORDER = 8;
const dot = (u: readonly number[], v: readonly number[]): number =>
  u.reduce((sum, entry, i) => sum + entry * v[i], 0);

/** The order, from Butcher's conditions: one for each rooted tree. */
function orderOf(a: readonly (readonly number[])[], b: readonly number[]): number {
  // A tree is made by grafting one onto the root of another. `youngest` keeps the branches sorted, so each comes once.
  const trees = [{ size: 1, stages: b.map(() => 1), density: 1, youngest: 0 }];
  for (let order = 1; order <= HIGHEST_ORDER; order++) {
    const holds = ({ size, stages, density }: (typeof trees)[0]): boolean =>
      size < order || Math.abs(dot(b, stages) * density - 1) < 1e-8;
    if (!trees.every(holds)) return order - 1;
    const known = [...trees];
    for (const stock of known)
      known.forEach((branch, index) => {
        if (stock.size + branch.size !== order + 1 || index < stock.youngest) return;
        const stages = stock.stages.map((value, i) => value * dot(a[i], branch.stages));
        trees.push({
          size: order + 1,
          stages,
          density: (stock.density / stock.size) * branch.density * (order + 1),
          youngest: index,
        });
      });
  }
  return HIGHEST_ORDER;
}

/** The largest Courant number at which first-order upwinding is stable. Higher-order upwinding allows about the same. */
function stableCflOf(a: readonly (readonly number[])[], b: readonly number[]): number {
  const polynomial = [1];
  for (let power = b.map(() => 1); polynomial.length <= b.length; power = a.map((row) => dot(row, power)))
    polynomial.push(dot(b, power));
  const isStable = (cfl: number): boolean =>
    Array.from({ length: 33 }, (_, i) => (Math.PI * i) / 32).every((angle) => {
      const x = cfl * (Math.cos(angle) - 1);
      const y = cfl * Math.sin(angle);
      return (
        Math.hypot(
          ...polynomial.reduceRight(([re, im], c) => [re * x - im * y + c, re * y + im * x], [0, 0]),
        ) <=
        1 + 1e-7
      );
    });
  // No method of s stages is stable beyond s.
  let hundredths = 1;
  for (let above = 100 * b.length + 1; above - hundredths > 1;) {
    const middle = (hundredths + above) >> 1;
    if (isStable(middle / 100)) hundredths = middle;
    else above = middle;
  }
  return hundredths / 100;
}

/** Any explicit Runge-Kutta method. Its stage times, order and stable step are derived. Default: the 3/8 rule. */
export function butcher(tableau: Partial<ButcherTableau> = {}): Stepper {
  const options = withDefaults<ButcherTableau>("butcher", tableau, {
    a: [1 / 3, -1 / 3, 1, 1, -1, 1],
    b: [1 / 8, 3 / 8, 3 / 8, 1 / 8],
  });
  const { a: entries, b } = options;
  const start = (row: number): number => (row * (row - 1)) / 2;
  requireOption(
    "butcher",
    "a",
    entries,
    entries.length === start(b.length),
    `${start(b.length)} numbers for ${b.length} stages`,
  );
  const a = b.map((_, i) => entries.slice(start(i), start(i + 1)));
  const order = orderOf(a, b);
  requireOption("butcher", "b", b, order > 0, "weights that sum to 1");
  const stableCfl = stableCflOf(a, b);
  return {
    kind: "stepper",
    name: "butcher",
    description: "The explicit Runge-Kutta method of any Butcher tableau",
    options: { ...options },
    tune: (changes) => butcher({ ...options, ...changes }),
    order,
    cfl: Math.min(0.75, 0.6 * stableCfl),
    stableCfl,
    step: scheduleRows([...a.slice(1), b].map((rates) => ({ states: [1], rates }))),
  };
}
