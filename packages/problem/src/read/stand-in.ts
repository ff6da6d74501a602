import { symbols } from "@hjkit/contracts";
import { extremesOf, inShares } from "@hjkit/contracts/internal";
import { add, constant, lt, max, min, mul, select, sub, type Expr } from "@hjkit/expr";
import type { Grid } from "@hjkit/mesh";
import { probesOf } from "../analysis/probes.js";

/**
 * A formula for the checks and forecasts before a run to look at in place of an array. At the probes it has the
 * array's nearest value and slope, and its bounds over the domain are the array's least and greatest values.
 */
export function standIn(values: ArrayLike<number>, grid: Grid): Expr {
  const [least, most] = inShares(values, (from, to) => extremesOf(values, from, to)).reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.max(a[1], b[1]),
  ]);
  if (least === most) return constant(least);
  function tangentAt(probe: readonly number[]): Expr {
    const index = grid.axes.map(({ nodes }, k) =>
      Math.max(
        0,
        nodes.findLastIndex((node) => node <= probe[k]),
      ),
    );
    const valueAt = (place: readonly number[]): number =>
      values[place.reduce((flat, i, k) => flat * grid.shape[k] + i)];
    const rises = grid.axes.map(({ nodes }, k) => {
      const other = index[k] + 1 < nodes.length ? index[k] + 1 : Math.max(0, index[k] - 1);
      const slope = (valueAt(index.with(k, other)) - valueAt(index)) / (nodes[other] - nodes[index[k]] || 1);
      return mul(slope, sub(symbols.position(k), probe[k]));
    });
    return add(valueAt(index), ...rises);
  }
  // No two probes share their first coordinate. The extremes get slivers at its lower end, which hold none.
  const [{ lower, upper }] = grid.axes;
  const probes = probesOf(grid).toSorted((a, b) => a[0] - b[0]);
  const pieces: [end: number, value: Expr][] = [
    [lower + 1e-6 * (upper - lower), constant(least)],
    [lower + 2e-6 * (upper - lower), constant(most)],
    ...probes.map((probe, i): [number, Expr] => [
      (probe[0] + (probes[i + 1]?.[0] ?? upper)) / 2,
      tangentAt(probe),
    ]),
  ];
  const chain = pieces.reduceRight(
    (rest, [end, value]) => select(lt(symbols.position(0), end), value, rest),
    pieces[pieces.length - 1][1],
  );
  return min(max(chain, least), most);
}
