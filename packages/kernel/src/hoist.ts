import type { Expr } from "@hjkit/expr";
import { bottomUp, postorder, tableOf, withArgs } from "@hjkit/expr/internal";
import {
  leafOf,
  leavesOf,
  load,
  regionOf,
  rootsOf,
  sizeOf,
  type Field,
  type Kernel,
  type Loop,
  type Store,
} from "./kernel.js";

/** A kernel that fills all tables of one shape, and whether it must run again whenever the parameters change. */
export interface Table {
  readonly filler: Kernel;
  readonly perCall: boolean;
}

/** The values that one kernel's tables may hold in all, which keeps them a small part of a large run's memory. */
const BUDGET = 2 ** 22;
/** A table as large as the grid costs memory traffic, so it must save this many operations. */
const WORTH_A_FULL_TABLE = 12;
const CHEAP = new Set([
  "add",
  "sub",
  "mul",
  "neg",
  "abs",
  "min",
  "max",
  "lt",
  "le",
  "eq",
  "select",
  "floor",
  "rescaler",
]);

/** Roughly how many simple operations the expressions take at one point. */
export function operationCount(roots: readonly Expr[]): number {
  const counted = new Set<Loop>();
  return postorder(roots).reduce((sum, node) => {
    const { op, args } = node;
    const leaf = leafOf(node);
    if (leaf?.kind === "result" && !counted.has(leaf.loop)) {
      counted.add(leaf.loop);
      return sum + leaf.loop.count * operationCount(leaf.loop.next);
    }
    if (!args.length) return sum;
    const square = op === "pow" && args[1].op === "constant" && Number.isInteger(args[1].value);
    return sum + (CHEAP.has(op) || square ? 1 : ["div", "sqrt", "sign", "unit"].includes(op) ? 6 : 25);
  }, 0);
}

/** The axes along which a value varies, as bits, and whether it uses a parameter. Undefined if it reads state. */
type Variation = { readonly axes: number; readonly perCall: boolean } | undefined;

/** Moves what depends on position and parameters alone out of the loop, into tables over the axes it varies along. */
export function hoist(kernel: Kernel, prefix: string): { kernel: Kernel; tables: Table[] } {
  if (!leavesOf(rootsOf(kernel)).some((leaf) => leaf.kind === "load" && kernel.fields[leaf.field].values))
    return { kernel, tables: [] };
  const variationOf = bottomUp<Variation>((node, args) => {
    const leaf = leafOf(node);
    if (node.op === "variable" && !leaf) return { axes: 0, perCall: !tableOf(node) };

    if (leaf) {
      if (leaf.kind !== "load" || leaf.offset.length || !kernel.fields[leaf.field].values) return undefined;
      const axes = kernel.fields[leaf.field].shape.reduce(
        (bits, extent, axis) => bits | (Number(extent > 1) << axis),
        0,
      );
      return { axes, perCall: false };
    }
    if (!args.every((arg) => arg !== undefined)) return undefined;
    return { axes: args.reduce((bits, arg) => bits | arg.axes, 0), perCall: args.some((arg) => arg.perCall) };
  });

  const { from, to } = regionOf(kernel);
  const points = sizeOf(to.map((end, axis) => end - from[axis]));
  const rows = points / (to[to.length - 1] - from[from.length - 1]);
  const innerBit = 1 << (kernel.shape.length - 1);
  const fields: Record<string, Field> = { ...kernel.fields };
  const groups = new Map<string, { shape: number[]; perCall: boolean; stores: Store[] }>();
  const replacements = new Map<Expr, Expr>();
  let room = BUDGET;

  function tabulate(node: Expr): boolean {
    const variation = variationOf(node);
    if (!variation || !node.args.length) return false;
    const { axes, perCall } = variation;
    const shape = kernel.shape.map((extent, axis) => ((axes >> axis) & 1 ? extent : 1));
    const size = sizeOf(shape);
    // A table that changes with each call is filled by one thread, so it has to be far smaller than the loop.
    const uses = axes & innerBit ? points : rows;
    if (!axes || size > room || size > (perCall ? uses / 16 : uses)) return false;
    const worth = size === points || !(axes & innerBit) ? WORTH_A_FULL_TABLE : 2;
    if (operationCount([node]) < worth) return false;
    const name = `${prefix}${replacements.size}`;
    fields[name] = { shape };
    const key = `${axes} ${perCall}`;
    const group = groups.get(key) ?? { shape, perCall, stores: [] };
    groups.set(key, group);
    group.stores.push({ field: name, value: node });
    replacements.set(node, load(name));
    room -= size;
    return true;
  }

  // A kernel that reads no state, such as one for initial data, would only be moved into its own tables.
  if (leavesOf(rootsOf(kernel)).some((leaf) => "field" in leaf && !kernel.fields[leaf.field].values))
    postorder(rootsOf(kernel), tabulate);
  const tables = [...groups.values()].map(({ perCall, ...own }) => ({
    perCall,
    filler: { ...own, fields, parameters: kernel.parameters },
  }));
  const rewrite = bottomUp<Expr>((node, args) => replacements.get(node) ?? withArgs(node, args));
  const rewritten = <T extends { value: Expr }>(item: T): T => ({ ...item, value: rewrite(item.value) });
  const stores = kernel.stores?.map(rewritten);
  const reductions = kernel.reductions?.map(rewritten);
  return { kernel: { ...kernel, fields, stores, reductions }, tables };
}
