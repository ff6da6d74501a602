import { InputError, type Sampled } from "@hjkit/contracts";

/** Coordinates at which to hold some axes, by name. */
export type Slice = Readonly<Record<string, number>>;

type Extent = Pick<Sampled["axes"][number], "name" | "lower" | "upper" | "periodic">;

/** A line or a plane through a solution. */
export interface Section {
  /**
   * The one or two axes that are drawn. On a periodic one the nodes include the repeated end.
   * For a solution that is a polynomial in each cell, they run across each cell in turn, `perCell` at a time.
   */
  readonly axes: readonly {
    readonly name: string;
    readonly nodes: readonly number[];
    readonly perCell?: number;
  }[];
  readonly held: readonly { readonly name: string; readonly at: number }[];
  value(i: number, j?: number): number;
}

/** Refuses a slice that does not fit these axes. */
export function checkSlice(axes: readonly Extent[], slice: Slice): void {
  for (const [name, at] of Object.entries(slice)) {
    const axis = axes.find((candidate) => candidate.name === name);
    if (!axis)
      throw new InputError(`cannot slice at "${name}": the axes are ${axes.map((a) => a.name).join(", ")}`);
    if (!Number.isFinite(at) || (!axis.periodic && (at < axis.lower || at > axis.upper)))
      throw new InputError(`cannot slice at ${name} = ${at}: the axis is [${axis.lower}, ${axis.upper}]`);
  }
  if (Object.keys(slice).length >= axes.length)
    throw new InputError("a slice must leave at least one axis free");
}

/** About `wanted` points in all, from just inside one end of each cell to just inside the other, so that jumps show. */
function withinCells(edges: Float64Array, wanted: number): { nodes: number[]; perCell: number } {
  const perCell = Math.max(2, Math.ceil(wanted / (edges.length - 1)));
  const shares = Array.from({ length: perCell }, (_, i) => 1e-7 + ((1 - 2e-7) * i) / (perCell - 1));
  const nodes = [...edges.subarray(1)].flatMap((upper, i) =>
    shares.map((share) => edges[i] + share * (upper - edges[i])),
  );
  return { nodes: nodes.with(0, edges[0]).with(-1, edges[edges.length - 1]), perCell };
}

/** Draws the first two axes that the slice leaves free, and holds any others at their middle nodes. */
export function sectionOf(solution: Sampled, slice: Slice): Section {
  const { axes, shape, fields, edges } = solution;
  checkSlice(axes, slice);
  const isSliced = (k: number): boolean => Object.hasOwn(slice, axes[k].name);
  const free = [...axes.keys()].filter((k) => !isSliced(k)).slice(0, 2);
  const point = axes.map(({ name, nodes }, k) => (isSliced(k) ? slice[name] : nodes[nodes.length >> 1]));
  const drawn = free.map((k) => {
    const { name, nodes, periodic, lower, upper } = axes[k];
    if (edges) return { name, ...withinCells(edges[k], free.length === 1 ? 1200 : 260) };
    return { name, nodes: periodic ? [...nodes, nodes[0] + upper - lower] : [...nodes] };
  });
  const [values] = Object.values(fields);
  const index = point.map((at, k) => axes[k].nodes.indexOf(at));
  const onNodes = !edges && !index.includes(-1);
  const strides = shape.map((_, k) => shape.slice(k + 1).reduce((a, b) => a * b, 1));
  const first = index.reduce((sum, i, k) => sum + (free.includes(k) ? 0 : i * strides[k]), 0);
  const [across, up = [0]] = free.map((k, n) => drawn[n].nodes.map((_, i) => (i % shape[k]) * strides[k]));
  function interpolated(...along: number[]): number {
    free.forEach((k, n) => (point[k] = drawn[n].nodes[along[n] ?? 0]));
    // The upper end of a periodic axis would wrap into the first cell.
    if (edges)
      for (const k of free)
        point[k] = Math.min(point[k], axes[k].upper - 1e-12 * (axes[k].upper - axes[k].lower));
    return solution.at(point);
  }
  return {
    axes: drawn,
    held: axes.flatMap(({ name }, k) => (free.includes(k) ? [] : [{ name, at: point[k] }])),
    value: onNodes ? (i, j = 0) => values[first + across[i] + up[j]] : interpolated,
  };
}
