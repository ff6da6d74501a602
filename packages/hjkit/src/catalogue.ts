import type { Device, Format } from "@hjkit/contracts";
import type { Part, Scheme } from "@hjkit/core";
import type { ProblemKind } from "@hjkit/problem";

/** A named scheme made of parts. Naming another part of the same kind after it replaces that part. */
export interface Recipe {
  readonly name: string;
  readonly parts: readonly Part[];
  /** Default: those of the parts. */
  readonly sources?: readonly string[];
  assemble(parts: readonly Part[]): Scheme;
}

/** What can be asked for by name. The first scheme that suits a problem is its default, and supplies the parts that are not named. */
export interface Catalogue {
  readonly schemes: readonly (Recipe | Scheme)[];
  readonly parts: readonly Part[];
  /** These three hold only what plugins add. The built-in ones are always there. */
  readonly kinds?: readonly ProblemKind[];
  readonly formats?: readonly Format[];
  readonly devices?: readonly Device[];
}
