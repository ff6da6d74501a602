import { InputError, symbols, type HamiltonJacobiProblem, type Solution } from "@hjkit/contracts";
import { describePoint } from "@hjkit/contracts/internal";
import type { RunOptions } from "@hjkit/core";
import { derivedFrom } from "@hjkit/core/internal";
import { evaluator } from "@hjkit/expr";
import { nodeAt } from "@hjkit/mesh";
import { defineProblem, type Formula, type NodeValues, type ProblemDefinition } from "@hjkit/problem";
import { requireGrid, type Front, type Solver } from "./front.js";

/** The options of a run that apply to sweeping. */
export type DistanceOptions = Pick<RunOptions, "backend" | "threads" | "precision" | "signal">;

/** A front's grid with half a period more at each end of a periodic axis, where its nearest images may lie. */
class Unrolled {
  readonly keys: Pick<ProblemDefinition, "domain" | "cells">;
  private readonly margins: number[];
  private readonly shape: number[];

  constructor(private readonly front: Front) {
    const { axes } = front;
    const stretched = axes.find(({ uniform }) => !uniform);
    if (stretched)
      throw new InputError(`distances need evenly spaced nodes, and axis ${stretched.name} is stretched`);
    this.margins = axes.map(({ periodic, cells }) => (periodic ? Math.ceil(cells / 2) + 3 : 0));
    this.shape = front.shape.map((extent, k) => extent + 2 * this.margins[k]);
    const ends = axes.map(({ name, nodes, spacing }, k) => [
      name,
      [nodes[0] - this.margins[k] * spacing, nodes[nodes.length - 1] + this.margins[k] * spacing],
    ]);
    const cells = axes.map(({ name }, k) => [name, this.shape[k] - 1]);
    this.keys = { domain: Object.fromEntries(ends), cells: Object.fromEntries(cells) };
  }

  widen(values: ArrayLike<number>): Float64Array {
    return copy(
      values,
      this.front.shape,
      this.shape,
      this.margins.map((margin) => -margin),
    );
  }

  narrow(values: ArrayLike<number>): Float64Array {
    return copy(values, this.shape, this.front.shape, this.margins);
  }
}

/** The values in a window of shape `to` that starts at `first`, and wraps round. */
function copy(
  values: ArrayLike<number>,
  from: readonly number[],
  to: readonly number[],
  first: number[],
): Float64Array {
  return new Float64Array(to.reduce((a, b) => a * b)).map((_, flat) => {
    let source = 0;
    for (let k = to.length - 1, stride = 1; k >= 0; stride *= from[k--]) {
      source += (((((flat % to[k]) + first[k]) % from[k]) + from[k]) % from[k]) * stride;
      flat = Math.floor(flat / to[k]);
    }
    return values[source];
  });
}

/** The times at which a wave of unit speed arrives from the front. */
async function arrivals(
  solve: Solver,
  front: Front,
  options: DistanceOptions,
  { scheme = "weno3-sweeping", start }: { scheme?: string; start?: Float64Array } = {},
): Promise<Float64Array> {
  requireGrid(front, [1, 2, 3], "finding distances");
  if (front.values.every((value) => value > 0) || front.values.every((value) => value < 0))
    throw new InputError("there is no front: phi has the same sign at every node");
  const grid = new Unrolled(front);
  const sources = [{ surface: grid.widen(front.values), start: start && grid.widen(start) }];
  return grid.narrow((await solve({ speed: 1, sources, scheme, ...grid.keys }, options)).values);
}

/**
 * The signed distance from a front. Next to it that is the distance from the zero level of phi's cubic
 * interpolant, so the front stays in place to fourth order, and no node changes sides.
 */
export async function reinitialise(
  solve: Solver,
  front: Solution,
  options: DistanceOptions = {},
): Promise<Solution> {
  const distances = await arrivals(solve, front, options);
  const signed = front.values.map((value, i) => Math.sign(value) * Math.max(distances[i], 1e-30));
  return derivedFrom(front, front, signed);
}

/** A quantity's values at the nodes. */
function valuesOf(quantity: Formula | NodeValues, front: Front): (index: number) => number {
  const { axes } = front;
  const byAxis = <T>(entry: (axis: Front["axes"][number]) => T): Record<string, T> =>
    Object.fromEntries(axes.map((axis) => [axis.name, entry(axis)]));
  const { initial, initialValues } = defineProblem({
    hamiltonian: 0,
    initial: quantity,
    time: 0,
    domain: byAxis(({ lower, upper }) => [lower, upper] as const),
    cells: byAxis(({ cells }) => cells),
    boundary: byAxis(({ periodic }) => (periodic ? "periodic" : "extrapolate")),
  }) as HamiltonJacobiProblem;
  const evaluate = evaluator(
    [initial],
    axes.map((_, k) => symbols.position(k)),
  );
  return (index) => initialValues?.[index] ?? evaluate(nodeAt(front, index))[0];
}

/**
 * Carries a quantity off the front, so that it is constant along the normals. Only its values within four cells
 * of the front are read. The result is of first order.
 */
export async function extend(
  solve: Solver,
  front: Solution,
  quantity: Formula | NodeValues,
  options: Omit<DistanceOptions, "precision"> = {},
): Promise<Solution> {
  const scheme = "godunov-sweeping";
  const valueAt = valuesOf(quantity, front);
  const plain = await arrivals(solve, front, options, { scheme });
  const spacings = front.axes.map(({ spacing }) => spacing);
  let least = Infinity;
  let most = -Infinity;
  const near = plain.map((distance, i) => {
    if (distance > 4 * Math.max(...spacings)) return NaN;
    const value = valueAt(i);
    if (!Number.isFinite(value))
      throw new InputError(
        `the quantity is ${value} near the front, at ${describePoint(front.axes, nodeAt(front, i))}`,
      );
    [least, most] = [Math.min(least, value), Math.max(most, value)];
    return value;
  });
  // A wave that starts a little late, in proportion to the quantity, is as late all along its ray. The difference
  // solves the upwind equation of Adalsteinsson and Sethian (1999).
  const delay = (1e-3 * Math.min(...spacings)) / (most - least || 1);
  const start = near.map((value) => delay * (value - least) || 0);
  const late = await arrivals(solve, front, options, { scheme, start });
  return derivedFrom(
    front,
    front,
    late.map((time, i) => least + (time - plain[i]) / delay),
  );
}
