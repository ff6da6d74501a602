import {
  abs,
  add,
  apply,
  div,
  isNonNegative,
  le,
  lt,
  max,
  min,
  mul,
  neg,
  pow,
  select,
  sub,
} from "./arithmetic.js";
import { formula } from "./formula.js";
import { constant, tableOf, isConstant, type Expr, type Op } from "./graph.js";

/** A range whose ends are expressions, so that it can be computed inside a kernel. */
export interface Interval {
  readonly lower: Expr;
  readonly upper: Expr;
}

export const point = (value: Expr): Interval => ({ lower: value, upper: value });
export const isPoint = ({ lower, upper }: Interval): boolean => lower === upper;

/** The smallest interval that holds all these values. */
export function hull(...values: Expr[]): Interval {
  return { lower: min(...values), upper: max(...values) };
}

/** The largest absolute value in the interval. */
export function magnitude(a: Interval): Expr {
  const { lower, upper } = a;
  if (isPoint(a)) return abs(lower);
  return isNonNegative(lower) ? upper : max(upper, neg(lower));
}

/** The smallest absolute value in the interval. */
export const leastMagnitude = (a: Interval): Expr =>
  isPoint(a) ? abs(a.lower) : max(a.lower, neg(a.upper), 0);

const everything = (): Interval => ({ lower: constant(-Infinity), upper: constant(Infinity) });
const negate = ({ lower, upper }: Interval): Interval => ({ lower: neg(upper), upper: neg(lower) });
const rising = (op: Op, a: Interval): Interval => ({ lower: apply(op, a.lower), upper: apply(op, a.upper) });
const absolute = (a: Interval): Interval => ({ lower: leastMagnitude(a), upper: magnitude(a) });

function choose(test: Expr, yes: Interval, no: Interval): Interval {
  return { lower: select(test, yes.lower, no.lower), upper: select(test, yes.upper, no.upper) };
}

/** The part of an interval on which a function is defined. */
function within(a: Interval, least: number, most = Infinity): Interval {
  const clip = (end: Expr): Expr => min(least <= 0 && isNonNegative(end) ? end : max(end, least), most);
  return { lower: clip(a.lower), upper: clip(a.upper) };
}

function times(a: Interval, b: Interval): Interval {
  if (isPoint(b) && !isPoint(a)) return times(b, a);
  if (isPoint(a) && a.lower.op === "neg") return negate(times(point(neg(a.lower)), b));
  if (isNonNegative(a.lower) && (isPoint(a) || isNonNegative(b.lower)))
    return { lower: mul(a.lower, b.lower), upper: mul(a.upper, b.upper) };
  const ends = isPoint(a) ? [a.lower] : [a.lower, a.upper];
  return hull(...ends.flatMap((end) => [mul(end, b.lower), mul(end, b.upper)]));
}

function quotient(a: Interval, b: Interval): Interval {
  if (isPoint(b)) return times(a, point(div(1, b.lower)));
  const product = times(a, { lower: div(1, b.upper), upper: div(1, b.lower) });
  return choose(lt(0, leastMagnitude(b)), product, everything());
}

function power(a: Interval, b: Interval): Interval {
  if (!isPoint(b) || b.lower.op !== "constant") {
    const { lower, upper } = within(a, 0);
    const corners = hull(...[lower, upper].flatMap((base) => [pow(base, b.lower), pow(base, b.upper)]));
    return choose(le(0, a.lower), corners, everything());
  }
  const n = b.lower.value;
  const base = n % 2 === 0 ? absolute(a) : Number.isInteger(n) ? a : within(a, 0);
  return { lower: pow(base.lower, n), upper: pow(base.upper, n) };
}

/** Whether the interval holds `phase + k * period` for some whole k. */
function reaches({ lower, upper }: Interval, phase: number, period: number): Expr {
  return formula("lower <= phase + period * floor((upper - phase) * (1/period))", {
    lower,
    upper,
    phase,
    period,
  });
}

function wave(op: "sin" | "cos", a: Interval): Interval {
  const crest = op === "sin" ? Math.PI / 2 : 0;
  const ends = hull(apply(op, a.lower), apply(op, a.upper));
  return {
    lower: select(reaches(a, crest + Math.PI, 2 * Math.PI), -1, ends.lower),
    upper: select(reaches(a, crest, 2 * Math.PI), 1, ends.upper),
  };
}

/** At the origin this covers every direction, which is the whole subdifferential of the norm. */
function unit(a: Interval, rest: Interval): Interval {
  const top = (end: Expr): Expr => {
    if (isConstant(rest.upper, 0)) return select(lt(end, 0), -1, 1);
    const others = select(lt(end, 0), rest.upper, rest.lower);
    return formula("if(end^2 + others > 0, end / sqrt(end^2 + others), 1)", { end, others });
  };
  const sharp = { lower: neg(top(neg(a.lower))), upper: top(a.upper) };
  if (isNonNegative(rest.lower)) return sharp;
  const length = applyToIntervals("sqrt", applyToIntervals("add", power(a, point(constant(2))), rest));
  return choose(lt(rest.lower, 0), quotient(a, length), sharp);
}

function angle(y: Interval, x: Interval): Interval {
  const corners = [y.lower, y.upper].flatMap((a) => [x.lower, x.upper].map((b) => apply("atan2", a, b)));
  const meetsCut = min(le(x.lower, 0), le(leastMagnitude(y), 0));
  return choose(meetsCut, { lower: constant(-Math.PI), upper: constant(Math.PI) }, hull(...corners));
}

/** Encloses an operation's values over intervals of its arguments. */
export function applyToIntervals(op: Op, ...[a, b, c]: Interval[]): Interval {
  switch (op) {
    case "add":
    case "min":
    case "max":
      return { lower: apply(op, a.lower, b.lower), upper: apply(op, a.upper, b.upper) };
    case "sub":
      return { lower: sub(a.lower, b.upper), upper: sub(a.upper, b.lower) };
    case "neg":
      return negate(a);
    case "mul":
      return times(a, b);
    case "div":
      return quotient(a, b);
    case "pow":
      return power(a, b);
    case "abs":
      return absolute(a);
    case "cosh":
    case "logb":
      return rising(op, absolute(a));
    case "rescaler": {
      const { lower, upper } = rising(op, absolute(a));
      return { lower: upper, upper: lower };
    }
    case "sqrt":
    case "log":
      return rising(op, within(a, 0));
    case "asin":
      return rising(op, within(a, -1, 1));
    case "acos": {
      const { lower, upper } = rising(op, within(a, -1, 1));
      return { lower: upper, upper: lower };
    }
    case "sin":
    case "cos":
      return wave(op, a);
    case "tan":
      return choose(reaches(a, Math.PI / 2, Math.PI), everything(), rising(op, a));
    case "atan2":
      return angle(a, b);
    case "unit":
      return unit(a, b);
    // A tie counts as undecided, so that the slope of max(p, 0) at p = 0 covers both sides.
    case "lt":
    case "le":
      return { lower: lt(a.upper, b.lower), upper: le(a.lower, b.upper) };
    case "eq": {
      const gap = applyToIntervals("sub", a, b);
      return { lower: le(magnitude(gap), 0), upper: le(leastMagnitude(gap), 0) };
    }
    case "select": {
      if (isPoint(a)) return choose(a.lower, b, c);
      const either = { lower: min(b.lower, c.lower), upper: max(b.upper, c.upper) };
      const { lower: always, upper: ever } =
        isNonNegative(a.lower) && isNonNegative(a.upper) ? a : absolute(a);
      return choose(always, b, choose(ever, either, c));
    }
    case "sign":
    case "floor":
    case "exp":
    case "atan":
    case "sinh":
    case "tanh":
    case "twoTo":
      return rising(op, a);
    case "lookup": {
      const [least, most] = tableOf(a.lower)?.range ?? [-Infinity, Infinity];
      return { lower: constant(least), upper: constant(most) };
    }
  }
}

/** The interval of `offset + sum of slopes[i] * terms[i]`. */
export function affine(offset: Expr, slopes: readonly Expr[], terms: readonly Interval[]): Interval {
  const parts = slopes.map((slope, i) => times(point(slope), terms[i]));
  return {
    lower: add(offset, ...parts.map(({ lower }) => lower)),
    upper: add(offset, ...parts.map(({ upper }) => upper)),
  };
}
