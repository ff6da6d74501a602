import type { Axis, Grid } from "./grid.js";
import { recombine } from "./recombine.js";

/** The nodes of one axis that a value is interpolated from, and the weights for the value and for its slope. */
interface Stencil {
  readonly indices: readonly number[];
  readonly weights: readonly number[];
  readonly slopeWeights: readonly number[];
}

/** Brings a coordinate into the axis: by whole periods, or by the rounding that an end point may carry. */
export function onAxis({ name, lower, upper, periodic }: Axis, x: number): number {
  if (!Number.isFinite(x)) throw new RangeError(`${name} = ${x} is not a finite number`);
  const length = upper - lower;
  if (periodic) return x - Math.floor((x - lower) / length) * length;
  const slack = 4 * Number.EPSILON * Math.max(Math.abs(lower), Math.abs(upper));
  if (x < lower - slack || x > upper + slack)
    throw new RangeError(`${name} = ${x} is outside the domain [${lower}, ${upper}]`);
  return Math.min(Math.max(x, lower), upper);
}

/** A point's coordinates within the domain, and on each axis the last node that is not above it. */
export function locate(
  { axes }: Pick<Grid, "axes">,
  point: readonly number[],
): { x: number; node: number }[] {
  if (point?.length !== axes.length)
    throw new RangeError(`a point is a list of the coordinates [${axes.map(({ name }) => name).join(", ")}]`);
  return axes.map((axis, k) => {
    const x = onAxis(axis, point[k]);
    let node = 0;
    for (let above = axis.nodes.length; above - node > 1;) {
      const middle = (node + above) >>> 1;
      if (axis.nodes[middle] <= x) node = middle;
      else above = middle;
    }
    return { x, node };
  });
}

function stencilAt(axis: Axis, x: number, cell: number, degree: number): Stencil {
  const { nodes, periodic } = axis;
  const count = periodic ? degree + 1 : Math.min(degree + 1, nodes.length);
  const centred = cell - ((count - 1) >> 1);
  const first = periodic ? centred : Math.max(0, Math.min(centred, nodes.length - count));
  const [indices, places, weights, slopeWeights]: number[][] = [[], [], [], []];
  for (let i = first; i < first + count; i++) {
    const turns = Math.floor(i / nodes.length);
    indices.push(i - turns * nodes.length);
    places.push(nodes[i - turns * nodes.length] + turns * (axis.upper - axis.lower));
  }
  // Each Lagrange polynomial and its derivative, one linear factor at a time.
  for (let i = 0; i < count; i++) {
    let value = 1;
    let slope = 0;
    for (let j = 0; j < count; j++) {
      if (j === i) continue;
      slope = (slope * (x - places[j]) + value) / (places[i] - places[j]);
      value = (value * (x - places[j])) / (places[i] - places[j]);
    }
    weights.push(value);
    slopeWeights.push(slope);
  }
  return { indices, weights, slopeWeights };
}

/** A function known everywhere in a domain. Periodic axes wrap; any other point outside is a `RangeError`. */
export interface Interpolant {
  at(point: readonly number[]): number;
  gradient(point: readonly number[]): number[];
}

/** Interpolates node values by polynomials of this degree along each axis, centred where there is room. */
export function interpolant({ axes, shape }: Grid, values: ArrayLike<number>, degree: number): Interpolant {
  const stencilsAt = (point: readonly number[]): Stencil[] =>
    locate({ axes }, point).map(({ x, node }, k) => stencilAt(axes[k], x, node, degree));

  function contract(stencils: readonly Stencil[], slopeAxis: number, axis = 0, offset = 0): number {
    const { indices, weights, slopeWeights } = stencils[axis];
    const own = axis === slopeAxis ? slopeWeights : weights;
    let sum = 0;
    for (let i = 0; i < own.length; i++) {
      const at = offset * shape[axis] + indices[i];
      if (own[i])
        sum += own[i] * (axis === axes.length - 1 ? values[at] : contract(stencils, slopeAxis, axis + 1, at));
    }
    return sum;
  }

  return {
    at: Object.assign((point: readonly number[]) => contract(stencilsAt(point), -1), { degree }),
    gradient(point) {
      const stencils = stencilsAt(point);
      return axes.map((_, axis) => contract(stencils, axis));
    },
  };
}

/** The degree of a function that `interpolant` has made, and nothing for any other. */
export const degreeOf = ({ at }: Interpolant): number | undefined => (at as { degree?: number }).degree;

/** What `interpolant` gives at all the nodes of another grid in the same domain, found one axis at a time. */
export function resample(from: Grid, values: ArrayLike<number>, onto: Grid, degree: number): Float64Array {
  const shape = [...from.shape];
  // The last axis is the slowest to work along, so it goes first, while the array of a coarse grid is still small.
  for (let k = shape.length - 1; k >= 0; k--) {
    const axis = from.axes[k];
    const stencils = Array.from(onto.axes[k].nodes, (place) => {
      const [{ x, node }] = locate({ axes: [axis] }, [place]);
      return stencilAt(axis, x, node, degree);
    });
    values = recombine(values, shape, k, {
      width: stencils[0].indices.length,
      indices: Int32Array.from(stencils.flatMap(({ indices }) => indices)),
      weights: Float64Array.from(stencils.flatMap(({ weights }) => weights)),
    });
    shape[k] = onto.shape[k];
  }
  return values as Float64Array;
}
