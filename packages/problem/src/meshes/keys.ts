import type { FileDefinition, Formula } from "../keys.js";

type Place = readonly [Formula, Formula];

interface Refined {
  /**
   * Splits each triangle in four so many times.
   * @asType integer
   * @minimum 0
   */
  readonly refine?: number;
}

/** The ways to make triangles. */
export const TRIANGLE_WORDS = ["regular", "irregular"] as const;

/**
 * Triangles made at the spacing of `cells`, in the domain or in one region within it.
 * @minProperties 1
 */
interface GeneratedTriangles extends Refined {
  /** Default: irregular. Regular ones halve the cells of a grid, and take no other key but `refine`. */
  readonly triangles?: (typeof TRIANGLE_WORDS)[number];
  readonly disk?: { readonly centre?: Place; readonly radius: Formula };
  readonly annulus?: { readonly centre?: Place; readonly radii: readonly [Formula, Formula] };
  readonly polygon?: readonly Place[];
  /** Polygons cut out of `polygon`. */
  readonly holes?: readonly (readonly Place[])[];
  /** The region is where this is negative. */
  readonly region?: string;
  /** A factor on the spacing, by position. */
  readonly size?: Formula;
  /** The smallest angle in degrees, up to 30. Default: 25. */
  readonly angle?: Formula;
  /**
   * @asType integer
   * @minimum 0
   */
  readonly seed?: number;
}

/** Triangles by the positions of their corners in `points`, counted from 0. */
interface ListedTriangles extends Refined {
  readonly points: readonly Place[];
  readonly triangles: readonly (readonly [number, number, number])[];
}

/** Triangles in a Gmsh file. */
interface MeshFile extends FileDefinition, Refined {}

/** Triangles that bring their own domain and cells. */
export type GivenTriangles = ListedTriangles | MeshFile;

/** The `mesh` key for triangles. */
export type TrianglesDefinition = "triangles" | GeneratedTriangles | GivenTriangles;

/** The `mesh` key for a grid. With `stretch`, the nodes are evenly spaced ones mapped by a rising formula, rescaled to the domain. */
export type GridDefinition = "grid" | { readonly stretch: Readonly<Record<string, string>> };
