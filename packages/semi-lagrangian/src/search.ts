import { formula, repeat, type Expr, type Interval } from "@hjkit/method";
import { cheaper, cheapest, latticePoint, mixture, type Candidate } from "./candidates.js";
import type { Path } from "./characteristics.js";

/** The minimisation at one node. */
export interface Search {
  /** Holds the momentum of the best characteristic. */
  readonly box: readonly Interval[];
  /** The points on each axis of the lattice that covers the box. */
  readonly side: number;
  /** Costs closer than this are a tie, which rounding must not decide. */
  readonly margin: Expr;
  trace(momentum: readonly Expr[]): Path;
  cost(path: Path): Expr;
}

const HALVINGS = 5;
const MIXING_ROUNDS = 8;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The lattice's side that keeps neighbouring feet about a cell apart, the axes sharing the Courant number. */
export const sideFor = (courant: number, dimensions: number): number =>
  2 * Math.ceil(courant * [2, 1, 0.75][dimensions - 1]) + 1;

const halfWidths = (box: readonly Interval[]): Expr[] =>
  box.map(({ lower, upper }) => formula("(upper - lower) / 2", { lower, upper }));

const inBox = (box: readonly Interval[], s: readonly Expr[]): Expr[] =>
  formula("lower + (1 + s)*half", { lower: box.map(({ lower }) => lower), half: halfWidths(box), s });

const priced = (search: Search, path: Path, momentum: readonly Expr[]): Candidate => ({
  ...path,
  momentum,
  cost: search.cost(path),
});

/** The best characteristic: the least of a lattice of momenta, refined by a pattern search. */
export function bestCharacteristic(search: Search): Candidate {
  const { box, side, margin } = search;
  const n = box.length;
  const trial = (momentum: readonly Expr[]): Candidate => priced(search, search.trace(momentum), momentum);
  // A norm has its tip at zero, which a lattice would miss.
  const least = trial(box.map(({ lower, upper }) => formula("clamp(0, lower, upper)", { lower, upper })));
  const coarse = cheapest(least, side ** n, margin, (turn) => trial(inBox(box, latticePoint(turn, side, n))));
  return cheapest(coarse, HALVINGS * 3 ** n, margin, (turn, best) =>
    trial(
      formula("p + direction * half/(side - 1) * shrink", {
        p: best.momentum,
        direction: latticePoint(turn, 3, n),
        half: halfWidths(box),
        shrink: shrinking(turn, 3 ** n, 1 / 2),
        side,
      }),
    ),
  );
}

/**
 * The best mixture of characteristics. At a corner of H one momentum has a whole set of velocities, such as the
 * ball for a norm. Characteristics reach only the rim of that set, and mixtures fill it.
 */
export function bestMixture(search: Search, characteristic: Candidate): Candidate {
  const { box, side, margin } = search;
  const { momentum } = characteristic;
  const n = box.length;
  const towards = (from: Path, target: readonly Expr[], share: Expr): Candidate =>
    priced(search, mixture(from, search.trace(target), share), momentum);

  const centre = meanOfCorners(search, characteristic);
  const coarse = cheapest(
    cheaper(characteristic, priced(search, centre, momentum), margin),
    side ** n,
    margin,
    (turn) => {
      const even = formula("mod((turn + 1) * golden, 1)", { turn, golden: GOLDEN_RATIO });
      const share = n === 1 ? even : formula("sqrt(even)", { even });
      return towards(centre, inBox(box, latticePoint(turn, side, n)), share);
    },
  );

  // Far targets span the set. Near ones, around the best momentum, add no action where H also curves.
  return cheapest(coarse, MIXING_ROUNDS * 2 * 3 ** n, margin, (turn, best) => {
    const direction = latticePoint(turn, 3, n);
    const target = formula("if(isNear, p + direction * half/(side - 1)/8, far)", {
      isNear: formula("mod(floor((turn + 1/2) / count), 2)", { turn, count: 3 ** n }),
      far: inBox(box, direction),
      p: momentum,
      half: halfWidths(box),
      direction,
      side,
    });
    return towards(best, target, formula("shrink / 2", { shrink: shrinking(turn, 2 * 3 ** n, 0.55) }));
  });
}

/** A factor that starts at 1 and falls by `ratio` after each round of turns. */
const shrinking = (turn: Expr, round: number, ratio: number): Expr =>
  formula("ratio^floor((turn + 1/2) / round)", { turn, round, ratio });

function meanOfCorners({ box, trace }: Search, start: Path): Path {
  const n = box.length;
  const [, action, gain, ...shift] = repeat(
    2 ** n,
    [0, start.action, start.gain, ...start.shift],
    ([turn, action, gain, ...shift]) => {
      const corner = trace(inBox(box, latticePoint(turn, 2, n)));
      const count = formula("turn + 1", { turn });
      const mean = mixture({ action, gain, shift }, corner, formula("1 / count", { count }));
      return [count, mean.action, mean.gain, ...mean.shift];
    },
  );
  return { action, gain, shift };
}
