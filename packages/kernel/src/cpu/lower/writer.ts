import type { Expr, Variable } from "@hjkit/expr";
import { sizeOf, type Field, type Kernel } from "../../kernel.js";
import { ALIGNMENT, paddedSize } from "../../padding.js";
import type { Layout } from "../layout.js";
import {
  plus,
  times,
  withoutLiteral,
  type Address,
  type Block,
  type Int,
  type RealOp,
  type Routine,
} from "../program.js";
import { instructionSelector, type Instruction, type Target } from "./instructions.js";

/** Names, memory and single statements for the routine of one kernel. */
export class Writer {
  /** Runs once per slab, before everything else. */
  readonly prologue: Block = [];
  /** The fields that a call must bind to arrays, in the order of the call's header. */
  readonly slots: string[] = [];
  readonly select: (node: Expr) => Instruction;
  scratchSize = 0;

  private readonly ints: string[] = [];
  private readonly reals: string[] = [];
  private readonly bases = new Map<string, Int>();
  private readonly addresses = new Map<Block, Map<string, Int>>();

  constructor(
    readonly kernel: Kernel,
    readonly target: Target,
    readonly layout: Layout,
  ) {
    this.select = instructionSelector(kernel, target);
  }

  finish(...body: Block): Routine {
    return { ints: this.ints, reals: this.reals, body: [...this.prologue, ...body] };
  }

  newInt(): string {
    this.ints.push(`n${this.ints.length}`);
    return this.ints[this.ints.length - 1];
  }

  newReal(): string {
    this.reals.push(`v${this.reals.length}`);
    return this.reals[this.reals.length - 1];
  }

  int(block: Block, value: Int): Int {
    if (typeof value !== "object") return value;
    const to = this.newInt();
    block.push({ kind: "int", to, value });
    return to;
  }

  /** The same for an address. Those that lie a fixed distance apart, as components do, share one register. */
  address(block: Block, value: Int): Int {
    const [rest, distance] = withoutLiteral(value);
    const known = this.addresses.get(block) ?? new Map<string, Int>();
    this.addresses.set(block, known);
    const key = JSON.stringify(rest);
    if (!known.has(key)) known.set(key, this.int(block, rest));
    return plus(known.get(key) as Int, distance);
  }

  real(block: Block, op: RealOp, ...args: string[]): string {
    const to = this.newReal();
    block.push({ kind: "real", to, op, args });
    return to;
  }

  constant(block: Block, value: number): string {
    const to = this.newReal();
    block.push({ kind: "constant", to, value });
    return to;
  }

  ramp(block: Block, first: Int, step: 0 | 1): string {
    const to = this.newReal();
    block.push({ kind: "ramp", to, first, step });
    return to;
  }

  load(block: Block, from: Address, broadcast: boolean): string {
    const to = this.newReal();
    block.push({ kind: "load", to, from, broadcast });
    return to;
  }

  /** Reads a field at an index that may be anything at all: idle lanes hold what they happened to load. */
  lookup(block: Block, field: string, component: number, index: string): string {
    return this.pick(block, this.base(field, component), sizeOf(this.kernel.fields[field].shape), index);
  }

  /** The same for a table. */
  entry(block: Block, values: ArrayLike<number>, index: string): string {
    return this.pick(block, this.layout.fixed(values), values.length, index);
  }

  private pick(block: Block, base: Int, size: number, index: string): string {
    const first = this.constant(this.prologue, 0);
    const last = this.constant(this.prologue, size - 1);
    const held = this.real(block, "min", last, this.real(block, "max", first, index));
    const to = this.newReal();
    block.push({ kind: "lookup", to, base, index: held });
    return to;
  }

  parameter(block: Block, { name }: Variable): string {
    const index = (this.kernel.parameters ?? []).findIndex((parameter) => parameter.name === name);
    if (index < 0) throw new RangeError(`the kernel uses "${name}", which is not one of its parameters`);
    return this.load(block, { base: this.layout.parameters + index }, true);
  }

  /** Reserves reals in the calling thread's own memory. */
  scratch(size: number): Int {
    const address = plus("scratch", this.scratchSize);
    this.scratchSize += paddedSize(size);
    return address;
  }

  /** The address of a component's first value. */
  base(name: string, component: number): Int {
    const field = this.kernel.fields[name];
    if (!this.bases.has(name)) this.bases.set(name, this.locate(name, field));
    return plus(this.bases.get(name) as Int, component * paddedSize(sizeOf(field.shape)));
  }

  /** The address of the row at these indices of the outer axes. */
  row(name: string, component: number, outer: readonly Int[]): Int {
    const { shape } = this.kernel.fields[name];
    const stride = (axis: number): number => (shape[axis] === 1 ? 0 : sizeOf(shape.slice(axis + 1)));
    return outer.reduce(
      (sum: Int, index, axis) => plus(sum, times(index, stride(axis))),
      this.base(name, component),
    );
  }

  private locate(name: string, { values, components = 1 }: Field): Int {
    if (values) return this.layout.fixed(values, components);
    const address = this.slots.push(name) - 1;
    return this.int(this.prologue, times({ op: "word", address }, ALIGNMENT));
  }
}
