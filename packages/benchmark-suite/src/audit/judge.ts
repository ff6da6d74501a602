import type { Solution } from "@hjkit/contracts";
import { extremesOf } from "@hjkit/contracts/internal";
import { nodeAt } from "@hjkit/mesh";
import type { Case } from "./case.js";

/** A result's mean and largest error, as shares of the answer's range. */
export interface Miss {
  readonly mean: number;
  readonly largest: number;
}

/** What counts as right. Where the answer jumps, every scheme has a large error next to the jump. */
export const TOLERANCE = {
  continuous: { mean: 0.01, largest: 0.05 },
  jumping: { mean: 0.025, largest: Infinity },
};
/** An answer that has gone flat is measured against this share of the data's range. */
const LEAST_RANGE = 0.5;
/** Two mean errors are alike within this factor, or if they differ by less than the floor. */
const ALIKE = { factor: 2, floor: 3e-4 };

export function missOf(solution: Solution, { answer, height }: Case): Miss {
  const answers = Array.from(solution.values, (_, i) => answer(nodeAt(solution, i)));
  if (!answers.every(Number.isFinite)) return { mean: Infinity, largest: Infinity };
  const [least, most] = extremesOf(answers);
  const range = Math.max(most - least, LEAST_RANGE * height);
  const errors = answers.map((value, i) => Math.abs(solution.values[i] - value) / range);
  return {
    mean: errors.reduce((sum, error) => sum + error) / errors.length,
    largest: errors.reduce((a, b) => Math.max(a, b)),
  };
}

export function isRight({ mean, largest }: Miss, { jumps }: Case): boolean {
  const limits = TOLERANCE[jumps ? "jumping" : "continuous"];
  return mean <= limits.mean && largest <= limits.largest;
}

export const areAlike = (a: Miss, b: Miss): boolean =>
  Math.max(a.mean, b.mean) <= ALIKE.factor * Math.min(a.mean, b.mean) + ALIKE.floor;
