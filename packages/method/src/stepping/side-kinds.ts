import type { SemiDiscreteSystem } from "@hjkit/contracts";
import type { Expr } from "@hjkit/expr";

export const SIDE_KINDS = ["constraints", "preparations", "limiters", "fallbacks", "outputs"] as const;

/** What a system's own kernels store. */
export const sideValues = (
  system: SemiDiscreteSystem,
  kinds: readonly (typeof SIDE_KINDS)[number][],
): Expr[] =>
  kinds.flatMap((kind) => system[kind] ?? []).flatMap(({ stores = [] }) => stores.map(({ value }) => value));
