import type { Formula } from "../../keys.js";
import type { FunctionDefinition } from "../../read/node-values.js";

/** Where a wave sets out: at a point, or where a function is zero. `start` is when, and defaults to 0. */
export type SourceDefinition =
  | { readonly point: readonly Formula[]; readonly start?: Formula }
  | { readonly surface: FunctionDefinition; readonly start?: FunctionDefinition };

/** The keys of a travel-time problem, `speed * |grad phi| = 1`. It may also have `obstacles`. */
export interface EikonalKeys {
  readonly speed?: FunctionDefinition;
  readonly sources?: readonly SourceDefinition[];
}
