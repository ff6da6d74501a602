/** Random choices that a seed fixes, the same on every machine. */
export interface Draw {
  /** A number of three digits, which reads well in a problem file. */
  between(lower: number, upper: number): number;
  whole(least: number, most: number): number;
  chance(probability: number): boolean;
  oneOf<T>(choices: readonly T[]): T;
}

export function drawFrom(seed: number): Draw {
  let count = 0;
  // Each number is a hash of the seed and of its place, so that neighbouring seeds have nothing in common.
  const scramble = (word: number): number => Math.imul(word ^ (word >>> 15), 0x9e3779b1);
  const next = (): number => (scramble(scramble(scramble(scramble(seed + 1) + ++count))) >>> 0) / 2 ** 32;
  const whole = (least: number, most: number): number => least + Math.floor(next() * (most - least + 1));
  return {
    between: (lower, upper) => Number((lower + next() * (upper - lower)).toPrecision(3)),
    whole,
    chance: (probability) => next() < probability,
    oneOf: (choices) => choices[whole(0, choices.length - 1)],
  };
}
