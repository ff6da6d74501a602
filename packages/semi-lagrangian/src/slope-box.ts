import { add, formula, hull, load, lookup, max, min, repeat } from "@hjkit/method";
import type { Expr, Field, Grid, Interval, Kernel } from "@hjkit/method";
import { filling, flatIndex, indexOn, indexWithin } from "./nodes.js";
import type { Padded } from "./padded.js";

/** The range of each slope of phi around a node, and the work that finds it. */
export interface SlopeBox {
  readonly box: readonly Interval[];
  readonly fields: Record<string, Field>;
  readonly preparations: readonly Kernel[];
}

const named = (pass: number): string => `slopes ${pass}`;

/** Takes the one-sided slopes, and then their extremes within `reach` nodes, one axis after another. */
export function slopeBox(grid: Grid, phi: Padded, reach: number): SlopeBox {
  const { axes, shape } = grid;
  const field: Field = { shape, components: 2 * axes.length };
  const origin = axes.map(() => 0);
  const here = phi.neighbour(origin);
  const ends = axes.flatMap(({ spacing: h }, axis) => {
    const { lower, upper } = hull(
      formula("(here - left) / h", { here, left: phi.neighbour(origin.with(axis, -1)), h }),
      formula("(right - here) / h", { here, right: phi.neighbour(origin.with(axis, 1)), h }),
    );
    return [lower, upper];
  });

  const widenings = axes.map((axis, k) => {
    const radius = Math.min(reach, axis.cells);
    const index = axes.map((_, j) => indexOn(j));
    const own = ends.map((_, end) => load(named(k), [], end));
    const [, ...extremes] = repeat(2 * radius + 1, [-radius, ...own], ([steps, ...found]) => {
      const place = flatIndex(shape, index.with(k, indexWithin(axis, add(index[k], steps), axis.cells)));
      const further = (value: Expr, end: number): Expr =>
        (end % 2 ? max : min)(value, lookup(named(k), place, end));
      return [add(steps, 1), ...found.map(further)];
    });
    return filling(named(k + 1), extremes, { [named(k)]: field, [named(k + 1)]: field });
  });

  const last = named(axes.length);
  return {
    box: axes.map((_, axis) => ({ lower: load(last, [], 2 * axis), upper: load(last, [], 2 * axis + 1) })),
    fields: Object.fromEntries([...origin, 0].map((_, pass) => [named(pass), field])),
    preparations: [filling(named(0), ends, { ...phi.fields, [named(0)]: field }), ...widenings],
  };
}
