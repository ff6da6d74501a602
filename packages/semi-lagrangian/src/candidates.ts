import { add, formula, lt, repeat, select, type Expr } from "@hjkit/method";
import type { Path } from "./characteristics.js";

/** A path under trial. The least cost wins. */
export interface Candidate extends Path {
  readonly cost: Expr;
  /** The momentum with which it, or the characteristic that it was mixed from, arrives. */
  readonly momentum: readonly Expr[];
}

const pack = ({ cost, action, gain, shift, momentum }: Candidate): Expr[] => [
  cost,
  action,
  gain,
  ...shift,
  ...momentum,
];

const unpack = ([cost, action, gain, ...rest]: readonly Expr[]): Candidate => ({
  cost,
  action,
  gain,
  shift: rest.slice(0, rest.length / 2),
  momentum: rest.slice(rest.length / 2),
});

/** The trial if it is cheaper by more than the margin, and else, as when its cost is NaN, the best so far. */
export function cheaper(best: Candidate, trial: Candidate, margin: Expr): Candidate {
  const wins = lt(add(trial.cost, margin), best.cost);
  const offered = pack(trial);
  return unpack(pack(best).map((kept, i) => select(wins, offered[i], kept)));
}

/** The cheapest of `start` and `count` trials, each made from its number and the best so far. */
export function cheapest(
  start: Candidate,
  count: number,
  margin: Expr,
  trial: (turn: Expr, best: Candidate) => Candidate,
): Candidate {
  const [, ...found] = repeat(count, [0, ...pack(start)], ([turn, ...state]) => {
    const best = unpack(state);
    return [add(turn, 1), ...pack(cheaper(best, trial(turn, best), margin))];
  });
  return unpack(found);
}

/** The point with this number in a lattice of `side` points an axis on [-1, 1]. It repeats after the last. */
export function latticePoint(turn: Expr, side: number, dimensions: number): Expr[] {
  const stride = Array.from({ length: dimensions }, (_, axis) => side ** axis);
  const row = formula("floor((turn + 1/2) / stride)", { turn, stride });
  return formula("(row - side*floor((row + 1/2) / side)) * 2/(side - 1) - 1", { row, side });
}

/** A relaxed control, which follows `to` for a share of the time. As L is convex, it costs no less than the best. */
export const mixture = (from: Path, to: Path, share: Expr): Path => ({
  shift: formula("a + share*(b - a)", { a: from.shift, b: to.shift, share }),
  action: formula("a + share*(b - a)", { a: from.action, b: to.action, share }),
  gain: formula("a + share*(b - a)", { a: from.gain, b: to.gain, share }),
});
