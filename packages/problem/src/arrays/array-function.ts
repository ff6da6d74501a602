import { symbols } from "@hjkit/contracts";
import { extremesOf, inShares } from "@hjkit/contracts/internal";
import { add, constant, dot, evaluator, max, min, mul, type Expr } from "@hjkit/expr";
import { entriesIn, fingerprintOf } from "@hjkit/expr/internal";
import type { Grid } from "@hjkit/mesh";
import { recombine, type Weighting } from "@hjkit/mesh/internal";
import { stencilAt, type Degree, type Sampling } from "./sampling.js";

/** An array's values in C order, and where they lie. It is constant along the problem's other axes. */
export interface PlacedArray {
  readonly values: ArrayLike<number>;
  readonly samplings: readonly Sampling[];
  readonly degree: Degree;
  /** Whether its places are the problem's own points. */
  readonly isOnPoints: boolean;
}

/** Gives a table's entries, and bounds on what is interpolated from them. */
export interface Entries {
  at(index: Expr): Expr;
  readonly least: Expr;
  readonly most: Expr;
}

/** The limits of what is interpolated. They leave room for slopes at the ends, and keep the sign of linear pieces. */
export function limitsOf({ values, degree }: PlacedArray): [least: number, most: number] {
  const [least, most] = extremesOf(inShares(values, (from, to) => extremesOf(values, from, to)).flat());
  const room = (most - least) * (degree === 3 ? 1 : 0.01) || 0;
  if (degree === 3) return [least - room, most + room];
  return [
    least - (least >= 0 ? Math.min(room, least / 100) : room),
    most + (most <= 0 ? Math.min(room, -most / 100) : room),
  ];
}

function fixedEntries(array: PlacedArray): Entries {
  const { values, degree } = array;
  const range = limitsOf(array);
  const print = inShares(values, (from, to) => fingerprintOf(values, from, to)).reduce((a, b) => [
    (a[0] + b[0]) | 0,
    (a[1] + b[1]) | 0,
  ]);
  const at = entriesIn(`${values.length} ${print.join()} ${degree}`, { values, range, isJoined: degree > 0 });
  return { at, least: constant(range[0]), most: constant(range[1]) };
}

/** An array as a formula in position, which kernels and evaluators take like any other. */
export function formulaOf(array: PlacedArray, entries = fixedEntries(array)): Expr {
  const { samplings, degree } = array;
  if (entries.least === entries.most) return entries.least;
  const stencils = samplings.map((own) => stencilAt(own, symbols.position(own.axis), degree));
  function along(k: number, row: Expr): Expr {
    if (k === stencils.length) return entries.at(row);
    const { indices, weights } = stencils[k];
    const first = mul(row, samplings[k].nodes.length);
    return dot(
      weights,
      indices.map((index) => along(k + 1, add(first, index))),
    );
  }
  // Interval arithmetic finds the limits here, and so the sign of a speed.
  return min(max(along(0, constant(0)), entries.least), entries.most);
}

function weightingAt(sampling: Sampling, places: Float64Array, degree: Degree): Weighting {
  const x = symbols.position(0);
  const stencil = stencilAt(sampling, x, degree);
  const width = stencil.indices.length;
  const evaluate = evaluator([...stencil.indices, ...stencil.weights], [x]);
  const indices = new Int32Array(places.length * width);
  const weights = new Float64Array(places.length * width);
  places.forEach((place, i) => {
    const found = evaluate([place]);
    indices.set(found.subarray(0, width), i * width);
    weights.set(found.subarray(width), i * width);
  });
  return { width, indices, weights };
}

/** The values of that formula at the problem's points, found one axis at a time. */
export function valuesOf(array: PlacedArray, grid: Grid): ArrayLike<number> {
  const { samplings, degree } = array;
  let values = array.values;
  const shape = samplings.map(({ nodes }) => nodes.length);
  samplings.forEach((sampling, k) => {
    values = recombine(values, shape, k, weightingAt(sampling, grid.axes[sampling.axis].nodes, degree));
    shape[k] = grid.shape[sampling.axis];
  });
  const strides = grid.shape.map((_, axis) => {
    const k = samplings.findIndex((sampling) => sampling.axis === axis);
    return k < 0 ? 0 : shape.slice(k + 1).reduce((a, b) => a * b, 1);
  });
  const [least, most] = limitsOf(array);
  const result = new Float64Array(grid.size);
  let filled = 0;
  function copy(axis: number, from: number): void {
    for (let i = 0; i < grid.shape[axis]; i++, from += strides[axis])
      if (axis + 1 < strides.length) copy(axis + 1, from);
      else result[filled++] = values[from] < least ? least : values[from] > most ? most : values[from];
  }
  copy(0, 0);
  return result;
}
