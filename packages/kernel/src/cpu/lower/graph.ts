import type { Expr } from "@hjkit/expr";
import { postorder } from "@hjkit/expr/internal";

/** Expressions by the indices of their nodes. Arguments come before their users. */
export interface Graph {
  readonly nodes: readonly Expr[];
  readonly argsOf: readonly (readonly number[])[];
  readonly roots: readonly number[];
}

/** @param others further nodes to hold, which are not roots. */
export function graphOf(roots: readonly Expr[], others: readonly Expr[] = []): Graph {
  const nodes = postorder([...roots, ...others]);
  const indices = new Map(nodes.map((node, i) => [node, i]));
  const indexOf = (node: Expr): number => indices.get(node) as number;
  return { nodes, argsOf: nodes.map(({ args }) => args.map(indexOf)), roots: roots.map(indexOf) };
}
