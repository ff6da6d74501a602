import { InputError, type Solution } from "@hjkit/contracts";
import { derivedFrom } from "@hjkit/core/internal";
import { suggest } from "@hjkit/expr/internal";
import { nodeAt, type Grid } from "@hjkit/mesh";

/** The indices of some axes, by their names. */
function axesNamed({ axes, triangles }: Grid, names: readonly string[]): number[] {
  if (triangles)
    throw new InputError("only a solution on a grid can be sliced or projected, and this is on triangles");
  const known = axes.map(({ name }) => name);
  return names.map((name, i) => {
    if (!known.includes(name)) throw new InputError(`there is no axis "${name}"${suggest(name, known)}`);
    if (names.indexOf(name) < i) throw new InputError(`the axis "${name}" is named twice`);
    return known.indexOf(name);
  });
}

function gridAlong({ axes, shape }: Grid, kept: readonly number[]): Grid {
  if (!kept.length) throw new InputError("at least one axis has to be left");
  const extents = kept.map((k) => shape[k]);
  return { axes: kept.map((k) => axes[k]), shape: extents, size: extents.reduce((a, b) => a * b) };
}

/**
 * A set's shadow on some axes: the points that are inside for `some` (default) or for `all` values of the others.
 * Its values are the least, or the greatest, over the others' nodes.
 */
export function project(
  solution: Solution,
  onto: readonly string[],
  over: "some" | "all" = "some",
): Solution {
  if (over !== "some" && over !== "all") throw new InputError(`expected "some" or "all", found "${over}"`);
  const { shape, values } = solution;
  const kept = axesNamed(solution, onto);
  const grid = gridAlong(solution, kept);
  const strides = shape.map((_, k) =>
    kept.includes(k) ? grid.shape.slice(kept.indexOf(k) + 1).reduce((a, b) => a * b, 1) : 0,
  );
  const extreme = over === "some" ? Math.min : Math.max;
  const index = shape.map(() => 0);
  const shadow = new Float64Array(grid.size).fill(extreme());
  for (let i = 0, at = 0; i < values.length; i++) {
    shadow[at] = extreme(shadow[at], values[i]);
    for (let k = shape.length - 1; k >= 0; k--) {
      at += strides[k];
      if (++index[k] < shape[k]) break;
      at -= strides[k] * shape[k];
      index[k] = 0;
    }
  }
  return derivedFrom(solution, grid, shadow);
}

/** The values with some axes held at given coordinates, which need not be nodes. */
export function slice(solution: Solution, held: Readonly<Record<string, number>>): Solution {
  const fixed = axesNamed(solution, Object.keys(held));
  const kept = [...solution.axes.keys()].filter((k) => !fixed.includes(k));
  const grid = gridAlong(solution, kept);
  const point = solution.axes.map(({ name }) => held[name]);
  const values = new Float64Array(grid.size).map((_, i) => {
    nodeAt(grid, i).forEach((x, k) => (point[kept[k]] = x));
    return solution.at(point);
  });
  return derivedFrom(solution, grid, values);
}
