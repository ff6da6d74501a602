import { toExpr, variable, type Expr, type Operand, type Variable } from "@hjkit/expr";
import { apply, postorder, tableOf } from "@hjkit/expr/internal";

/** Double or single precision. */
export type Precision = "f64" | "f32";

/**
 * How a field continues beyond the two ends of an axis. A rule is one expression per component, made from
 * `inward`, `mirrored`, `ghostDistance`, parameters, and fixed fields (read at the nearest point inside).
 */
export type Ghosts = "periodic" | { readonly lower: readonly Expr[]; readonly upper: readonly Expr[] };

/** An array as a kernel sees it: dense, in C order, one block per component. */
export interface Field {
  /** One extent per axis of the kernel. An extent of 1 is broadcast. A field read by `gather` or `lookup` has any shape. */
  readonly shape: readonly number[];
  readonly components?: number;
  /** Needed for each axis along which a load leaves the field. */
  readonly ghosts?: readonly (Ghosts | undefined)[];
  /** Makes this a fixed field, such as a coordinate: the components one after another. */
  readonly values?: ArrayLike<number>;
}

/** A value that a kernel writes at each of its points. */
export interface Store {
  readonly field: string;
  readonly component?: number;
  readonly value: Expr;
}

/** `min` and `max` pass over NaN; `sum` keeps it. */
export interface Reduction {
  readonly op: "min" | "max" | "sum";
  readonly value: Expr;
}

/** One fused loop. At each point all values are computed, and then stored. */
export interface Kernel {
  /** The index space. A list of cells, edges or nodes has one axis. */
  readonly shape: readonly number[];
  /** Restricts the loop to `from[axis] <= index < to[axis]`. */
  readonly region?: { readonly from: readonly number[]; readonly to: readonly number[] };
  readonly fields: Readonly<Record<string, Field>>;
  /** Index tables for `gather`, each with one entry per point. */
  readonly indices?: Readonly<Record<string, Int32Array>>;
  /** Variables whose values are given at each call, in this order. */
  readonly parameters?: readonly Variable[];
  readonly stores?: readonly Store[];
  readonly reductions?: readonly Reduction[];
  /**
   * Visits the points one at a time, each axis upwards (1) or downwards (-1), and each sees what earlier ones
   * stored. Ghosts are those at the start of the row. A sweep runs on one thread, and is vectorised only if it
   * has several axes and uses no ghosts, index tables or lookups: pad the fields, and give a `region`.
   */
  readonly sweep?: readonly (1 | -1)[];
}

/** What `repeat` makes: `state` starts as `initial`, and becomes `next` so many times. */
export interface Loop {
  /** How many loops are around this one. */
  readonly level: number;
  readonly count: number;
  readonly state: readonly Variable[];
  readonly initial: readonly Expr[];
  readonly next: readonly Expr[];
}

/** What `load` makes. */
export interface Load {
  readonly kind: "load";
  readonly field: string;
  readonly component: number;
  readonly offset: readonly number[];
}

/** What a variable in a kernel stands for. One without a leaf is a parameter, or else a table: see `tableOf`. */
export type Leaf =
  | Load
  | { readonly kind: "gather"; readonly field: string; readonly component: number; readonly table: string }
  /** The first argument of the operation `lookup`. */
  | { readonly kind: "whole"; readonly field: string; readonly component: number }
  | { readonly kind: "inward"; readonly component: number; readonly depth: number; readonly mirror: boolean }
  | { readonly kind: "distance"; readonly across?: number }
  | { readonly kind: "state" }
  | { readonly kind: "pick"; readonly level: number; readonly values: readonly number[] }
  | { readonly kind: "result"; readonly loop: Loop; readonly index: number };

const leaf = (name: string, data: Leaf): Variable => variable(`@${name}`, data);

/** What a node of a kernel stands for, unless it is an operation, a constant or a parameter. */
export const leafOf = (node: Expr): Leaf | undefined =>
  node.op === "variable" && node.name.startsWith("@") ? (node.data as Leaf) : undefined;

/** A field's value at the current point plus `offset`; missing entries of the offset are zero. */
export function load(field: string, offset: readonly number[] = [], component = 0): Variable {
  if (!offset.every(Number.isInteger)) throw new RangeError(`the offset [${offset.join()}] is not whole`);
  const trimmed = offset.slice(0, offset.findLastIndex((step) => step !== 0) + 1);
  return leaf(`${field}.${component}[${trimmed.join()}]`, {
    kind: "load",
    field,
    component,
    offset: trimmed,
  });
}

/** A field's value at the flat index that an index table gives for the current point. */
export function gather(field: string, table: string, component = 0): Variable {
  return leaf(`${field}.${component}(${table})`, { kind: "gather", field, component, table });
}

/**
 * A field's value at a flat index that the kernel computes. The index is rounded down and held within the field,
 * and NaN counts as 0, so no lookup reads other memory. Ghosts do not apply. Its derivative is zero.
 */
export function lookup(field: string, index: Operand, component = 0): Expr {
  return apply("lookup", leaf(`${field}.${component}(*)`, { kind: "whole", field, component }), index);
}

/** In a ghost rule: the value `depth` points inside the end point. */
export function inward(depth: number, component = 0): Variable {
  return leaf(`<inward ${depth} ${component}>`, { kind: "inward", component, depth, mirror: false });
}

/** In a ghost rule: the ghost's mirror image in the end point, or in the face beyond it. */
export function mirrored(about: "point" | "face", component = 0): Variable {
  const depth = about === "point" ? 0 : -1;
  return leaf(`<mirror ${about} ${component}>`, { kind: "inward", component, depth, mirror: true });
}

/** In a ghost rule: how many points the ghost lies beyond the end point. */
export const ghostDistance = (): Variable => leaf("<distance>", { kind: "distance" });

/** In a ghost rule, at a corner: how many points the ghost lies beyond another axis's ends, negative below. */
export const cornerDistance = (axis: number): Variable =>
  leaf(`<distance ${axis}>`, { kind: "distance", across: axis });

/** How many calls of `repeat` are being traced. */
let openLoops = 0;

/**
 * A counted loop at each point, which keeps quadratures and searches compact. `step` maps the carried values to
 * their next ones; `pick(list)` is the list's entry for the current turn. Gives the final values. Loops may nest.
 * `substitute` and `differentiate` do not see into them.
 */
export function repeat(
  count: number,
  start: readonly Operand[],
  step: (state: readonly Expr[], pick: (values: readonly number[]) => Expr) => readonly Expr[],
): Expr[] {
  const level = openLoops++;
  try {
    const state = start.map((_, i) => leaf(`<state ${level} ${i}>`, { kind: "state" }));
    const next = step(state, (values) => {
      if (values.length !== count)
        throw new RangeError(`a loop of ${count} turns picks from ${values.length} values`);
      return leaf(`<pick ${level} ${values.join()}>`, { kind: "pick", level, values });
    });
    if (next.length !== start.length)
      throw new RangeError("a loop's step must give one value for each it carries");
    const loop: Loop = { level, count, state, initial: start.map(toExpr), next };
    const name = [level, count, ...[...loop.initial, ...next].map(({ hash }) => hash.toString(36))].join();
    return state.map((_, index) => leaf(`<loop ${name} ${index}>`, { kind: "result", loop, index }));
  } finally {
    openLoops--;
  }
}

/** Every node under the roots, those inside loops included. */
export function nodesOf(roots: readonly Expr[]): Expr[] {
  const nodes = postorder(roots);
  const loops = new Set(nodes.map(leafOf).flatMap((found) => (found?.kind === "result" ? [found.loop] : [])));
  const inner = [...loops].flatMap(({ initial, next }) => [...initial, ...next]);
  return inner.length ? [...new Set([...nodesOf(inner), ...nodes])] : nodes;
}

/** The parameters that the expressions use, inside loops too. */
export const parametersIn = (roots: readonly Expr[]): Variable[] =>
  nodesOf(roots).filter(
    (node): node is Variable => node.op === "variable" && !leafOf(node) && !tableOf(node),
  );

/** By the first root. Each pass of the compiler asks about the same roots, and a walk is a large part of a pass. */
const knownLeaves = new WeakMap<Expr, { roots: readonly Expr[]; leaves: readonly Leaf[] }>();

/** The loads and other kernel leaves that these expressions read. */
export function leavesOf(roots: readonly Expr[]): readonly Leaf[] {
  const known = knownLeaves.get(roots[0]);
  if (known?.roots.length === roots.length && known.roots.every((root, i) => root === roots[i]))
    return known.leaves;
  const leaves = nodesOf(roots)
    .map(leafOf)
    .filter((found) => found !== undefined);
  if (roots.length) knownLeaves.set(roots[0], { roots: [...roots], leaves });
  return leaves;
}

/** The values of a kernel's stores, and then of its reductions. */
export const rootsOf = ({ stores = [], reductions = [] }: Kernel): Expr[] =>
  [...stores, ...reductions].map(({ value }) => value);

/** The names of the fields that a kernel reads. */
export const fieldsRead = (kernel: Kernel): string[] => [
  ...new Set(leavesOf(rootsOf(kernel)).flatMap((found) => ("field" in found ? [found.field] : []))),
];

/** The number of points in a box. */
export const sizeOf = (shape: readonly number[]): number => shape.reduce((size, extent) => size * extent, 1);

/** The first index and the one past the last that the kernel visits on each axis. */
export const regionOf = ({ region, shape }: Kernel): NonNullable<Kernel["region"]> =>
  region ?? { from: shape.map(() => 0), to: shape };

/** Stores these values as a field's components. */
export const storesOf = (field: string, values: readonly Expr[]): Store[] =>
  values.map((value, component) => ({ field, component, value }));

/** A fixed field for kernels of this shape, whose value depends on the index along one axis alone. */
export const axisTable = (
  shape: readonly number[],
  axis: number,
  valueAt: (index: number) => number,
): Field => ({
  shape: shape.map((extent, k) => (k === axis ? extent : 1)),
  values: new Float64Array(shape[axis]).map((_, index) => valueAt(index)),
});
