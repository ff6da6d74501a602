import { add, differentiate, gaussRule, mul, STATE, symbols, type Expr } from "@hjkit/method";
import {
  combine,
  type Continuation,
  type Diffusion,
  type LawCells,
  type Offset,
  type Signals,
  type State,
} from "@hjkit/method/laws";
import { qiuShuHermite } from "@hjkit/reconstruction";

// The field `u` holds the state, and then its slope along each axis: its derivative times the cell's width.

const slopeIn = (cells: LawCells, along: number, offset: Offset): Expr[] =>
  cells.state(offset, STATE, (1 + along) * cells.law.size);

export function withSlopes({ widths, problem }: LawCells): Continuation {
  const blocks = (state: readonly number[], slope: (along: number) => readonly number[]): number[] => [
    ...state,
    ...widths.flatMap((_, k) => slope(k)),
  ];
  return {
    given: (state) => [
      ...state,
      ...widths.flatMap((width, k) =>
        state.map((term) => mul(width, differentiate(term, symbols.position(k)))),
      ),
    ],
    reflect: (signs, axis) => blocks(signs, (k) => signs.map((sign) => (k === axis ? -sign : sign))),
    copy: (axis) =>
      blocks(
        problem.unknowns.map(() => 1),
        (k) => problem.unknowns.map(() => Number(k !== axis)),
      ),
    tilt: (slope, distance, axis) =>
      [distance, ...widths.map((width, k) => (k === axis ? 2 * width : 0))].flatMap((factor) =>
        slope.map((entry) => mul(factor, entry)),
      ),
  };
}

/** The fluxes of the state and of its slope along an axis, through the current cell's lower face across that axis. */
export function carriedFluxes(cells: LawCells, signals: Signals, axis: number): Expr[][] {
  const speeds = signals.globalSpeeds(axis);
  return qiuShuHermite().map((weno, derivative) =>
    speeds.map((speed, c) => {
      const halves = [1, -1].map((way) => {
        // The part that runs to the left is seen in a mirror.
        const line = [-1, 0, 1].map((i) => cells.along(axis, way > 0 ? i - 1 : -i));
        const split = (flux: State, state: State): Expr => mul(0.5, add(flux[c], mul(way, speed, state[c])));
        const values = line.map((cell) =>
          split(cells.lawAt(cell).flux(axis, cells.state(cell)), cells.state(cell)),
        );
        const slopes = line.map((cell) =>
          mul(
            way,
            split(cells.fluxSlope(axis, axis, cell, slopeIn(cells, axis, cell)), slopeIn(cells, axis, cell)),
          ),
        );
        return mul(way ** derivative, weno([...values, ...slopes], cells.precision)({ at: 0.5, derivative }));
      });
      return add(...halves);
    }),
  );
}

/** What diffusion makes of a change of the state, at one state. Its sum along a line is a potential. */
const spread = (cells: LawCells, state: State, change: State): Expr[] =>
  (cells.law.diffusion as Diffusion).flux(0, state, [change]);

const potentialSlope = (cells: LawCells, along: number, offset: Offset): Expr[] =>
  spread(cells, cells.state(offset), slopeIn(cells, along, offset));

/** The rise of the potential from the cell `first` along an axis to the next. */
function potentialRise(cells: LawCells, axis: number, first: number): Expr[] {
  const ends = [first, first + 1].map((steps) => cells.state(cells.along(axis, steps)));
  const { points, weights } = gaussRule(3);
  return combine(
    weights,
    points.map(([x]) => spread(cells, combine([0.5 - x, 0.5 + x], ends), combine([-1, 1], ends))),
  );
}

/** The diffusive flux through the current cell's lower face, whose difference is the Hermite second derivative. */
export function hermiteDiffusion(cells: LawCells, axis: number): Expr[] {
  const slopes = [-1, 0].map((steps) => potentialSlope(cells, axis, cells.along(axis, steps)));
  return combine(
    [2, -0.5, -0.5].map((weight) => weight / cells.widths[axis]),
    [potentialRise(cells, axis, -1), ...slopes],
  );
}

/**
 * The rate of the slope along one axis, but for the flux across that axis. The terms across the other axis take
 * five-point differences: the printed ones hold only where both derivatives of the state are equal.
 */
export function slopeRates(cells: LawCells, along: number): Expr[] {
  const terms = cells.widths.map((width, axis) => {
    const line = [-2, -1, 0, 1, 2].map((steps) => cells.along(axis, steps));
    const slopes = line.map((cell) => potentialSlope(cells, along, cell));
    if (axis === along)
      return combine(
        [15, 15, -3, -24, -3].map((weight) => weight / (2 * width ** 2)),
        [potentialRise(cells, axis, -1), potentialRise(cells, axis, 0), ...slopes.slice(1, 4)],
      );
    const carried = line.map((cell) => cells.fluxSlope(axis, along, cell, slopeIn(cells, along, cell)));
    return combine(
      [
        ...[-1, 8, 0, -8, 1].map((weight) => weight / (12 * width)),
        ...[-1, 16, -30, 16, -1].map((weight) => weight / (12 * width ** 2)),
      ],
      [...carried, ...slopes],
    );
  });
  const source = cells.sourceSlope(along, slopeIn(cells, along, []));
  return combine([1, ...terms.map(() => 1)], [source, ...terms]);
}

/**
 * Draws the slope along one axis towards the compact difference of the state, at a rate set by the waves across the
 * other. Without that, a flow that is oblique to the grid amplifies waves a few cells long.
 */
export function slopeDamping(cells: LawCells, signals: Signals, along: number, strength: number): Expr[] {
  const line = [-1, 0, 1].map((steps) => cells.along(along, steps));
  const gap = combine(
    [-1 / 2, 1 / 2, -1 / 6, -4 / 6, -1 / 6],
    [cells.state(line[0]), cells.state(line[2]), ...line.map((cell) => slopeIn(cells, along, cell))],
  );
  const rates = cells.widths.map((width, axis) =>
    axis === along ? 0 : mul(strength / width, signals.globalSpeeds(axis)[0]),
  );
  return gap.map((value) => mul(add(...rates), value));
}
