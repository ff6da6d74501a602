import { describePoint, brief } from "@hjkit/contracts/internal";
import { nodeAt, type Grid } from "@hjkit/mesh";
import type { Numbers, Refuse } from "./stored.js";

/** Points in C order, and what they are called. */
export interface Points {
  readonly grid: Grid;
  readonly noun: "nodes" | "cell centres";
}

/** How far a coordinate may be from its point, in cells: enough for rounded digits, and far from half a cell. */
export const SLACK = 0.05;

const squeezed = (shape: readonly number[]): string => String(shape.filter((extent) => extent !== 1));

/** Says why an array does not fit the points, if it does not. Axes of length 1 do not count. */
export function misfit(
  count: number,
  shape: readonly number[] | undefined,
  { grid, noun }: Points,
): string | undefined {
  const fits = !Array.isArray(shape) || squeezed(shape) === squeezed(grid.shape);
  if (fits && count === grid.size) return undefined;
  const rule =
    !fits && squeezed(shape.toReversed()) === squeezed(grid.shape)
      ? `transpose it, so that its first axis is ${grid.axes[0].name}`
      : noun === "nodes"
        ? "an axis of n cells has n + 1 nodes, or n if it is periodic"
        : "a conservation law takes one value for each cell";
  return `there are ${fits ? count : shape.join(" x ") || 1} values for ${grid.shape.join(" x ")} ${noun}; ${rule}`;
}

/** The index of the point at a coordinate. */
function indexAt(
  { name, nodes, spacing }: Grid["axes"][number],
  at: number,
  noun: string,
  refuse: Refuse,
): number {
  let low = 0;
  let high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = nodes[middle] > at ? [low, middle] : [middle, high];
  }
  const index = at - nodes[low] < nodes[high] - at ? low : high;
  if (Math.abs(at - nodes[index]) <= SLACK * (nodes[high] - nodes[low] || spacing)) return index;
  const own = `${nodes.length} ${noun} from ${brief(nodes[0])} to ${brief(nodes[nodes.length - 1])}`;
  return refuse(
    `has ${name} = ${brief(at)}, which is not one of the ${own}; match domain and cells to the file`,
  );
}

/** Puts each value at the point that its coordinates give. A coordinate is given for each value, or along its axis. */
export function placed(
  { values, shape }: Numbers,
  coordinates: readonly (Numbers | undefined)[],
  points: Points,
  refuse: Refuse,
): ArrayLike<number> {
  const { grid, noun } = points;
  const isListed = coordinates.every((along) => along?.values.length === values.length);
  const fault = misfit(values.length, isListed ? undefined : shape, points);
  // A table with too many rows has one twice, which is found below.
  if (fault && !(isListed && values.length > grid.size)) refuse(`does not fit: ${fault}`);
  if (!coordinates.some(Boolean)) return values;
  const targets = new Uint32Array(values.length);
  let stride = grid.size;
  grid.axes.forEach((axis, k) => {
    const extent = grid.shape[k];
    const along = coordinates[k]?.values;
    stride /= extent;
    if (along && along.length !== extent && along.length !== values.length)
      refuse(`has ${along.length} values of ${axis.name} for ${extent} ${noun}`);
    const indices = along && Int32Array.from(along, (at) => indexAt(axis, at, noun, refuse));
    for (let i = 0; i < values.length; i++) {
      const own = indices?.length === values.length ? i : Math.floor(i / stride) % extent;
      targets[i] += stride * (indices?.[own] ?? own);
    }
  });
  const result = new Float64Array(grid.size);
  const seen = new Uint8Array(grid.size);
  targets.forEach((target, i) => {
    if (seen[target]++) refuse(`has two values at ${describePoint(grid.axes, nodeAt(grid, target))}`);
    result[target] = values[i];
  });
  return result;
}
