import type { Expr } from "@hjkit/expr";
import { bottomUp, withArgs } from "@hjkit/expr/internal";
import { leafOf, load, type Kernel } from "../../kernel.js";
import type { Graph } from "./graph.js";

/** Nodes of one family compute the same thing, up to the sign, at different places along an axis. */
export interface Shift {
  readonly family: number;
  /** Undefined for a value that does not vary along the axis. */
  readonly place: number | undefined;
  readonly sign: number;
}

const isEven = ({ op, args: [, power] }: Expr): boolean =>
  op === "abs" || op === "cos" || (op === "pow" && power.op === "constant" && power.value % 2 === 0);

const inOrder = (a: Shift, b: Shift): number => a.family - b.family || (a.place ?? 0) - (b.place ?? 0);

/** An operation in a form that is the same at every place, which the graph's own order of operands is not. */
function normalForm(node: Expr, args: Shift[]): { op: string; signs: number[]; sign: number } {
  const { op } = node;
  if (op === "sub") args[1] = { ...args[1], sign: -args[1].sign };
  if (["add", "sub", "mul", "min", "max"].includes(op)) args.sort(inOrder);
  const signs = args.map(({ sign }) => sign);
  const [first, second] = signs;
  if (op === "add" || op === "sub") return { op: "add", signs: [first * second], sign: first };
  if (op === "mul" || op === "div") return { op, signs: [], sign: first * second };
  if (op === "min" || op === "max")
    return { op: (op === "min") === first > 0 ? "min" : "max", signs: [first * second], sign: first };
  return { op, signs: isEven(node) ? [] : signs, sign: 1 };
}

/** Sorts nodes into families along an axis. */
export function shiftsAlong(kernel: Kernel, axis: number, { nodes, argsOf }: Graph): Shift[] {
  const families = new Map<string | Expr, number>();
  const familyOf = (key: string | Expr): number =>
    families.get(key) ?? families.set(key, families.size).size - 1;
  const shifts: Shift[] = [];

  function ofLeaf(node: Expr): Shift {
    const leaf = leafOf(node);
    // Gathers and counted loops vary from point to point, but cannot be moved.
    if (leaf?.kind !== "load") return { family: familyOf(node), place: leaf && 0, sign: 1 };
    const { field, component, offset } = leaf;
    const across = kernel.shape.map((_, k) => (k === axis ? 0 : (offset[k] ?? 0)));
    const place = kernel.fields[field].shape[axis] === 1 ? undefined : (offset[axis] ?? 0);
    return { family: familyOf(`${field}.${component}[${across.join()}]`), place, sign: 1 };
  }

  function ofOperation(node: Expr, args: Shift[]): Shift {
    if (node.op === "neg") return { ...args[0], sign: -args[0].sign };
    const { op, signs, sign } = normalForm(node, args);
    const place = args.find((arg) => arg.place !== undefined)?.place;
    const parts = args.map(
      (arg) => `${arg.family}@${arg.place === undefined ? "" : arg.place - (place ?? 0)}`,
    );
    return { family: familyOf(`${op} ${signs.join()} ${parts.join()}`), place, sign };
  }

  nodes.forEach((node, i) => {
    const args = argsOf[i].map((arg) => shifts[arg]);
    shifts.push(args.length ? ofOperation(node, args) : ofLeaf(node));
  });
  return shifts;
}

/** The largest parts of a graph that can move one point along an axis within its stencil, moved either way. */
export function movedByOne(kernel: Kernel, axis: number, graph: Graph): Expr[] {
  const { nodes, argsOf } = graph;
  const leaves = shiftsAlong(kernel, axis, { ...graph, argsOf: nodes.map(() => []) });
  const read = new Set(leaves.map(({ family, place }) => `${family}@${place}`));
  return [1, -1].flatMap((step) => {
    const canMove: boolean[] = [];
    const largest = new Set<Expr>();
    leaves.forEach(({ family, place }, i) => {
      const args = argsOf[i];
      canMove.push(
        args.length
          ? args.every((arg) => canMove[arg])
          : place === undefined || read.has(`${family}@${place + step}`),
      );
      if (!canMove[i]) for (const arg of args) if (canMove[arg]) largest.add(nodes[arg]);
    });
    const move = bottomUp<Expr>((node, args) => {
      const leaf = leafOf(node);
      if (leaf?.kind !== "load" || kernel.fields[leaf.field].shape[axis] === 1) return withArgs(node, args);
      const offset = kernel.shape.map((_, k) => (leaf.offset[k] ?? 0) + (k === axis ? step : 0));
      return load(leaf.field, offset, leaf.component);
    });
    return [...largest].map(move);
  });
}
