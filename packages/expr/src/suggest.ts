import { distance } from "fastest-levenshtein";

/** The ending for a message about an unknown name: the nearest known one, or else the list of them. */
export function suggest(name: string, known: Iterable<string>): string {
  const letters = (word: string): string => [...word].sort().join("");
  const typed = name.toLowerCase();
  const ranked = [...known].map((candidate) => {
    const word = candidate.toLowerCase();
    const edits = distance(typed, word);
    const swapped = edits === 2 && letters(typed) === letters(word);
    const begun = typed.length > 2 && word.length > 2 && (word.startsWith(typed) || typed.startsWith(word));
    return { candidate, cost: swapped ? 0.9 : begun ? Math.min(edits - 0.05, 1.4) : edits };
  });
  const [best] = ranked.toSorted((a, b) => a.cost - b.cost);
  if (!best) return "";
  if (best.cost <= Math.max(1.4, typed.length / 3)) return `; did you mean "${best.candidate}"?`;
  return `; expected one of ${ranked.map(({ candidate }) => candidate).join(", ")}`;
}
