import type { FileContent } from "@hjkit/contracts";
import type { BoundaryKeys, FileDefinition, Formula, FunctionDefinition } from "../../keys.js";

/** Where a wave sets out: at a point, or where a function is zero. `start` is when, and defaults to 0. */
export type SourceDefinition =
  | { readonly point: readonly Formula[]; readonly start?: Formula }
  | { readonly surface: FunctionDefinition; readonly start?: FunctionDefinition };

/** A list of points, or a table with a column for each axis. */
export type PointsDefinition = readonly (readonly Formula[])[] | TableDefinition;

/** A table in a file. */
export interface TableDefinition extends FileDefinition {
  /** @hidden */
  readonly content?: FileContent;
}

/** What travel times take beside their equation. */
interface ArrivalKeys extends BoundaryKeys {
  /**
   * Where and when waves set out.
   * @singleInFiles
   */
  readonly sources?: readonly SourceDefinition[];
  /** Paths stay out of where any of these is at most 0. */
  readonly obstacles?: FunctionDefinition | readonly FunctionDefinition[];
  /** The solve stops at this time, and later arrivals are infinite. */
  readonly time?: Formula;
  /** For a survey, in place of sources: points that are each solved alone. */
  readonly shots?: PointsDefinition;
  /** For a survey: where each shot's times are wanted. */
  readonly receivers?: PointsDefinition;
  /** For a survey: picks as [shot, receiver, time], or a table with those columns. Both are counted from 0. */
  readonly observed?: PointsDefinition;
}

/** The keys of a travel-time problem. */
export interface EikonalKeys extends ArrivalKeys {
  /** The speed in speed * |grad phi| = 1. */
  readonly speed: FunctionDefinition;
}

/** The keys of a travel-time problem in which the speed depends on the direction. */
export interface AnisotropicKeys extends ArrivalKeys {
  /** A formula in position and the gradient, which is to equal 1. It is convex and of degree one in the gradient. */
  readonly eikonal: Formula;
}
