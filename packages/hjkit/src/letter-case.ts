import type { KeySchema, ProblemKind } from "@hjkit/problem";
import { alternativesOf, KINDS, problemSchema } from "@hjkit/problem/internal";
import { isMap, isScalar, isSeq, type Scalar } from "yaml";

function respell(node: unknown, words: readonly unknown[], own: ReadonlySet<unknown>): void {
  if (!isScalar(node) || typeof node.value !== "string" || own.has(node.value)) return;
  const typed = node.value.trim().toLowerCase();
  node.value = words.find((word) => typeof word === "string" && word.toLowerCase() === typed) ?? node.value;
}

/**
 * Gives the schema's keys and words their own letter case, in place. The names that the user chose keep theirs.
 * @returns a key that then stands twice, if there is one.
 */
export function restoreLetterCase(root: unknown, kinds: readonly ProblemKind[]): Scalar | undefined {
  const own = new Set<unknown>();
  let twice: Scalar | undefined;
  function walk(node: unknown, rules: readonly KeySchema[]): void {
    respell(
      node,
      rules.flatMap((rule) => rule.enum ?? rule.const),
      own,
    );
    if (isSeq(node))
      for (const item of node.items)
        walk(item, rules.flatMap(({ items }) => items ?? []).flatMap(alternativesOf));
    if (!isMap(node)) return;
    const known = rules.flatMap(({ properties = {} }) => Object.entries(properties));
    const seen = new Set<string>();
    for (const { key, value } of node.items) {
      if (!isScalar(key)) continue;
      respell(
        key,
        known.map(([name]) => name),
        node === root ? new Set() : own,
      );
      const name = String(key.value);
      if (seen.size === seen.add(name).size && typeof key.value !== "symbol") twice ??= key;
      const named = known.filter(([other]) => other === name).map(([, rule]) => rule);
      const inner = named.length ? named : rules.map((rule) => rule.additionalProperties);
      walk(value, [...new Set(inner.flatMap(alternativesOf))]);
      if (node === root && name === "time") respell(value, ["steady"], own);
    }
  }
  for (const { key, value } of isMap(root) ? root.items : []) {
    if (!/^(domain|parameters|unknowns)$/i.test(String(key))) continue;
    const names = isMap(value) ? value.items.map((pair) => pair.key) : isSeq(value) ? value.items : [];
    for (const name of names) own.add(String(name));
  }
  walk(root, [problemSchema([...KINDS, ...kinds])]);
  return twice;
}
