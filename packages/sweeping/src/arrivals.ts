import type { Sampled } from "@hjkit/method";
import type { Rock } from "./marching/rock.js";
import type { Point } from "./medium.js";

/** What a ray needs to know of a field of travel times, beyond its values. */
export interface Arrivals {
  /** The length of the shortest side of a cell. */
  readonly cell: number;
  /** Whether rays can follow `heading` alone. */
  readonly isSmooth: boolean;
  /** The nodes within a few cells of a point, as seen from it. */
  nodesNear(point: Point): { readonly place: Point; readonly time: number }[];
  /** The time along a short straight line. */
  timeAlong(from: Point, to: Point): number;
  /** Which way the wave travels where the times have this gradient. */
  heading(point: Point, gradient: Point): Point;
  /** The points that waves set out from, each with its start. */
  readonly points: readonly { readonly place: Point; readonly start: number }[];
  /** If a point is next to a source that is a surface: where its ray starts on that. */
  footOf(point: Point, time: number): Point | undefined;
  /** Present on a grid. */
  readonly rock?: Rock;
}

/** The result of a travel-time scheme. */
export type Times = Sampled & { readonly arrivals?: Arrivals };
