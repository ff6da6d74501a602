import type { DomainAxis, Problem, TriangleDomain } from "@hjkit/contracts";
import type { FormulaReader, Unknown } from "./read/formulas.js";

/** What every problem has, read before the keys of its equation. */
export interface Frame {
  /** The definition's entries. */
  readonly keys: ReadonlyMap<string, unknown>;
  readonly reader: FormulaReader;
  /** The axes, with the boundaries that the `boundary` key gives them. */
  readonly axes: readonly DomainAxis[];
  readonly triangles?: TriangleDomain;
}

/** Reads the problems that one key, such as `hamiltonian`, stands for. */
export interface EquationReader {
  /** The keys that it needs beyond `domain` and `cells`. The first chooses the equation. */
  readonly required: readonly [string, ...string[]];
  /** The keys that it takes beyond those, and `parameters`, `exact`, `scheme` and `mesh`. */
  readonly optional: readonly string[];
  /** Whether it has boundaries of its own kind. The frame's axes then have the default. */
  readonly readsBoundary?: boolean;
  /** Whether it can be posed on triangles. */
  readonly takesTriangles?: boolean;
  /** The names by which its formulas speak of the solution. */
  unknowns(axes: readonly string[], keys: Frame["keys"]): Unknown[];
  read(frame: Frame): Problem;
}
