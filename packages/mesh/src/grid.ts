import type { Triangulation } from "./triangles/triangulation.js";

/** An interval cut into cells. */
export interface AxisDefinition {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly cells: number;
  readonly periodic?: boolean;
  /** For a non-uniform axis: the `cells + 1` ends of its cells, rising from `lower` to `upper`. */
  readonly edges?: ArrayLike<number>;
}

/** One axis of a grid, with its nodes. */
export interface Axis extends Required<Omit<AxisDefinition, "edges">> {
  readonly uniform: boolean;
  /** The cells' ends, rising. A periodic axis leaves out the last, which is the first again. */
  readonly nodes: Float64Array;
  /** The mean width of a cell. */
  readonly spacing: number;
}

/** A Cartesian grid. Values on it are stored in C order: the last axis varies fastest. */
export interface Grid {
  readonly axes: readonly Axis[];
  /** The number of nodes on each axis. */
  readonly shape: readonly number[];
  readonly size: number;
  /**
   * Present if the points are instead those of a triangle mesh. They are then a list: `shape` has one entry, and
   * each axis's `nodes` holds that coordinate of every point.
   */
  readonly triangles?: { readonly mesh: Triangulation; readonly points: "nodes" | "centroids" };
}

/** The most axes that a grid may have. */
export const MAX_DIMENSIONS = 6;

function makeAxis({ name, lower, upper, cells, periodic = false, edges }: AxisDefinition): Axis {
  if (!(lower < upper && Number.isFinite(upper - lower)))
    throw new RangeError(`axis ${name} needs finite ends in rising order, not [${lower}, ${upper}]`);
  if (!Number.isInteger(cells) || cells < 1)
    throw new RangeError(`axis ${name} needs a whole, positive number of cells, not ${cells}`);
  const rises = Array.from(edges ?? []).every((edge, i, all) => i === 0 || edge > all[i - 1]);
  if (edges && !(rises && edges.length === cells + 1 && edges[0] === lower && edges[cells] === upper))
    throw new RangeError(`axis ${name} needs ${cells + 1} edges that rise from ${lower} to ${upper}`);
  // Weighting both ends keeps a symmetric domain symmetric, with its middle node exactly at zero.
  const node = (i: number): number =>
    i === 0 ? lower : i === cells ? upper : (lower * (cells - i) + upper * i) / cells;
  const nodes = new Float64Array(periodic ? cells : cells + 1).map((_, i) => edges?.[i] ?? node(i));
  return { name, lower, upper, cells, periodic, uniform: !edges, nodes, spacing: (upper - lower) / cells };
}

/** A grid of one to six axes. */
export function grid(definitions: readonly AxisDefinition[]): Grid {
  if (definitions.length < 1 || definitions.length > MAX_DIMENSIONS)
    throw new RangeError(`a grid has 1 to ${MAX_DIMENSIONS} axes, not ${definitions.length}`);
  const axes = definitions.map(makeAxis);
  const shape = axes.map(({ nodes }) => nodes.length);
  return { axes, shape, size: shape.reduce((size, extent) => size * extent) };
}

/** The coordinates of the node at a flat index. */
export function nodeAt(
  { axes, triangles }: Pick<Grid, "axes" | "triangles">,
  index: number,
  into: number[] = [],
): number[] {
  for (let k = axes.length - 1; k >= 0; k--) {
    const { nodes } = axes[k];
    into[k] = nodes[index % nodes.length];
    if (!triangles) index = Math.floor(index / nodes.length);
  }
  return into;
}
