// What passes between the page and an engine's worker.
import type { Errors, Report } from "@hjkit/core";

/** Starts the name of a field's error. No field's own name has a space in it. */
export const ERROR_IN = "error in ";

export const PROBLEM_FILE = /\.(ya?ml|json)$/i;

export interface Job {
  readonly text: string;
  /** Replaces the problem's own scheme. */
  readonly scheme?: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** Whether the user has agreed to a large run. */
  readonly mayBeLarge: boolean;
}

export interface Fault {
  readonly message: string;
  /** Where in the problem's text it lies, counted from 1. */
  readonly place?: { readonly line: number; readonly column: number };
  /** Whether the job would run if the user agreed to its size. */
  readonly isLarge?: boolean;
}

export type Outcome<T> = { readonly value: T; readonly fault?: undefined } | { readonly fault: Fault };

export interface Extent {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
}

/** What is known of a run once it has been compiled. */
export interface Outline {
  readonly axes: readonly (Extent & { readonly cells: number })[];
  /** Infinite for a steady state. */
  readonly endTime: number;
  /** What can be drawn: the solution's fields, and their errors. */
  readonly fields: readonly string[];
  /** Whether the problem is about the set where phi <= 0. */
  readonly isSet: boolean;
  /** Whether there are pictures before the end. Sweeps have none. */
  readonly hasFrames: boolean;
  /** What a click starts. */
  readonly path?: "trajectory" | "ray";
  readonly scheme: string;
  /** The named schemes for this kind of problem. */
  readonly schemes: readonly string[];
}

export type View = "curve" | "map" | "contours" | "surface" | "zero";

/** How a frame is to be shown. */
export interface Look {
  readonly view: View;
  readonly field: string;
  /** The axes that are drawn, in rising order. */
  readonly drawn: readonly number[];
  /** A coordinate for every axis. Those that are not drawn are held at the nearest node. */
  readonly held: readonly number[];
  /** A point to read, with a coordinate for every axis. */
  readonly probe?: readonly number[];
}

/** To the first frame at or after a share of the run, stepping for about `patience` ms at most; or by frames. */
export type Move = { readonly to: number; readonly patience: number } | { readonly by: -1 | 0 | 1 };

export type Range = readonly [number, number];

export interface Line {
  readonly x: readonly number[];
  /** NaN makes a gap. */
  readonly y: readonly number[];
}

export interface CurveScene {
  readonly kind: "curve";
  readonly axes: readonly Extent[];
  readonly range: Range;
  readonly solution: Line;
  /** Whether the points of `solution` are the scheme's own nodes. */
  readonly atNodes: boolean;
  readonly initial?: Line;
  readonly exact?: Line;
  readonly error?: Line;
}

export interface MapScene {
  readonly kind: "map";
  readonly axes: readonly Extent[];
  readonly range: Range;
  readonly width: number;
  /** At the pixels, top row first. */
  readonly values: Float64Array;
  /** A triangle mesh's inner and outer edges, as x and y of both ends of each. */
  readonly edges?: { readonly inner: Float64Array; readonly outer: Float64Array };
}

/** Triangles in space: a field's graph over two axes, or its zero level among three. */
export interface SolidScene {
  readonly kind: "solid";
  readonly axes: readonly Extent[];
  readonly range: Range;
  readonly vertices: Float64Array;
  readonly faces: Uint32Array;
  /** Whether the faces are the mesh's own triangles. */
  readonly isMesh: boolean;
}

export type Scene = CurveScene | MapScene | SolidScene;

/** What is read at a point. */
export interface Reading {
  readonly value?: number;
  readonly exact?: number;
  readonly path?: readonly (readonly number[])[];
  readonly remark?: string;
}

/** A frame of a run, as the page needs it. */
export interface Shown {
  /** The shares of the run that lie before this frame, and that have been computed. */
  readonly position: number;
  readonly computed: number;
  readonly time: number;
  readonly steps: number;
  /** Spent on stepping, without the pauses. */
  readonly seconds: number;
  readonly scene?: Scene;
  readonly reading?: Reading;
  /** Present once the run has ended. */
  readonly report?: Report;
  readonly hasFailed: boolean;
  /** Why the run cannot go on, or this frame cannot be drawn. */
  readonly fault?: Fault;
}

export interface StudyRow {
  readonly scheme: string;
  /** The order that the scheme declares. */
  readonly order: number;
  readonly cells: number;
  readonly errors: Errors;
  readonly against: "exact" | "finer";
  readonly remarks: readonly string[];
}

export type Format = "csv" | "npz" | "mat" | "vtu" | "stl" | "svg";
