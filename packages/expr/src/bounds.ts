import {
  abs,
  add,
  div,
  dot,
  isNonNegative,
  le,
  lt,
  max,
  min,
  mul,
  pow,
  select,
  sub,
  substitute,
} from "./arithmetic.js";
import { ballOf, isPair, waveMagnitude, type Ball } from "./ball.js";
import { isNumber, numberOf } from "./changing.js";
import { formula } from "./formula.js";
import { bottomUp, constant, isConstant, type Expr, type Variable } from "./graph.js";
import { affine, applyToIntervals, hull, isPoint, magnitude, point, type Interval } from "./interval.js";
import { polynomialIn, turningPoints } from "./polynomial.js";

/** The variables that range over an interval. All others stand for their own values. */
export type Box = Iterable<readonly [Variable, Interval]>;

interface Side {
  readonly variable: Variable;
  readonly range: Interval;
  readonly polynomial: (node: Expr) => Expr[] | undefined;
}

const JUMPS: readonly string[] = ["lt", "le", "eq", "sign", "floor", "unit", "tan", "atan2", "lookup"];

/** Interval arithmetic, with exact rules where a variable's repeated use would make it too wide. */
class Enclosure {
  private readonly sides: Side[];

  constructor(box: Box) {
    this.sides = [...box].map(([variable, range]) => ({
      variable,
      range,
      polynomial: polynomialIn(variable),
    }));
  }

  private readonly sidesOf = bottomUp<Side[]>((node, args) =>
    this.sides.filter((side) =>
      node.op === "variable" ? node.name === side.variable.name : args.some((arg) => arg.includes(side)),
    ),
  );

  readonly of = bottomUp<Interval>((node, args): Interval => {
    const sides = this.sidesOf(node);
    if (node.op === "constant" || !sides.length) return point(node);
    if (node.op === "variable") return sides[0].range;
    const exact = this.repeatsIn(node) ? this.byExactRule(node) : undefined;
    if (exact) return exact;
    if (node.op !== "unit" || isNonNegative(args[1].lower)) return applyToIntervals(node.op, ...args);
    const lower = max(args[1].lower, this.floorOfQuadratic(node.args[1]));
    return applyToIntervals(node.op, args[0], { lower, upper: args[1].upper });
  });

  /** Whether the enclosure of a node is its true range. */
  readonly isSharp = bottomUp<boolean>((node, args) => {
    if (!this.sidesOf(node).length) return true;
    if (this.repeatsIn(node)) return this.byExactRule(node) !== undefined;
    const variesBelow =
      node.op === "div" && this.sidesOf(node.args[1]).length && !isNonNegative(node.args[1]);
    return !args.includes(false) && !variesBelow && !JUMPS.includes(node.op);
  });

  private repeatsIn(node: Expr): boolean {
    return node.args.flatMap(this.sidesOf).length > this.sidesOf(node).length;
  }

  private byExactRule(node: Expr): Interval | undefined {
    return this.ofAffine(node, this.sidesOf(node)) ?? this.ofPolynomial(node, this.sidesOf(node));
  }

  private affineForm(node: Expr, sides: readonly Side[]): { offset: Expr; slopes: Expr[] } | undefined {
    const slopes: Expr[] = [];
    for (const { polynomial } of sides) {
      const [offset, slope = constant(0), ...higher] = polynomial(node) ?? [];
      if (!offset || higher.length || this.sidesOf(slope).length) return undefined;
      slopes.push(slope);
      node = offset;
    }
    return { offset: node, slopes };
  }

  private ofAffine(node: Expr, sides: readonly Side[]): Interval | undefined {
    const form = this.affineForm(node, sides);
    const ranges = sides.map(({ range }) => range);
    return form && affine(form.offset, form.slopes, ranges);
  }

  /** An affine function over a box with a side between two values. Its value at the middle is often wanted anyway. */
  private asBall(node: Expr): Ball | undefined {
    const sides = this.sidesOf(node);
    const ends = sides.flatMap(({ range }) => [range.lower, range.upper, ...range.lower.args]);
    const isFinite = ends.every((end) => end.op !== "constant" || Number.isFinite(end.value));
    const form = isFinite && sides.some(({ range }) => isPair(range)) && this.affineForm(node, sides);
    if (!form) return undefined;
    const balls = sides.map(({ range }) => ballOf(range));
    const centres = sides.map(({ variable }, i) => [variable, balls[i].centre] as const);
    const sizes = form.slopes.map((slope) => abs(slope));
    const radii = balls.map(({ radius }) => radius);
    return { centre: substitute(node, centres), radius: dot(sizes, radii) };
  }

  private ofPolynomial(node: Expr, sides: readonly Side[]): Interval | undefined {
    const [{ variable, range, polynomial }] = sides;
    const coefficients = sides.length === 1 ? polynomial(node) : undefined;
    if (!coefficients?.slice(1).every(isNumber)) return undefined;
    const numbers = coefficients.map((c, degree) => (degree ? numberOf(c) : 0));
    if (!numbers.every(Number.isFinite)) return undefined;
    const at = (x: Expr): Expr => substitute(node, [[variable, x]]);
    const turns = turningPoints(numbers).map((x) =>
      select(le(max(x, range.lower), min(x, range.upper)), at(constant(x)), at(range.lower)),
    );
    return hull(at(range.lower), at(range.upper), ...turns);
  }

  /** The least value anywhere of a convex quadratic, by completing squares; otherwise minus infinity. */
  private floorOfQuadratic(node: Expr): Expr {
    const [side] = this.sidesOf(node);
    if (!side) return node;
    const [c, b, a, ...higher] = side.polynomial(node) ?? [];
    if (!a || higher.length || this.sidesOf(a).length) return constant(-Infinity);
    return select(lt(0, a), this.floorOfQuadratic(sub(c, div(pow(b, 2), mul(4, a)))), -Infinity);
  }

  /** Equal to `magnitude(this.of(node))`, in fewer operations for the forms that speeds usually have. */
  largest(node: Expr): Expr {
    const [a, b] = node.args;
    const range = this.of(node);
    if (isPoint(range)) return magnitude(range);
    if (node.op === "neg") return this.largest(a);
    if (node.op === "mul" && !this.sidesOf(a).some((side) => this.sidesOf(b).includes(side)))
      return mul(this.largest(a), this.largest(b));
    if (node.op === "sin" || node.op === "cos")
      return waveMagnitude(node.op, this.asBall(a) ?? ballOf(this.of(a)));
    if (node.op === "unit" && isConstant(b, 0)) return constant(1);
    if (node.op === "unit" && isNonNegative(this.of(b).lower)) {
      const names = { top: this.largest(a), rest: this.of(b).lower };
      return formula("if(rest > 0, top / sqrt(top^2 + rest), 1)", names);
    }
    const ball = this.asBall(node);
    return ball ? add(abs(ball.centre), ball.radius) : magnitude(range);
  }
}

/**
 * Encloses the values of an expression over a box, up to rounding. The ends are infinite where no bound is found.
 * Affine functions, polynomials in one variable, and `abs`, `sin`, squares and norms of these are sharp.
 */
export function bounds(root: Expr, box: Box): Interval {
  return new Enclosure(box).of(root);
}

/** A bound on the absolute value of an expression over a box. */
export function magnitudeBound(root: Expr, box: Box): Expr {
  return new Enclosure(box).largest(root);
}

/** The true range of an expression over a box, if the rules of `bounds` are sharp for it. */
export function exactRange(root: Expr, box: Box): Interval | undefined {
  const enclosure = new Enclosure(box);
  return enclosure.isSharp(root) ? enclosure.of(root) : undefined;
}
