import type { Formula } from "../keys.js";
import type { FileDefinition } from "../read/files.js";

type Place = readonly [Formula, Formula];

/** Triangles made at the spacing of `cells`, in the domain or in one region within it. */
interface GeneratedTriangles {
  /** Default: irregular. Regular ones halve the cells of a grid, and take no other key but `refine`. */
  readonly triangles?: "regular" | "irregular";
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
  readonly seed?: number;
}

/** Triangles by the positions of their corners in `points`, counted from 0. */
interface ListedTriangles {
  readonly points: readonly Place[];
  readonly triangles: readonly (readonly [number, number, number])[];
}

/** The `mesh` key for triangles. `refine` splits each triangle in four so many times. */
export type TrianglesDefinition =
  "triangles" | ((GeneratedTriangles | ListedTriangles | FileDefinition) & { readonly refine?: number });
