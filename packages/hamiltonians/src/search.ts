import { formula, mul, select, type Expr } from "@hjkit/expr";
import { repeat } from "@hjkit/kernel";

const PIECES = 16;
const HALVINGS = 12;

/**
 * The least value of `sign * f` between two points, times `sign`: a scan that includes both ends, then steps of
 * shrinking length to either side of the best point. It can miss a dip narrower than a sixteenth of the interval.
 */
export function searchExtreme(f: (x: Expr) => Expr, from: Expr, to: Expr, sign: Expr): Expr {
  const scan = Array.from({ length: PIECES + 1 }, (_, i) => i / PIECES);
  const steps = Array.from(
    { length: 2 * HALVINGS },
    (_, i) => (i % 2 ? -1 : 1) / PIECES / 2 ** (1 + (i >> 1)),
  );
  const isStep = [...scan.map(() => 0), ...steps.map(() => 1)];
  const [least] = repeat(isStep.length, [Infinity, 0], ([best, place], pick) => {
    const share = formula("clamp(relative * place + move, 0, 1)", {
      relative: pick(isStep),
      place,
      move: pick([...scan, ...steps]),
    });
    const value = mul(sign, f(formula("from * (1 - share) + to * share", { from, to, share })));
    // Where H is undefined the result must be too, so a NaN replaces the best value and then stays.
    const better = formula("value < best or value != value", { value, best });
    return [select(better, value, best), select(better, share, place)];
  });
  return mul(sign, least);
}
