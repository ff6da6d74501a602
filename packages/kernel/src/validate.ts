import { tableOf } from "@hjkit/expr/internal";
import { BackendError } from "./backend-error.js";
import {
  leafOf,
  leavesOf,
  nodesOf,
  regionOf,
  rootsOf,
  sizeOf,
  type Field,
  type Kernel,
  type Precision,
} from "./kernel.js";
import { componentStride } from "./padding.js";

/** Refuses a kernel that would read or write outside its arrays: compiled code does not check. */
export function validate(kernel: Kernel): void {
  const { shape, fields, indices, stores = [], sweep } = kernel;
  const { from, to } = regionOf(kernel);
  const require = (holds: unknown, fault: string): void => {
    if (!holds) throw new RangeError(`bad kernel: ${fault}`);
  };
  const inside = (extent: number, axis: number): boolean =>
    [from[axis], to[axis], extent].every(Number.isInteger) &&
    0 <= from[axis] &&
    from[axis] < to[axis] &&
    to[axis] <= extent;
  require(shape.length && shape.every(inside), `the region is empty or leaves the shape [${shape.join()}]`);
  require(!sweep || sweep.length === shape.length, "a sweep needs one direction per axis");

  function fieldOf(name: string, component: number): Field {
    require(Object.hasOwn(fields, name), `there is no field "${name}"`);
    const { components = 1, values, shape: extents } = fields[name];
    require(component >= 0 && component < components, `"${name}" has no component ${component}`);
    require(!values ||
      values.length === components * sizeOf(extents), `"${name}" has the wrong number of values`);
    return fields[name];
  }

  for (const { field, component = 0 } of stores) {
    const target = fieldOf(field, component);
    require(!target.values, `"${field}" is fixed and cannot be stored to`);
    require(target.shape.length === shape.length &&
      target.shape.every(inside), `"${field}" is smaller than the loop`);
  }
  for (const leaf of leavesOf(rootsOf(kernel))) {
    if (leaf.kind === "load") {
      const { length } = fieldOf(leaf.field, leaf.component).shape;
      require(length === shape.length &&
        leaf.offset.length <= length, `a load of "${leaf.field}" has the wrong axes`);
    } else if (leaf.kind === "whole") fieldOf(leaf.field, leaf.component);
    else if (leaf.kind === "gather") {
      const { shape: extents, components = 1 } = fieldOf(leaf.field, leaf.component);
      const size = sizeOf(extents);
      const stride = componentStride(size);
      const left = components - leaf.component;
      const table = indices?.[leaf.table];
      require(table?.length === sizeOf(shape), `the index table "${leaf.table}" needs one entry per point`);
      require(table?.every(
        (index) => index >= 0 && index % stride < size && index < left * stride,
      ), `"${leaf.table}" points outside "${leaf.field}"`);
    }
  }
  for (const [name, field] of Object.entries(fields)) {
    const rules = (field.ghosts ?? []).flatMap((g) => (typeof g === "object" ? [g.lower, g.upper] : []));
    require(rules.every(
      ({ length }) => length === (field.components ?? 1),
    ), `"${name}" needs a ghost rule per component`);
    for (const leaf of leavesOf(rules.flat())) {
      require(leaf.kind !== "whole", `a ghost rule of "${name}" has a lookup`);
      if (leaf.kind === "inward") fieldOf(name, leaf.component);
      if (leaf.kind !== "load") continue;
      const covers = fieldOf(leaf.field, leaf.component).shape.every(
        (n, axis) => n === 1 || n >= field.shape[axis],
      );
      require(covers && !leaf.offset.length, `a ghost rule of "${name}" reads outside "${leaf.field}"`);
    }
  }
}

/** Whole numbers in f32 are exact up to this one. */
const MOST_IN_F32 = 2 ** 24;

/** Refuses a lookup whose index could be rounded to that of another point. */
export function refuseInexactLookups(kernel: Kernel, precision: Precision): void {
  for (const node of precision === "f32" ? nodesOf(rootsOf(kernel)) : []) {
    const leaf = leafOf(node);
    const size =
      leaf?.kind === "whole" ? sizeOf(kernel.fields[leaf.field].shape) : tableOf(node)?.values.length;
    if (size && size > MOST_IN_F32)
      throw new BackendError(`in f32 a lookup can tell only ${MOST_IN_F32} points apart; use f64`);
  }
}

/** Without an order, a point could see its neighbour before or after the neighbour's store. */
export function refuseRaces(kernel: Kernel, arrayOf: (field: string) => string): void {
  const stored = new Set(kernel.stores?.map(({ field }) => arrayOf(field)));
  for (const leaf of kernel.sweep ? [] : leavesOf(rootsOf(kernel)))
    if ("field" in leaf && (leaf.kind !== "load" || leaf.offset.length) && stored.has(arrayOf(leaf.field)))
      throw new RangeError(`the array "${arrayOf(leaf.field)}" is stored to while its neighbours are read`);
}
