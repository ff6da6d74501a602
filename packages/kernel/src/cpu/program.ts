import type { Op } from "@hjkit/expr/internal";
import type { Precision } from "../kernel.js";

// The small language that every back end translates. It has whole numbers, vectors of reals, and one flat
// memory. An address counts reals; the address of an index counts 32-bit words.

/** A whole number: a literal, a name, an operation (comparison gives 1 or 0), or a word of memory. */
export type Int =
  | number
  | string
  | { readonly op: "+" | "-" | "*" | "/" | "%" | "<" | "min" | "max"; readonly a: Int; readonly b: Int }
  | { readonly op: "word"; readonly address: Int };

/** `base + index + offset`, kept apart so that a back end can use its addressing modes. */
export interface Address {
  readonly base: Int;
  readonly index?: Int;
  readonly offset?: number;
}

/**
 * `min(a, b)` and `max(a, b)` give `a` if either is NaN. `ifLess(a, b, yes, no)` and its kin compare and select.
 * Elementary functions appear only for a back end that says it has them.
 */
export type RealOp =
  | Exclude<Op, "lt" | "le" | "eq" | "select" | "unit" | "sign" | "lookup">
  | "ifLess"
  | "ifAtMost"
  | "ifEqual"
  | "copy";

export type Statement =
  | { readonly kind: "int"; readonly to: string; readonly value: Int }
  | { readonly kind: "constant"; readonly to: string; readonly value: number }
  | { readonly kind: "real"; readonly to: string; readonly op: RealOp; readonly args: readonly string[] }
  /** Lane l holds `first + l * step`. */
  | { readonly kind: "ramp"; readonly to: string; readonly first: Int; readonly step: 0 | 1 }
  | { readonly kind: "load"; readonly to: string; readonly from: Address; readonly broadcast: boolean }
  /** A hint that this address will soon be read. It may lie outside the memory. */
  | { readonly kind: "prefetch"; readonly at: Address }
  /** Lane l holds the real at `base + word(table + l)`. */
  | { readonly kind: "gather"; readonly to: string; readonly base: Int; readonly table: Int }
  /** Lane l holds the real at `base` plus that lane of `index`, which is not negative, rounded down. */
  | { readonly kind: "lookup"; readonly to: string; readonly base: Int; readonly index: string }
  /** Lane l holds the real at `from + l * stride`. */
  | { readonly kind: "strided"; readonly to: string; readonly from: Address; readonly stride: number }
  | { readonly kind: "storeLane"; readonly at: Address; readonly value: string; readonly lane: number }
  /** Stores the first `count` lanes (at least one), or all of them. */
  | { readonly kind: "store"; readonly at: Address; readonly value: string; readonly count?: Int }
  | For
  | { readonly kind: "if"; readonly test: Int; readonly yes: Block; readonly no: Block };

export interface For {
  readonly kind: "for";
  readonly counter: string;
  readonly from: Int;
  readonly below: Int;
  readonly step: number;
  readonly body: Block;
}

export type Block = Statement[];

/** A function of the whole numbers `slab` and `scratch`. */
export interface Routine {
  readonly ints: readonly string[];
  readonly reals: readonly string[];
  readonly body: Block;
}

/** A plan's kernels in the loop language, which a back end translates. */
export interface Program {
  readonly precision: Precision;
  readonly routines: readonly Routine[];
}

/** The size of one number. */
export const bytesPerReal = (precision: Precision): 4 | 8 => (precision === "f64" ? 8 : 4);

export function plus(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") return a + b;
  return a === 0 ? b : b === 0 ? a : { op: "+", a, b };
}

export function minus(a: Int, b: Int): Int {
  return typeof b === "number" ? plus(a, -b) : { op: "-", a, b };
}

export function times(a: Int, factor: number): Int {
  if (typeof a === "number") return a * factor;
  return factor === 0 ? 0 : factor === 1 ? a : { op: "*", a, b: factor };
}

export const least = (a: Int, b: Int): Int =>
  typeof a === "number" && typeof b === "number" ? Math.min(a, b) : { op: "min", a, b };

export const greatest = (a: Int, b: Int): Int =>
  typeof a === "number" && typeof b === "number" ? Math.max(a, b) : { op: "max", a, b };

export const less = (a: Int, b: Int): Int => ({ op: "<", a, b });

/** A sum as its other terms and its literal one. */
export function withoutLiteral(sum: Int): [rest: Int, literal: number] {
  if (typeof sum === "number") return [0, sum];
  if (typeof sum === "string" || (sum.op !== "+" && sum.op !== "-")) return [sum, 0];
  const [[a, first], [b, second]] = [sum.a, sum.b].map(withoutLiteral);
  return sum.op === "+" ? [plus(a, b), first + second] : [minus(a, b), first - second];
}

export const flatten = ({ base, index = 0, offset = 0 }: Address): Int =>
  plus(...withoutLiteral(plus(plus(base, index), offset)));
