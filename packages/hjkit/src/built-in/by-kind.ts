import type { Part } from "@hjkit/core";

/** A recipe's parts as the methods take them: each under the name of its kind. */
export const byKind = <Parts>(parts: readonly Part[]): Parts =>
  Object.fromEntries(parts.map((part) => [part.kind, part])) as Parts;
