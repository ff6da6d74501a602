import type { HamiltonJacobiProblem } from "@hjkit/method";

const STEPS = [2, 3, 5, 7].map(Math.sqrt);

/** Points spread evenly but irregularly over the run: the coordinates, and then the time. */
export function samplesOf({ axes, time }: HamiltonJacobiProblem, count: number): number[][] {
  const spans = [...axes, { lower: 0, upper: time }];
  return Array.from({ length: count }, (_, i) =>
    spans.map(({ lower, upper }, k) => lower + (upper - lower) * (((i + 1) * STEPS[k]) % 1)),
  );
}

/** The gradient with this number, from a sequence that goes through all directions and the sizes 1e-12 to 1e12. */
export function sampleGradient(number: number, dimensions: number): number[] {
  const size = 10 ** (3 * (number % 9) - 12);
  return Array.from({ length: dimensions }, (_, k) => size * Math.sin((k + 1) * number + k));
}
