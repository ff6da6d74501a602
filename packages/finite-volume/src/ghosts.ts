import {
  add,
  constant,
  dot,
  formula,
  gaussRule,
  ghostDistance,
  InputError,
  inward,
  mirrored,
  mul,
  pow,
  sub,
  substitute,
  symbols,
  type Expr,
  type Ghosts,
  type Side,
} from "@hjkit/method";
import { hermiteWeno } from "@hjkit/reconstruction";
import { momentsAt } from "./lines.js";
import { degreeOf } from "./moments.js";
import type { Block, Stored, Zone } from "./workspace.js";

/** One line of cells that meets a boundary. Lengths are in cells, outwards. */
interface End {
  /** The components of the mean and of the first moment along the line. */
  readonly pair: readonly number[];
  /** -1 at the lower end. */
  readonly sign: number;
  /** From the last cell's centre to the boundary: a half, or nothing on a staggered mesh. */
  readonly gap: number;
}

/** The quartic through the boundary's value and four cells' means where its terms decay, and else a straight line. */
function throughValue(value: Expr, { pair, sign, gap }: End): Expr[] {
  const depths = [0, 1, 2, 3].map((depth) => depth + Number(!gap));
  const data = [{ at: 0 }, ...depths.map((depth) => momentsAt(-gap - depth)[0])];
  const means = depths.map((depth) => inward(depth, pair[0]));
  const quartic = hermiteWeno({ data })([value, ...means]);
  const [d1, d2, d3, d4] = [1, 2, 3, 4].map((derivative) => quartic({ at: 0, derivative }));
  const slope = mul(1 / (gap + depths[0]), sub(value, means[0]));
  const trust = formula("1 / (1 + (8 * (abs(d3) + abs(d4)) / (abs(d1) + abs(d2) + 1e-30))^4)", {
    d1,
    d2,
    d3,
    d4,
  });
  const terms = [
    add(slope, mul(trust, sub(d1, slope))),
    ...[d2, d3, d4].map((d, k) => mul(1 / [2, 6, 24][k], trust, d)),
  ];
  const { points, weights } = gaussRule(3);
  const rises = points.map(([xi]) =>
    dot(
      terms,
      terms.map((_, k) => pow(add(ghostDistance(), xi - gap), k + 1)),
    ),
  );
  return [
    add(value, dot(weights, rises)),
    dot(
      weights.map((weight, q) => sign * weight * points[q][0]),
      rises,
    ),
  ];
}

/** A ghost cell's mean and first moment. `given` is the boundary's value, or its slope times the cells' width. */
function ghostPair(kind: Side["kind"], given: Expr, end: End): Expr[] {
  const { pair, sign, gap } = end;
  if (kind === "value") return throughValue(given, end);
  const isMirrored = kind === "wall" || kind === "slope";
  const [mean, moment] = pair.map((m) => (isMirrored ? mirrored(gap ? "face" : "point", m) : inward(0, m)));
  const names = { mean, moment, sign, gap, given, g: ghostDistance() };
  const rules = isMirrored
    ? ["mean + 2*sign*given*(g - gap)", "given/6 - moment"]
    : ["mean + 12*sign*moment*g", "moment"];
  return rules.map((rule) => formula(rule, names));
}

/** How the moments in `zone` continue along one axis. `shift` moves the zone's cells, as for a staggered mesh. */
function ghostsAlong(axis: number, zone: Zone, shift: number, time: Expr): Ghosts {
  const { axes, widths } = zone.work;
  const { boundary, lower, upper } = axes[axis];
  if (boundary === "periodic") return boundary;
  const other = 1 - axis;

  /** The moment along the boundary of its formula. Beyond a corner the formula may be undefined. */
  function alongBoundary(data: Expr, degree: number): Expr {
    if (axes.length === 1) return data;
    const { points, weights } = gaussRule(3);
    const at = (y: Expr): Expr => substitute(data, [[symbols.position(other), y]]);
    const values = points.map(([xi]) => {
      const y = zone.coordinate(other, xi + shift);
      const inside = at(formula("clamp(y, from, to)", { y, from: axes[other].lower, to: axes[other].upper }));
      return formula("if(abs(own) < inf, own, inside)", { own: at(y), inside, inf: Infinity });
    });
    return dot(
      weights.map((weight, q) => weight * points[q][0] ** degree),
      values,
    );
  }

  const [below, above] = boundary.map((side, end) => {
    const place = [
      [symbols.position(axis), end ? upper : lower],
      [symbols.time(), time],
    ] as const;
    const data =
      "formula" in side
        ? mul(side.kind === "slope" ? widths[axis] : 1, substitute(side.formula, place))
        : constant(0);
    return Array.from({ length: 2 ** axes.length }, (_, m) => {
      const pair = [m & ~(1 << axis), m | (1 << axis)];
      const given = alongBoundary(data, Number(pair[0] > 0));
      return ghostPair(side.kind, given, { pair, sign: 2 * end - 1, gap: 0.5 + shift })[degreeOf(m, axis)];
    });
  });
  return { lower: below, upper: above };
}

/** Copies one function's moments into a larger block with its ghost cells: one pass for each axis, so that corners fit both. */
export function padded(
  moments: readonly Stored[],
  block: Block,
  shift = 0,
  time: Expr = symbols.time(),
): readonly Stored[] {
  const { work } = moments[0].zone;
  return work.axes.reduce((known, { name, boundary, cells }, axis) => {
    const { zone } = known[0];
    for (const { kind } of boundary === "periodic" ? [] : boundary) {
      const least = kind === "wall" || kind === "slope" ? Math.max(4, -2 * block.first[axis]) : 4;
      if (cells < least)
        throw new InputError(
          `with this scheme, axis ${name} needs at least ${least} cells for its ${kind} boundary`,
          { path: ["cells"] },
        );
    }
    zone.ghosts = work.axes.map((_, k) => (k === axis ? ghostsAlong(axis, zone, shift, time) : undefined));
    const grown = {
      first: zone.first.with(axis, block.first[axis]),
      shape: zone.shape.with(axis, block.shape[axis]),
    };
    const pass = work.pass(axis === work.axes.length - 1 ? "padded" : `padded ${shift}`, grown);
    return known.map((moment) => pass.store(pass.read(moment)));
  }, moments);
}
