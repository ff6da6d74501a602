import { stepSize, symbols, type Law, type State } from "@hjkit/contracts";
import { add, div, mul, sub, variable, type Expr, type Operand } from "@hjkit/expr";
import { taylorArithmetic, type Powers } from "@hjkit/expr/internal";

/** Where a series is taken. Its arguments are the distances in units of `widths`, and the time in steps. */
export interface Origin {
  readonly position: readonly Expr[];
  readonly widths: readonly Operand[];
}

/** Coefficients of a series in space and time. `space` holds a power for each axis. */
export interface SpaceTimeSeries {
  state(space: Powers, time: number): Expr[];
  flux(axis: number, space: Powers, time: number): Expr[];
  /** Zero for a law without diffusion. */
  diffusiveFlux(axis: number, space: Powers, time: number): Expr[];
  source(space: Powers, time: number): Expr[];
}

/**
 * Takes the flux and the source along a given series of the state.
 * @param law is the law itself, and not one taken at a place.
 */
export function alongSeries(
  law: Law,
  { position, widths }: Origin,
  state: SpaceTimeSeries["state"],
): SpaceTimeSeries {
  const unknowns = Array.from({ length: law.size }, (_, c) => symbols.unknown(c));
  const coordinates = [...position.map((_, axis) => symbols.position(axis)), symbols.time()];
  const values = [...position, symbols.time()];
  const scales = [...widths, stepSize()];
  const { diffusion } = law;
  const spreading = diffusion?.variables(unknowns) ?? [];
  const gradients = position.map((_, axis) => spreading.map((_, j) => variable(`gradient:${axis},${j}`)));
  const coefficient = taylorArithmetic(
    [...coordinates, ...unknowns, ...gradients.flat()],
    (i, k): Operand => {
      const slope = i - coordinates.length - law.size;
      if (slope >= 0) {
        const axis = Math.floor(slope / spreading.length);
        return mul(
          div(k[axis] + 1, widths[axis]),
          coefficient(spreading[slope % spreading.length], k.with(axis, k[axis] + 1)),
        );
      }
      if (i >= coordinates.length) return state(k.slice(0, -1), k[k.length - 1])[i - coordinates.length];
      const degree = k.reduce((a, b) => a + b);
      return degree === 0 ? values[i] : degree === 1 && k[i] === 1 ? scales[i] : 0;
    },
  );
  const carried = position.map((_, axis) => law.flux(axis, unknowns));
  const spread = carried.map(
    (terms, axis) => diffusion?.flux(axis, spreading, gradients) ?? terms.map(() => add()),
  );
  const of = (terms: State, space: Powers, time: number): Expr[] =>
    terms.map((term) => coefficient(term, [...space, time]));
  const sources = law.source(unknowns);
  return {
    state,
    flux: (axis, space, time) => of(carried[axis], space, time),
    diffusiveFlux: (axis, space, time) => of(spread[axis], space, time),
    source: (space, time) => of(sources, space, time),
  };
}

/**
 * The Cauchy-Kovalevskaya procedure: extends a series in space to one in space and time, by the law itself. Only the
 * coefficients that are asked for are formed, with those that they need.
 * @param initial gives the coefficients at the start of the step, or nothing for those that are zero.
 */
export function cauchyKovalevskaya(
  law: Law,
  origin: Origin,
  initial: (space: Powers) => State | undefined,
): SpaceTimeSeries {
  const known = new Map<string, Expr[]>();
  const series = alongSeries(law, origin, (space, time) => {
    const key = `${space.join()} ${time}`;
    if (!known.has(key)) known.set(key, derive(space, time));
    return known.get(key) as Expr[];
  });

  function derive(space: Powers, time: number): Expr[] {
    if (!time) return [...(initial(space) ?? Array.from({ length: law.size }, () => add()))];
    const step = div(stepSize(), time);
    const slopes = space.map((power, axis) => {
      const factor = mul(step, div(power + 1, origin.widths[axis]));
      const higher = space.with(axis, power + 1);
      const spread = series.diffusiveFlux(axis, higher, time - 1);
      return series.flux(axis, higher, time - 1).map((term, c) => mul(factor, sub(term, spread[c])));
    });
    return series
      .source(space, time - 1)
      .map((term, c) => sub(mul(step, term), add(...slopes.map((slope) => slope[c]))));
  }

  return series;
}
