import { mul, type Expr } from "@hjkit/method";
import { hermiteWeno, type HermiteReconstruction } from "@hjkit/reconstruction";
import { nodeIndex, NODES, type HalfStep } from "./central-nodes.js";
import { tuples } from "./moments.js";
import type { Stored, Zone } from "./workspace.js";

const FIVE = [-2, -1, 0, 1, 2];
// prettier-ignore
const PARABOLAS = [[0, 1, 2], [1, 2, 3], [2, 3, 4]];

const families = new Map<string, HermiteReconstruction>();

/**
 * A derivative of H, which is known at all nodes, from the five nearest along each axis. The same node of five
 * cells would not do: those miss the shortest waves, which then grow at a kink from half the usual step on.
 * @param weighted takes a first derivative with WENO weights.
 */
export function nodeDerivative(
  { lines: { epsilon, precision, units } }: HalfStep,
  zone: Zone,
  values: readonly Stored[],
  { node, orders, weighted }: { node: number; orders: readonly number[]; weighted?: boolean },
): Expr {
  const own = tuples([0, 1, 2], orders.length)[node];
  const cellOf = (index: number): number => Math.floor(index / 3);
  const placeOf = (index: number): number => cellOf(index) + NODES[index - 3 * cellOf(index)];
  const stencils = weighted && orders.reduce((a, b) => a + b) === 1 ? PARABOLAS : undefined;

  function along(axis: number, indices: readonly number[]): Expr {
    if (axis < 0)
      return zone.read(values[nodeIndex(indices.map((i) => i - 3 * cellOf(i)))], indices.map(cellOf));
    const derivative = orders[axis];
    if (!derivative) return along(axis - 1, indices);
    const data = FIVE.map((k) => ({ at: placeOf(own[axis] + k) - NODES[own[axis]] }));
    const family = { data, epsilon, stencils };
    const key = JSON.stringify(family);
    const reconstruct = families.get(key) ?? hermiteWeno(family);
    families.set(key, reconstruct);
    const line = FIVE.map((k) => along(axis - 1, indices.with(axis, own[axis] + k)));
    return mul(
      zone.work.widths[axis] ** -derivative,
      reconstruct(line, precision, units.rate)({ at: 0, derivative }, 1),
    );
  }
  return along(orders.length - 1, own);
}
