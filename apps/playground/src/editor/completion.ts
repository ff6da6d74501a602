import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { functionNames } from "@hjkit/expr/internal";
import schema from "hjkit/problem.schema.json" with { type: "json" };
import { parseDocument } from "yaml";

const WORD = /[\p{L}\d_]*$/u;
const SCHEME_WORD = /[\w-]*$/;

/** Every key and fixed word that the schema allows somewhere under a rule. */
function wordsUnder(rule: unknown, seen = new Set<unknown>()): Completion[] {
  if (typeof rule !== "object" || !rule || seen.has(rule)) return [];
  seen.add(rule);
  const { $ref, properties = {}, enum: words = [], const: word } = rule as Record<string, never>;
  const target = $ref && Object(schema.definitions)[String($ref).split("/").pop() as string];
  return [
    ...Object.keys(properties).map((label) => ({ label, apply: `${label}: `, type: "property" })),
    ...[...words, word ?? []].flat().map((label: string) => ({ label, type: "enum" })),
    ...[target, ...Object.values(rule)].flatMap((inner) => wordsUnder(inner, seen)),
  ];
}

/** The names that the text itself brings into a formula. The text may be half written. */
function namesIn(text: string): Completion[] {
  let keys;
  try {
    keys = Object(parseDocument(text, { logLevel: "silent" }).toJS());
  } catch {
    return [];
  }
  const own = (mapping: unknown): string[] => (typeof mapping === "object" ? Object.keys(mapping ?? {}) : []);
  const listed = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);
  const named = (detail: string, labels: string[]): Completion[] =>
    labels.map((label) => ({ label, detail, type: "variable", boost: 2 }));
  const axes = keys.domain ? own(keys.domain) : ["x", "y"];
  const ofPhi = ["phi", ...axes.map((axis) => `phi_${axis}`), "curvature"];
  return [
    ...named("axis", axes),
    ...named("time", ["t"]),
    ...named("parameter", own(keys.parameters)),
    ...named(
      "input",
      [keys.control, keys.disturbance].flatMap((player) => [
        ...own(player?.box),
        ...listed(player?.ball?.inputs),
      ]),
    ),
    ...named("unknown", "hamiltonian" in keys ? ofPhi : "flux" in keys ? listed(keys.unknowns ?? ["u"]) : []),
  ];
}

/** Completes keys, fixed words, functions, the problem's own names, and those of the schemes that take it. */
export const completion =
  (schemes: () => readonly string[]) =>
  ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
    const text = state.doc.toString();
    const line = state.doc.lineAt(pos);
    const before = line.text.slice(0, pos - line.from);
    const keysIn = (part: string): string[] => part.match(/^\w+(?=:)/gm) ?? [];
    const key = keysIn(text.slice(0, pos)).at(-1) ?? "";
    const [word] = (key === "scheme" ? SCHEME_WORD : WORD).exec(before.slice(-80)) as RegExpExecArray;
    if (before.includes("#") || /^\d/.test(word) || !(word || explicit)) return null;
    const offer = (options: Completion[]): CompletionResult => ({ from: pos - word.length, options });
    if (before === word)
      return offer(
        Object.entries(schema.properties)
          .filter(([label]) => !keysIn(text).includes(label))
          .map(([label, { description }]) => ({
            label,
            apply: `${label}: `,
            info: description,
            type: "property",
          })),
      );
    if (key === "scheme") return offer(schemes().map((label) => ({ label, type: "enum" })));
    const words = wordsUnder(Object.hasOwn(schema.properties, key) && Object(schema.properties)[key]);
    return offer([
      ...new Map(words.map((option) => [option.label, option])).values(),
      ...(key === "time" ? [{ label: "steady", type: "enum" }] : []),
      ...namesIn(text),
      { label: "pi", type: "constant" },
      ...functionNames().map((label) => ({
        label,
        apply: `${label}(`,
        type: "function",
        detail: "function",
      })),
    ]);
  };
