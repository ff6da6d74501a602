/** Points and weights that average a function over a cell or a face: the weights sum to 1. */
export interface Rule {
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

/** The roots of the Legendre polynomial of degree n on [-1/2, 1/2], by Newton's method, with their weights. */
function gaussLine(n: number): { x: number; weight: number }[] {
  return Array.from({ length: n }, (_, i) => {
    // Mirror images are computed from one root, so that the rule is exactly symmetric.
    const side = Math.sign(2 * i - n + 1);
    let [x, slope] = [side && Math.cos((Math.PI * (Math.min(i, n - 1 - i) + 0.75)) / (n + 0.5)), 1];
    for (let turn = 0; turn < 8; turn++) {
      let [previous, value] = [1, x];
      for (let k = 2; k <= n; k++)
        [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
      slope = (n * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { x: (side * x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** The Gauss-Legendre rule with `count` points an axis on the cube [-1/2, 1/2]^dimensions. */
export function gaussRule(count: number, dimensions = 1): Rule {
  if (!(Number.isInteger(count) && count >= 1))
    throw new RangeError(`a Gauss rule cannot have ${count} points`);
  if (dimensions === 0) return { points: [[]], weights: [1] };
  const [line, { points, weights }] = [gaussLine(count), gaussRule(count, dimensions - 1)];
  return {
    points: points.flatMap((point) => line.map(({ x }) => [...point, x])),
    weights: weights.flatMap((weight) => line.map((node) => weight * node.weight)),
  };
}
