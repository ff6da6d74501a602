import type { Precision } from "@hjkit/kernel";
import type { Problem } from "./problems/problem.js";
import type { Snapshot } from "./solution.js";

/** What the user has chosen to see of a solution. */
export interface View {
  readonly field?: string;
  /** The coordinates at which some axes are held. */
  readonly slice?: Readonly<Record<string, number>>;
  /** The values at the ends of a picture's scale. */
  readonly range?: readonly [number, number];
}

/** A file's content, whole or in pieces. */
type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A kind of file that a solution can be written as. */
export interface Format {
  /** In small letters, with its dot: `.csv`. */
  readonly extension: string;
  /** The members of the view that it honours. A run refuses one that none of its files takes. */
  readonly takes?: readonly (keyof View)[];
  /** Called before the run, so that none is wasted. @throws InputError if the solution will not fit this format. */
  check?(problem: Problem, precision: Precision): void;
  chunks(solution: Snapshot, view: View): Content | Promise<Content>;
}
