import { symbols, type FaceStates } from "@hjkit/contracts";
import {
  add,
  differentiate,
  div,
  formula,
  hull,
  lt,
  max,
  min,
  mul,
  select,
  substitute,
  type Expr,
} from "@hjkit/expr";
import { numberOf, polynomialIn, turningPoints } from "@hjkit/expr/internal";
import { repeat } from "@hjkit/kernel";

/** A flux that is not a polynomial is searched for one turning point in each of so many pieces of the jump. */
const PIECES = 4;
const HALVINGS = 10;

/** Where the speed changes sign in an interval, or else some point of it. */
function turnIn(speed: (u: Expr) => Expr, lower: Expr, upper: Expr): Expr {
  // The flux often starts flat, as Buckley and Leverett's does, so the sign is taken from the steeper end.
  const rising = lt(speed(lower), speed(upper));
  const [a, b] = repeat(HALVINGS, [lower, upper], ([a, b]) => {
    const middle = div(add(a, b), 2);
    const isAbove = select(rising, lt(speed(middle), 0), lt(0, speed(middle)));
    return [select(isAbove, middle, a), select(isAbove, b, middle)];
  });
  return formula("if(crosses, a + (b - a) * sa / (sa - sb), a)", {
    a,
    b,
    sa: speed(a),
    sb: speed(b),
    crosses: lt(mul(speed(a), speed(b)), 0),
  });
}

/** Points that rise from the lower of a face's two values to the upper, with the flux monotone between each two. */
export function monotonePath({ law, axis, left, right }: FaceStates): Expr[] {
  const u = symbols.unknown(0);
  const [flux] = law.flux(axis, [u]);
  const { lower, upper } = hull(left[0], right[0]);
  const coefficients = polynomialIn(u)(flux);
  if (coefficients && coefficients.length <= 2) return [lower, upper];
  const numbers = coefficients?.map((c, degree) => (degree ? numberOf(c) : 0));
  if (numbers?.every(Number.isFinite))
    return [lower, ...turningPoints(numbers).map((turn) => min(max(turn, lower), upper)), upper];
  const slope = differentiate(flux, u);
  const speed = (value: Expr): Expr => substitute(slope, [[u, value]]);
  const cut = (i: number): Expr =>
    i === PIECES ? upper : formula("lower + share * (upper - lower)", { lower, upper, share: i / PIECES });
  return [
    lower,
    ...Array.from({ length: PIECES }, (_, i) => [turnIn(speed, cut(i), cut(i + 1)), cut(i + 1)]).flat(),
  ];
}
