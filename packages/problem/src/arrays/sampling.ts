import { add, constant, div, eq, formula, le, lt, max, min, mul, select, sub, type Expr } from "@hjkit/expr";
import { entriesIn, fingerprintOf, integers } from "@hjkit/expr/internal";

/** Where an array's values lie along one axis of a problem. */
export interface Sampling {
  /** The index of that axis. */
  readonly axis: number;
  readonly name: string;
  /** Rising. */
  readonly nodes: Float64Array;
  /** The part of the axis that the values stand for. */
  readonly span: readonly [number, number];
  /** Present on a periodic axis: where a period starts, and its length. */
  readonly period?: { readonly start: number; readonly length: number };
}

/** The places along an axis of the values from which one at a point is made, and their weights. */
export interface Stencil {
  readonly indices: readonly Expr[];
  readonly weights: readonly Expr[];
}

/** Odd, or 0 to take the nearest value. */
export type Degree = number;

/** In cells: how far values continue beyond the ends, so that a slope there is the one from inside. */
const MARGIN = 1e-3;
/** In cells: a point this near a place, or the middle between two, counts as beyond it, whatever the rounding. */
const TIE = 1e-7;

const clamp = (x: Expr, lower: number, upper: number): Expr => min(max(x, lower), upper);

/** Whether the last value is followed by the first, a period on. */
export function wrapsRound({ nodes, period }: Sampling): boolean {
  if (!period) return false;
  const widest = nodes.reduce((most, x, i) => (i ? Math.max(most, x - nodes[i - 1]) : 0), 0) || period.length;
  const gap = period.length - (nodes[nodes.length - 1] - nodes[0]);
  return gap > MARGIN * widest && gap < 1.5 * widest;
}

/** Rising places, as a kernel finds its way among them. */
interface Ruler {
  /** The index of the last place that is not above x. */
  cellOf(x: Expr): Expr;
  /** The distance of x, and of a few places, from the place at `first`. */
  from(first: Expr, x: Expr, count: number): { along: Expr; places: Expr[] };
}

function rulerOf(places: Float64Array): Ruler {
  const last = places.length - 1;
  const spacing = (places[last] - places[0]) / last;
  if (places.every((x, i) => Math.abs(x - places[0] - i * spacing) < 1e-9 * spacing)) {
    const inCells = (x: Expr): Expr => div(sub(x, places[0]), spacing);
    return {
      cellOf: (x) => clamp(formula("floor(s + tie)", { s: inCells(x), tie: TIE }), 0, last - 1),
      from: (first, x, count) => ({
        along: sub(inCells(x), first),
        places: integers(0, count).map(constant),
      }),
    };
  }
  const placeAt = entriesIn(`${places.length} ${fingerprintOf(places).join()}`, {
    values: places,
    range: [places[0], places[last]],
    isJoined: true,
  });
  return {
    cellOf(x) {
      let cell: Expr = constant(0);
      for (let step = 2 ** Math.floor(Math.log2(last)); step >= 1; step /= 2) {
        const next = min(add(cell, step), last - 1);
        cell = select(le(placeAt(next), x), next, cell);
      }
      return cell;
    },
    from: (first, x, count) => ({
      along: sub(x, placeAt(first)),
      places: integers(0, count).map((i) => sub(placeAt(add(first, i)), placeAt(first))),
    }),
  };
}

const lagrangeWeights = (along: Expr, places: readonly Expr[]): Expr[] =>
  places.map((own, i) =>
    mul(...places.filter((_, j) => j !== i).map((other) => div(sub(along, other), sub(own, other)))),
  );

function stencilAmong(places: Float64Array, x: Expr, degree: Degree): Stencil {
  const ruler = rulerOf(places);
  const count = Math.min(Math.max(degree + 1, 2), places.length);
  const first = clamp(sub(ruler.cellOf(x), (count >> 1) - 1), 0, places.length - count);
  const local = ruler.from(first, x, count);
  const weights = lagrangeWeights(local.along, local.places);
  if (degree) return { indices: integers(0, count).map((i) => add(first, i)), weights };
  return { indices: [add(first, lt(0.5 - TIE, weights[1]))], weights: [constant(1)] };
}

/** The stencil at the coordinate x. Beyond the outermost values those hold, but a curve goes on to the ends of the span. */
export function stencilAt(sampling: Sampling, x: Expr, degree: Degree): Stencil {
  const { nodes, span, period } = sampling;
  const count = nodes.length;
  if (count === 1) return { indices: [constant(0)], weights: [constant(1)] };
  const inPeriod = (start: number, length: number): Expr =>
    formula("x - length * floor((x - start) / length)", { x, start, length });
  if (period && wrapsRound(sampling)) {
    const overlap = (degree >> 1) + 1;
    const turnsOf = (i: number): number => Math.floor(i / count);
    const places = Float64Array.from(
      integers(-overlap, count + 1 + 2 * overlap),
      (i) => nodes[i - count * turnsOf(i)] + turnsOf(i) * period.length,
    );
    const { indices, weights } = stencilAmong(places, inPeriod(nodes[0], period.length), degree);
    const folded = (index: Expr): Expr =>
      formula("i - count * floor((i + 0.5) / count)", { i: sub(index, overlap), count });
    return { indices: indices.map(folded), weights };
  }
  const [lower, upper] = degree > 1 ? span : [nodes[0], nodes[count - 1]];
  const own = period
    ? select(eq(x, period.start + period.length), x, inPeriod(period.start, period.length))
    : x;
  const held = clamp(
    own,
    lower - (lower === span[0] ? MARGIN * (nodes[1] - nodes[0]) : 0),
    upper + (upper === span[1] ? MARGIN * (nodes[count - 1] - nodes[count - 2]) : 0),
  );
  return stencilAmong(nodes, held, degree);
}
