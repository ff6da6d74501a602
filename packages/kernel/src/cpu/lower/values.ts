import type { Expr, Variable } from "@hjkit/expr";
import { tableOf } from "@hjkit/expr/internal";
import { leafOf, type Leaf } from "../../kernel.js";
import type { Block, RealOp } from "../program.js";
import type { Instruction } from "./instructions.js";
import type { Writer } from "./writer.js";

/** The depths of the blocks that values are computed in. Each counted loop adds one. */
export const SLAB = 0;
export const ROW = 1;
export const POINT = 2;

/** A computed vector, and the depth of the block that computes it. */
export interface Value {
  readonly name: string;
  readonly depth: number;
}

/**
 * Writes expressions into nested blocks, outermost first. Each node is computed once, in the outermost block
 * that has its arguments, so whatever a loop does not change stays outside it.
 */
export class Values {
  private readonly done = new Map<Expr, Value>();
  private readonly chosen = new Map<Expr, Instruction>();

  constructor(
    private readonly writer: Writer,
    readonly blocks: Block[],
    private readonly readLeaf: (leaf: Variable) => Value,
    /** Gives the value of a node that need not be computed. */
    private readonly readShared?: (node: Expr) => Value | undefined,
  ) {}

  define(node: Expr, value: Value): void {
    this.done.set(node, value);
  }

  /** Drops what was computed at this depth or deeper, when that block has ended. */
  forget(depth: number): void {
    for (const [node, value] of this.done) if (value.depth >= depth) this.done.delete(node);
  }

  of(root: Expr): Value {
    const pending = [root];
    while (pending.length) {
      const node = pending[pending.length - 1];
      const missing = this.done.has(node) ? undefined : this.tryToWrite(node);
      if (missing) pending.push(missing);
      else pending.pop();
    }
    return this.done.get(root) as Value;
  }

  /** Writes the node, or gives an argument that has to be written first. */
  private tryToWrite(node: Expr): Expr | undefined {
    const known = this.readShared?.(node);
    if (known) this.define(node, known);
    else if (node.op === "variable") this.define(node, this.readLeaf(node));
    else if (node.op === "constant")
      this.define(node, { name: this.writer.constant(this.blocks[0], node.value), depth: 0 });
    else if (node.op === "lookup") {
      const [field, index] = node.args;
      if (!this.done.has(index)) return index;
      this.define(node, this.writeLookup(field, this.done.get(index) as Value));
    } else {
      const instruction = this.chosen.get(node) ?? this.writer.select(node);
      this.chosen.set(node, instruction);
      const missing = instruction.args.find((arg) => !this.done.has(arg));
      if (missing) return missing;
      this.define(node, this.write(instruction));
    }
    return undefined;
  }

  private writeLookup(field: Expr, index: Value): Value {
    const { writer, blocks } = this;
    const table = tableOf(field);
    if (table)
      return { name: writer.entry(blocks[index.depth], table.values, index.name), depth: index.depth };
    // A sweep changes the field from one point to the next.
    const depth = Math.max(POINT, index.depth);
    const leaf = leafOf(field) as Extract<Leaf, { kind: "whole" }>;
    return { name: writer.lookup(blocks[depth], leaf.field, leaf.component, index.name), depth };
  }

  private write({ op, args, keepNaN }: Instruction): Value {
    const values = args.map((arg) => this.done.get(arg) as Value);
    if (op === "copy") return values[0];
    const depth = Math.max(...values.map((value) => value.depth));
    const real = (op: RealOp, ...names: string[]): string =>
      this.writer.real(this.blocks[depth], op, ...names);
    const name = real(op, ...values.map((value) => value.name));
    const second = values[1]?.name;
    return { name: keepNaN ? real("ifEqual", second, second, name, second) : name, depth };
  }
}
