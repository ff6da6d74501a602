import {
  add,
  dependsOn,
  differentiate,
  formula,
  hull,
  integers,
  load,
  mul,
  repeat,
  select,
  storesOf,
  sub,
  substitute,
  symbols,
  type Expr,
  type Kernel,
  type Operand,
  type Powers,
} from "@hjkit/method";
import {
  choose,
  combine,
  keptField,
  type Characteristics,
  type LawCells,
  type State,
} from "@hjkit/method/laws";
import { profileOf, type Line, type LineData } from "./lines.js";
import type { Moments } from "./moments.js";

/** Lobatto's rule of four points on a cell, which is exact to degree 5. */
export const LOBATTO = {
  points: [-0.5, -Math.sqrt(0.05), Math.sqrt(0.05), 0.5],
  weights: [1 / 12, 5 / 12, 5 / 12, 1 / 12],
};

/** Gives a list's entry for the present point of `LOBATTO`. */
export type AtNode = (values: readonly number[]) => Operand;

/** Taylor coefficients at a point of a face, as one side sees them. */
export type Trace = (space: Powers) => Expr[];

/** Sums over the points along a face, in a counted loop. In 1D a face is one point, with the weight 1. */
export function alongFace(
  { shape }: LawCells,
  count: number,
  terms: (atNode: AtNode, weight: Operand) => readonly Expr[],
): readonly Expr[] {
  if (shape.length === 1) return terms(() => 0, 1);
  return repeat(LOBATTO.points.length, Array<number>(count).fill(0), (totals, pick) =>
    terms(pick, pick(LOBATTO.weights)).map((term, k) => add(totals[k], term)),
  );
}

/** Where a point of the current cell's lower face lies. It is given in cell widths from the face's middle. */
export const onFace = (cells: LawCells, axis: number, along: Operand): Expr[] =>
  cells
    .position(cells.along(axis, -0.5))
    .map((x, k) => (k === axis ? x : add(x, mul(cells.widths[k], along))));

/** The waves between the two cells of the current cell's lower face. */
export const wavesAt = (cells: LawCells, axis: number): Characteristics | undefined =>
  cells.law.characteristics?.(axis, cells.state(cells.along(axis, -1)), cells.state());

/**
 * The first half of the reconstruction at the faces across an axis. In 2D a kernel reconstructs some Taylor
 * coefficients along the faces, in every cell and ghost cell; each is still a mean across them. Gives, for each
 * coefficient, the data on the line through the current cell.
 */
export function acrossFaces(
  moments: Moments,
  line: Line,
  axis: number,
  wanted: readonly (readonly [at: number, order: number])[],
): { kernels: Kernel[]; lines: LineData[] } {
  const { cells } = moments;
  const { law, fields } = cells;
  if (cells.shape.length === 1)
    return { kernels: [], lines: [(steps, slope) => moments.of([slope], [steps])] };
  const ghosts = line.reach + 1;
  const field = `along faces ${axis}`;
  const pair = (normal: number, tangent: number): number[] => (axis ? [tangent, normal] : [normal, tangent]);
  const waves = law.characteristics?.(1 - axis, cells.state(pair(-ghosts, 0)));
  const values = [0, 1].flatMap((own) => {
    const data: LineData = (steps, slope) => moments.of(pair(own, slope), pair(-ghosts, steps));
    const profile = profileOf(line, data, cells.precision, waves);
    return wanted.flatMap(([at, order]) => profile(at, order));
  });
  const shape = cells.shape.with(axis, cells.shape[axis] + 2 * ghosts);
  fields[field] = { shape, components: values.length };
  return {
    kernels: [{ shape, fields, stores: storesOf(field, values) }],
    lines: wanted.map(
      (_, k) => (steps, slope) =>
        cells.state(pair(steps + ghosts, 0), field, (slope * wanted.length + k) * law.size),
    ),
  };
}

/**
 * The second half: the Taylor coefficients across the current cell's lower face, from below it and from above. The
 * upper side is seen in a mirror, so that a symmetric flow is rounded alike on both.
 */
export function bothSides(
  line: Line,
  data: LineData,
  cells: LawCells,
  waves?: Characteristics,
): ((order: number) => Expr[])[] {
  return [1, -1].map((way) => {
    const seen: LineData = (steps, slope) =>
      combine([way ** slope], [data(way > 0 ? steps - 1 : -steps, slope)]);
    const profile = profileOf(line, seen, cells.precision, waves);
    return (order) => combine([way ** order], [profile(0.5, order)]);
  });
}

/** Whether all of some states are physical. */
export const arePhysical = (cells: LawCells, axis: number, states: readonly State[]): Expr =>
  mul(
    ...cells
      .lawAt(cells.along(axis, -0.5))
      .conditions.flatMap(({ holds }) => states.map((state) => holds(state))),
  );

/** On smooth data the traces differ by far less than this share of the range of the four nearest means. */
const JUMP = 0.01;

/** Whether a scalar jumps across an inflection of its flux. A sharp reconstruction can hold the wrong shock there. */
function jumpsInflection(cells: LawCells, axis: number, [left, right]: readonly State[]): Expr {
  if (cells.law.size > 1) return add();
  const u = symbols.unknown(0);
  const [flux] = cells.lawAt(cells.along(axis, -0.5)).flux(axis, [u]);
  const bend = differentiate(differentiate(flux, u), u);
  if (!dependsOn(u)(bend)) return add();
  const means = [-2, -1, 0, 1].map((steps) => cells.state(cells.along(axis, steps))[0]);
  const bends = hull(...means.map((mean) => substitute(bend, [[u, mean]])));
  const range = hull(...means);
  const names = { ...bends, jump: sub(right[0], left[0]), allowed: mul(JUMP, sub(range.upper, range.lower)) };
  return formula("lower < 0 and 0 < upper and abs(jump) > allowed", names);
}

/** The traces from below and above. One that is not physical, or jumps an inflection, gives way to its cell's mean. */
export function safeTraces(cells: LawCells, axis: number, traces: readonly Trace[]): Trace[] {
  const values = traces.map((trace) => trace(cells.along(axis, 0)));
  const isDoubtful = jumpsInflection(cells, axis, values);
  return traces.map((trace, side) => {
    const isSound = select(isDoubtful, 0, arePhysical(cells, axis, [values[side]]));
    const mean = cells.state(cells.along(axis, side - 1));
    return (space) => choose(isSound, trace(space), space.some(Boolean) ? mean.map(() => add()) : mean);
  });
}

/** The kernel that draws a field on the faces towards safe values, as far as the flux was: by default, by the fallback. */
export function mending(
  cells: LawCells,
  axis: number,
  field: string,
  safe: readonly State[],
  kept: Expr = load(keptField(axis)),
): Kernel {
  const values = integers(0, safe.length).flatMap((k) => {
    const own = cells.state([], field, k * cells.law.size);
    const mixed = combine([kept, sub(1, kept)], [own, safe[k]]);
    // A value that is not a number has to be dropped, and not multiplied by zero.
    return choose(kept, mixed, safe[k]);
  });
  return cells.kernel({ [field]: values }, axis);
}
