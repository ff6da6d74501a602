import type { BoundaryKeys, Formula, FunctionDefinition } from "../../keys.js";

/** Where a wave sets out: at a point, or where a function is zero. `start` is when, and defaults to 0. */
export type SourceDefinition =
  | { readonly point: readonly Formula[]; readonly start?: Formula }
  | { readonly surface: FunctionDefinition; readonly start?: FunctionDefinition };

/** The keys of a travel-time problem. */
export interface EikonalKeys extends BoundaryKeys {
  /** The speed in speed * |grad phi| = 1. */
  readonly speed: FunctionDefinition;
  /**
   * Where and when waves set out.
   * @singleInFiles
   */
  readonly sources?: readonly SourceDefinition[];
  /** Paths stay out of where any of these is at most 0. */
  readonly obstacles?: FunctionDefinition | readonly FunctionDefinition[];
}
