import type { Front } from "./front.js";

/** A node of a simplex. On a periodic axis the last cell ends at a node with a place and an id of its own. */
export interface Corner {
  readonly id: number;
  readonly point: readonly number[];
  readonly value: number;
}

const permutations = (axes: readonly number[]): number[][] =>
  axes.length
    ? axes.flatMap((axis) => permutations(axes.filter((k) => k !== axis)).map((rest) => [axis, ...rest]))
    : [[]];

/**
 * Cuts each cell that the front crosses into triangles or tetrahedra about its diagonal, on which phi is taken as
 * linear. Gives the volume of the other cells that lie inside.
 */
export function eachCrossedSimplex(
  { axes, shape, values }: Front,
  visit: (inside: Corner[], outside: Corner[], volume: number) => void,
): number {
  const walks = permutations([...axes.keys()]).map((order) =>
    order.reduce((walk, axis) => [...walk, walk[walk.length - 1] | (1 << axis)], [0]),
  );
  const ends = axes.map(({ nodes, periodic, upper }) => (periodic ? [...nodes, upper] : [...nodes]));
  const cell = axes.map(() => 0);
  const own = new Float64Array(2 ** axes.length);
  let whole = 0;
  while (cell[0] < axes[0].cells) {
    let below = 0;
    let volume = 1;
    for (let corner = 0; corner < own.length; corner++) {
      let flat = 0;
      for (let k = 0; k < cell.length; k++)
        flat = flat * shape[k] + ((cell[k] + ((corner >> k) & 1)) % shape[k]);
      own[corner] = Math.min(Math.max(values[flat], -1e300), 1e300);
      if (own[corner] <= 0) below++;
    }
    for (let k = 0; k < cell.length; k++) volume *= ends[k][cell[k] + 1] - ends[k][cell[k]];
    if (below === own.length) whole += volume;
    else if (below) {
      const corners = Array.from(own, (value, corner) => {
        const index = cell.map((i, k) => i + ((corner >> k) & 1));
        return {
          id: index.reduce((id, i, k) => id * ends[k].length + i),
          point: index.map((i, k) => ends[k][i]),
          value,
        };
      });
      for (const walk of walks) {
        const simplex = walk.map((corner) => corners[corner]);
        visit(
          simplex.filter(({ value }) => value <= 0),
          simplex.filter(({ value }) => value > 0),
          volume / walks.length,
        );
      }
    }
    for (let k = cell.length - 1; ++cell[k] === axes[k].cells && k; k--) cell[k] = 0;
  }
  return whole;
}

/** How far along the edge from an inside corner to an outside one phi is zero. */
export const shareToZero = (inside: Corner, outside: Corner): number =>
  inside.value / (inside.value - outside.value);
