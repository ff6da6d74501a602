import { cornersAround, describePoint, InputError, nodeAt, type Grid, type Source } from "@hjkit/method";
import { expandFrom } from "./lax-wendroff.js";
import { isMuchSlower } from "./marching/differences.js";
import { between, functionOf, lengthOf, type Medium, type Point } from "./medium.js";
import { crossingNear, footOf, nodesAtZero, widened } from "./surfaces.js";

/** The times at nodes close to the sources, by flat index. No stencil could find them, as it would span a source. */
export type Seeds = Map<number, number>;

export const longestSpacing = ({ axes }: Grid): number => Math.max(...axes.map(({ spacing }) => spacing));

/** Seeds lie within two of the longest cells of their source. This is how many steps that is along each axis. */
export const seedReach = (grid: Grid): number[] =>
  grid.axes.map(({ spacing }) => Math.ceil((2 * longestSpacing(grid)) / spacing - 1e-9));

const isNear = (grid: Grid, a: Point, b: Point, cells: number): boolean =>
  lengthOf(between(a, b)) <= (cells + 1e-9) * longestSpacing(grid);

/** The nodes of the cell around a point; only the one, if it lies on a node. */
export const nodesAround = (grid: Grid, point: Point): number[] =>
  cornersAround(grid, point).flatMap(({ index, nearness }) => (Math.min(...nearness) > 1e-9 ? [index] : []));

/** The seeds of a point. With `bare`, a point on a node seeds only that node. */
export function pointSeeds(
  source: Extract<Source, { point: Point }>,
  grid: Grid,
  medium: Medium,
  bare: boolean,
): Seeds {
  const { point, start } = source;
  const around = nodesAround(grid, point);
  if (bare && around.length === 1) return new Map([[around[0], start]]);
  const seeds: Seeds = new Map();
  for (const index of widened(grid, around, seedReach(grid))) {
    const node = nodeAt(grid, index);
    if (isNear(grid, point, node, 2)) seeds.set(index, start + medium.straightTime(point, node));
  }
  return seeds;
}

/** In rough rock, only its cell's corners. The sweeps find what it costs to enter slow ones. */
export function cornerSeeds(
  { point, start }: Extract<Source, { point: Point }>,
  grid: Grid,
  medium: Medium,
): Seeds {
  const corners = nodesAround(grid, point).map((index) => ({ index, node: nodeAt(grid, index) }));
  const open = corners.filter(({ node }) => !isMuchSlower(medium.slowness(node), medium.slowness(point)));
  return new Map(
    (open.length ? open : corners).map(({ index, node }) => [
      index,
      start + medium.straightTime(point, node),
    ]),
  );
}

/** The seeds of a surface, given its function at the nodes. With `bare`, only the nodes that lie on it. */
export function surfaceSeeds(
  source: Exclude<Source, { point: Point }>,
  values: ArrayLike<number>,
  grid: Grid,
  medium: Medium,
  bare: boolean,
): Seeds {
  const { path } = source;
  function refuse(fault: string, node: Point): never {
    throw new InputError(`${fault} ${describePoint(grid.axes, node)}`, { path });
  }
  for (let i = 0; i < values.length; i++)
    if (Number.isNaN(values[i])) refuse("the surface's function is not a number at", nodeAt(grid, i));
  const { on, beside } = nodesAtZero(grid, values);
  if (!on.length && !beside.length)
    throw new InputError("the surface misses the grid: its function has the same sign at every node", {
      path,
    });
  if (bare && beside.length)
    refuse(
      "Richardson extrapolation needs a surface that runs through nodes, and this passes by",
      nodeAt(grid, beside[0]),
    );

  const surface = functionOf(source.surface, grid);
  const start = functionOf(source.start, grid);
  const spacing = longestSpacing(grid);
  const touching = new Set(beside);
  const seeds: Seeds = new Map();
  for (const index of bare ? on : widened(grid, [...on, ...beside], seedReach(grid))) {
    const node = nodeAt(grid, index);
    let foot = values[index] === 0 ? node : footOf(surface, node, spacing);
    if (touching.has(index) && !(foot && isNear(grid, foot, node, 1)))
      foot = crossingNear(surface, node, grid);
    if (!foot || !isNear(grid, foot, node, 2)) continue;
    if (!Number.isFinite(start.at(foot))) refuse("the start is not finite at", foot);
    // Where the series fails, earlier parts of the surface are the source, and the sweeps find the time from them.
    const time = expandFrom(foot, node, surface, start, medium);
    if (!Number.isNaN(time)) seeds.set(index, time);
  }
  return seeds;
}
