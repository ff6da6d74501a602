import { leavesOf, regionOf, rootsOf, type Kernel } from "../../kernel.js";
import { greatest, least, less, minus, plus, times, type Address, type Block, type Int } from "../program.js";
import type { Writer } from "./writer.js";

/**
 * In a sweep each point waits for the one before it, so a row cannot be cut into vectors. Instead each lane takes
 * a row of its own, and trails the lane before it by `lag` points. Every point then sees just what it would see
 * if the points were visited one at a time.
 */
export interface Band {
  /** The rows that are swept at once. */
  readonly width: number;
  readonly lag: number;
}

/** The band of a sweep. There is none, and one lane does the work, if it has one axis, gathers, looks up or reads ghosts. */
export function bandOf(kernel: Kernel, lanes: number): Band | undefined {
  const { from, to } = regionOf(kernel);
  const inner = from.length - 1;
  if (!kernel.sweep || inner === 0 || lanes === 1) return undefined;
  let lag = 1;
  for (const leaf of leavesOf(rootsOf(kernel))) {
    if (leaf.kind === "gather" || leaf.kind === "whole") return undefined;
    if (leaf.kind !== "load") continue;
    const staysInside = kernel.fields[leaf.field].shape.every((extent, axis) => {
      const offset = leaf.offset[axis] ?? 0;
      return extent === 1 || (from[axis] + offset >= 0 && to[axis] + offset <= extent);
    });
    if (!staysInside) return undefined;
    if (leaf.offset[inner - 1]) lag = Math.max(lag, 1 + Math.abs(leaf.offset[inner] ?? 0));
  }
  return { width: lanes, lag };
}

/** How far outside a field the idle lanes of a band may read, in reals. */
export function overhangOf(kernel: Kernel, lanes: number): number {
  const band = bandOf(kernel, lanes);
  const rows = Object.values(kernel.fields).map(({ shape }) => shape[shape.length - 1]);
  return band ? band.width * (Math.max(1, ...rows) + band.lag) : 0;
}

/** The distance in a field's memory from one lane to the next. */
export function strideOf({ fields, sweep = [] }: Kernel, { lag }: Band, field: string): number {
  const [rows, length] = fields[field].shape.slice(-2);
  const [across, along] = sweep.slice(-2);
  return (rows > 1 ? across * length : 0) - (length > 1 ? along * lag : 0);
}

/** The lanes `first <= lane < below`, whose points lie in the region. */
export interface Busy {
  readonly first: Int;
  readonly below: Int;
}

/** The busy lanes when the first has reached `counter`, and `rows` rows are left. */
export function busyLanes(writer: Writer, block: Block, { lag }: Band, counter: Int, rows: Int): Busy {
  const { from, to } = regionOf(writer.kernel);
  const past = (end: number): Int => {
    const distance = greatest(minus(counter, end - lag), 0);
    return lag === 1 ? distance : { op: "/", a: distance, b: lag };
  };
  return {
    first: writer.int(block, past(to[to.length - 1])),
    below: writer.int(block, least(past(from[from.length - 1]), rows)),
  };
}

/** 1 if the lanes from `lowest` to `highest` are all busy, and else 0. */
export const areBusy = ({ first, below }: Busy, lowest: number, highest: number): Int =>
  least(less(first, lowest + 1), less(highest, below));

/** Stores every lane, or the busy ones, `stride` apart. */
export function scatter(at: Address, value: string, stride: number, { width }: Band, busy?: Busy): Block {
  return Array.from({ length: width }, (_, lane) => {
    const base = plus(at.base, times(lane, stride));
    const store = { kind: "storeLane", at: { ...at, base }, value, lane } as const;
    return busy ? { kind: "if", test: areBusy(busy, lane, lane), yes: [store], no: [] } : store;
  });
}
