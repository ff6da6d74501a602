/** n! */
export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** So many whole numbers in a row, from `first`. */
export const integers = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => first + i);
