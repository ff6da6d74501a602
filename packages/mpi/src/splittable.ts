import type { Plan } from "@hjkit/kernel";
import { leavesOf, sizeOf } from "@hjkit/kernel/internal";

// A stranger's scheme may have any kernels, so whatever the split relies on is checked.

function require(holds: unknown, reason: string): void {
  if (!holds) throw new RangeError(reason);
}

/** Checks that a plan's kernels are stencils on one grid, and says which of its axes are periodic. @throws RangeError */
export function periodicAxes({ kernels }: Plan, grid: readonly number[]): boolean[] {
  const kinds = grid.map(() => new Set<string>());
  const fits = (shape: readonly number[], isFixed = false): boolean =>
    shape.length === grid.length &&
    shape.every((extent, k) => extent >= grid[k] - 1 || (isFixed && extent === 1));
  for (const { shape, sweep, indices = {}, fields, stores = [], reductions = [] } of Object.values(kernels)) {
    require(!sweep, "a sweep visits the points one after another");
    require(!Object.keys(indices).length, "it reads through index tables, which may point anywhere");
    const read = leavesOf([...stores, ...reductions].map(({ value }) => value));
    require(read.every(({ kind }) => kind !== "whole"), "it reads by lookups, which may point anywhere");
    require(fits(shape), "one of its kernels does not run over the grid");
    for (const [name, { shape: own, values, ghosts = [] }] of Object.entries(fields)) {
      require(fits(own, Boolean(values)), `its field "${name}" does not lie on the grid`);
      ghosts.forEach((rule, k) => rule && kinds[k].add(typeof rule));
      const rules = ghosts.flatMap((rule) =>
        typeof rule === "object" ? [...rule.lower, ...rule.upper] : [],
      );
      require(leavesOf(rules).every(
        (leaf) => leaf.kind !== "load" || fields[leaf.field].values,
      ), `a ghost rule of "${name}" reads another field that changes`);
    }
  }
  require(kinds.every(({ size }) => size < 2), "an axis is periodic for only some of its fields");
  return kinds.map((found) => found.has("string"));
}

/** The shape of each array: that of the field of its name, or else the grid's. @throws RangeError */
export function arrayShapes(
  { kernels, arrays }: Plan,
  grid: readonly number[],
): Map<string, readonly number[]> {
  const fields = Object.assign({}, ...Object.values(kernels).map((kernel) => kernel.fields));
  return new Map(
    Object.entries(arrays).map(([name, { size }]) => {
      const shape = fields[name]?.shape ?? grid;
      require(size === sizeOf(shape), `its array "${name}" does not lie on the grid`);
      return [name, shape];
    }),
  );
}
