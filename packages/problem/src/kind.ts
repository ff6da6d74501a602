import type { DomainAxis, Problem, TriangleDomain } from "@hjkit/contracts";
import type { Expr } from "@hjkit/expr";
import { FormulaReader, type Unknown } from "./read/formulas.js";

/** A JSON Schema of draft 7, as far as hjkit reads it. */
export interface KeySchema {
  readonly description?: string;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, KeySchema>>;
  readonly additionalProperties?: KeySchema | boolean;
  readonly items?: KeySchema | readonly KeySchema[];
  readonly anyOf?: readonly KeySchema[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly $ref?: string;
  readonly [keyword: string]: unknown;
}

/** What every problem has, read and checked before the keys of its kind. */
export interface Frame {
  /** The definition's entries. */
  readonly keys: ReadonlyMap<string, unknown>;
  /** Reads formulas, with the axes and parameters in scope. */
  readonly reader: FormulaReader;
  /** The axes, with their cells and the boundaries that the `boundary` key gives them. */
  readonly axes: readonly DomainAxis[];
  readonly triangles?: TriangleDomain;
  /** The key `time`: infinite for `steady`, which is refused if these formulas or a boundary depend on t. */
  endTime(formulas: readonly Expr[]): number;
}

/** Reads the problems that one key, such as `hamiltonian`, stands for. */
export interface ProblemKind {
  /** The key that chooses this kind. */
  readonly key: string;
  /**
   * Its keys beyond `domain`, `cells`, `parameters`, `exact`, `scheme` and `mesh`, as the `properties` and
   * `required` of an object. Others are refused.
   */
  readonly schema: KeySchema;
  /** Present if its problems are of an equation that is not built in: the name by which schemes declare that. */
  readonly equation?: string;
  /** Whether it reads `boundary` itself. The frame's axes then have the default. */
  readonly readsBoundary?: boolean;
  /** Where its values lie on a grid, and so those of an array that has no grid of its own. Default: nodes. */
  readonly at?: "nodes" | "cells";
  /** Whether it can be posed on triangles. */
  readonly takesTriangles?: boolean;
  /** The names by which its formulas speak of the solution. Default: none. */
  unknowns?(axes: readonly string[], keys: Frame["keys"]): Unknown[];
  /** If the result has no `exact`, that key is read for it. @throws InputError with the path of the faulty key. */
  read(frame: Frame): Problem;
}
