import { symbols, type Condition, type Law, type Precision, type State } from "@hjkit/contracts";
import { positionAt } from "@hjkit/contracts/internal";
import {
  abs,
  add,
  bounds,
  differentiate,
  div,
  formula,
  hull,
  le,
  max,
  min,
  mul,
  pow,
  sqrt,
  sub,
  substitute,
  type Expr,
  type Interval,
  type Variable,
} from "@hjkit/expr";
import { exactRange } from "@hjkit/expr/internal";

export interface Formulas {
  /** By axis, then by unknown. */
  readonly flux: readonly (readonly Expr[])[];
  readonly source: readonly Expr[];
  readonly diffusion?: readonly Expr[];
}

/** Where interval arithmetic is not sharp, its excess falls with the width of the interval. */
const PIECES = 4;

export const jacobianOf = (terms: readonly Expr[]): Expr[][] =>
  terms.map((term) => terms.map((_, c) => differentiate(term, symbols.unknown(c))));

/** The sum of a matrix's eigenvalues, and of their squares. */
export function tracesOf(matrix: readonly (readonly Expr[])[]): [Expr, Expr] {
  return [
    add(...matrix.map((row, i) => row[i])),
    add(...matrix.flatMap((row, i) => row.map((entry, j) => mul(entry, matrix[j][i])))),
  ];
}

/** The mean of a flux's speeds, and the sum of their squared distances from it. */
function spreadOf(flux: readonly Expr[]): { mean: Expr; spread: Expr } {
  const [sum, squares] = tracesOf(jacobianOf(flux));
  return { mean: div(sum, flux.length), spread: sub(squares, div(pow(sum, 2), flux.length)) };
}

/** The range of a function of a scalar state between two values. */
function rangeBetween(term: Expr, left: Expr, right: Expr): Interval {
  const u = symbols.unknown(0);
  const at = (value: Expr): Expr => substitute(term, [[u, value]]);
  if (left === right) return hull(at(left));
  const { lower, upper } = hull(left, right);
  const sharp = exactRange(term, [[u, { lower, upper }]]);
  if (sharp) return sharp;
  const cut = (i: number): Expr =>
    formula("lower + share * (upper - lower)", { lower, upper, share: i / PIECES });
  const pieces = Array.from({ length: PIECES }, (_, i) =>
    bounds(term, [[u, { lower: cut(i), upper: cut(i + 1) }]]),
  );
  return {
    lower: min(...pieces.map((piece) => piece.lower)),
    upper: max(...pieces.map((piece) => piece.upper)),
  };
}

/**
 * A law from the user's formulas. The speeds of a system are bounded through the traces of its Jacobian and of the
 * square of that, by Laguerre's inequality for real roots, which is exact for two unknowns.
 */
export function formulaLaw(formulas: Formulas, precision: Precision): Law {
  const { flux, source, diffusion } = formulas;
  const size = source.length;
  const on = (state: State, term: Expr): Expr =>
    substitute(
      term,
      source.map((_, c) => [symbols.unknown(c), state[c]] as const),
    );

  function waves(axis: number, left: State, right = left): Interval {
    if (size === 1) return rangeBetween(jacobianOf(flux[axis])[0][0], left[0], right[0]);
    const { mean, spread } = spreadOf(flux[axis]);
    const reach = sqrt(max(mul((size - 1) / size, spread), 0));
    const ends = (term: Expr): Expr[] => [left, right].map((state) => on(state, term));
    return { lower: min(...ends(sub(mean, reach))), upper: max(...ends(add(mean, reach))) };
  }

  const rounding = precision === "f64" ? 1e-13 : 1e-5;
  const hyperbolic = (terms: readonly Expr[]): Condition => ({
    broken: "the waves have no real speeds",
    holds(state) {
      const { mean, spread } = spreadOf(terms);
      return on(state, le(mul(-rounding, pow(mean, 2)), spread));
    },
  });

  return {
    size,
    at(position, time = symbols.time()) {
      const values: [Variable, Expr][] = [...positionAt(position), [symbols.time(), time]];
      const placed = (terms: readonly Expr[]): Expr[] => terms.map((term) => substitute(term, values));
      return formulaLaw(
        { flux: flux.map(placed), source: placed(source), diffusion: diffusion && placed(diffusion) },
        precision,
      );
    },
    flux: (axis, state) => flux[axis].map((term) => on(state, term)),
    source: (state) => source.map((term) => on(state, term)),
    ...(diffusion && {
      diffusion: {
        variables: (state) => [...state],
        // A degenerate diffusion is often written to turn negative just beyond the range of the data.
        flux: (axis, state, gradients) =>
          diffusion.map((term, c) => mul(max(on(state, term), 0), gradients[axis][c])),
        bound: (left, right = left) =>
          size === 1
            ? max(rangeBetween(diffusion[0], left[0], right[0]).upper, 0)
            : max(0, ...diffusion.flatMap((term) => [on(left, term), on(right, term)])),
      },
    }),
    waves,
    speedBounds(axis, left, right) {
      const { lower, upper } = waves(axis, left, right);
      return source.map(() => max(abs(lower), abs(upper)));
    },
    ...(size === 1 && {
      characteristics: (axis: number, left: State, right = left) => ({
        speeds: [waves(axis, [left === right ? left[0] : div(add(left[0], right[0]), 2)]).lower],
        toFields: (state: State) => [...state],
        fromFields: (fields: State) => [...fields],
      }),
    }),
    conditions: size === 1 ? [] : flux.map(hyperbolic),
    conserved: (values) => [...values],
    unknowns: (state) => [...state],
  };
}
