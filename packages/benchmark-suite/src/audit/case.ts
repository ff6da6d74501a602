import type { Equation } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import type { Draw } from "./draw.js";

export type Pair = readonly [number, number];
export type End = "outflow" | "wall" | { readonly value: string };

/** A drawn problem and its answer. The answer is plain arithmetic: no part of hjkit has a hand in it. */
export interface Case {
  /** The keys that pose the equation, such as `hamiltonian` or `flux`. */
  readonly equation: Readonly<Record<string, unknown>>;
  readonly domain: Readonly<Record<string, Pair>>;
  readonly cells: Readonly<Record<string, number>>;
  /** The same on every axis. */
  readonly boundary?: "periodic" | End | readonly [End, End];
  readonly initial?: string | Readonly<Record<string, string>>;
  readonly time?: number | "steady";
  readonly mesh?: "triangles" | { readonly polygon: readonly Pair[] };
  readonly options?: Pick<RunOptions, "dt" | "precision">;
  /** The first field at the end. */
  answer(point: readonly number[]): number;
  /** The range of the initial data. */
  readonly height: number;
  /** Whether the answer jumps, so that the largest error says nothing. */
  readonly jumps?: boolean;
  /** Whether the problem lacks data or has no finite solution. The run has to say so. */
  readonly illPosed?: boolean;
}

/** A kind of problem that the audit draws from. */
export interface Family {
  readonly name: string;
  readonly equation: Equation;
  readonly dimensions: number;
  readonly mesh: "grid" | "triangles";
  readonly steady?: boolean;
  /** How often it is drawn, beside the others that suit a scheme. */
  readonly weight: number;
  draw(draw: Draw): Case;
}
