import { requireOption } from "@hjkit/method";

export function requireDegree(part: string, degree: number, least: number, most: number): void {
  requireOption(
    part,
    "degree",
    degree,
    Number.isInteger(degree) && degree >= least && degree <= most,
    `a whole number from ${least} to ${most}`,
  );
}

/** Refuses a word that is not one of a part's choices. */
export function requireWord(part: string, key: string, value: string, words: readonly string[]): void {
  requireOption(part, key, value, words.includes(value), words.join(" or "));
}
