import type { ExactSolution, FileContent } from "@hjkit/contracts";
import type { GridDefinition, TrianglesDefinition } from "./meshes/keys.js";

// The keys of a problem are written once, as the types in the files named keys.ts. `npm run generate` makes
// keys.schema.json from them, with the doc comments as descriptions; what is tagged hidden is not for files.

/** A number, or the text of a formula. */
export type Formula = number | string;

/** A formula for each unknown: alone for a single one, else by name or as a list in their order. */
export type StateDefinition =
  FunctionDefinition | readonly FunctionDefinition[] | Readonly<Record<string, FunctionDefinition>>;

/** A file that a problem names. `loadFiles` of hjkit fills in its content, as `solve` does under Node. */
export interface FileDefinition {
  readonly file: string;
  /** @hidden */
  readonly bytes?: Uint8Array;
}

/** Where an array's values may lie. */
export const PLACES = ["nodes", "cells"] as const;
/** The ways to find an array's values between its own. */
export const INTERPOLATIONS = ["linear", "nearest", "cubic"] as const;

/** Where an array lies, if not on the problem's own points. */
export interface OwnGrid {
  /** The array's axes in its own order, each as [lower, upper]. It is constant along any that is left out. */
  readonly domain?: Readonly<Record<string, readonly [Formula, Formula]>>;
  /** Whether its values are at the nodes (default), or at the centres of cells that fill its domain. */
  readonly at?: (typeof PLACES)[number];
  /** Default: linear. */
  readonly interpolate?: (typeof INTERPOLATIONS)[number];
}

/** An array in a file. */
export interface ArrayFileDefinition extends FileDefinition, OwnGrid {
  /** Chooses among the arrays of the file. */
  readonly name?: string;
  /** @hidden */
  readonly content?: FileContent;
}

/**
 * Values in C order, alone or with their shape and a grid of their own. A `Solution` is one.
 * @hidden
 */
export type NodeValues =
  | Float64Array
  | Float32Array
  | ({ readonly shape: readonly number[]; readonly values: ArrayLike<number> } & Omit<OwnGrid, "at"> & {
        /** A solution has a method of this name, and knows its own points. */
        readonly at?: OwnGrid["at"] | ((point: readonly number[]) => number);
      });

/** A function of position, as its user gives it. */
export type FunctionDefinition = Formula | NodeValues | ArrayFileDefinition;

/** The sides that are given by a word. */
export const SIDE_WORDS = ["extrapolate", "outflow", "wall"] as const;

/** For a conservation law: holds the condition only where and when a test does. */
interface Switch {
  readonly where?: string;
  /** Default: outflow. */
  readonly otherwise?: SideDefinition;
}

/** The solution beyond a boundary. */
interface GivenValue extends Switch {
  readonly value: StateDefinition;
}

/** The derivative along the axis, at either end. */
interface GivenSlope extends Switch {
  readonly slope: StateDefinition;
}

/** The condition at one end of an axis. */
export type SideDefinition = (typeof SIDE_WORDS)[number] | GivenValue | GivenSlope;

/** The boundary of one axis: periodic, one condition for both ends, or one for each. */
export type BoundaryDefinition = "periodic" | SideDefinition | readonly [SideDefinition, SideDefinition];

/** Intervals per axis: one number for all, or one per axis name. */
export type Cells = Formula | Readonly<Record<string, Formula>>;

/** Parts or a named scheme, as in `weno5+lf`, alone or with values for the parts' options. */
export type SchemeDefinition = string | { readonly name: string; readonly [option: string]: unknown };

/** The key of the kinds that have boundaries. */
export interface BoundaryKeys {
  /** One boundary for all axes, or one per axis name. Default: extrapolate. */
  readonly boundary?: BoundaryDefinition | Readonly<Record<string, BoundaryDefinition>>;
}

/** The keys of the kinds that run in time. */
export interface EvolvingKeys extends BoundaryKeys {
  /** The end time, or steady. */
  readonly time: Formula;
}

/** The keys that problems of every kind take. */
export interface SharedKeys {
  /**
   * The axes in order, each as [lower, upper].
   * @minProperties 1
   * @maxProperties 6
   */
  readonly domain: Readonly<Record<string, readonly [Formula, Formula]>>;
  /** Intervals per axis: one number, or one per axis name. */
  readonly cells?: Cells;
  /** Named constants, sub-formulas and arrays. */
  readonly parameters?: Readonly<Record<string, FunctionDefinition>>;
  /** The exact solution; the run then reports its errors. A system's may be given by the unknowns' names. */
  readonly exact?:
    FunctionDefinition | ExactSolution | Readonly<Record<string, FunctionDefinition | ExactSolution>>;
  /** A named scheme or parts joined by +, alone or with the parts' options. */
  readonly scheme?: SchemeDefinition;
  /** A uniform grid, one whose axes are stretched by rising formulas, or triangles. */
  readonly mesh?: GridDefinition | TrianglesDefinition;
}
