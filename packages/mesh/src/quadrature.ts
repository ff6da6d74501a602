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
    let x = side && Math.cos((Math.PI * (Math.min(i, n - 1 - i) + 0.75)) / (n + 0.5));
    let slope = 1;
    for (let turn = 0; turn < 8; turn++) {
      let previous = 1;
      let value = x;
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
  const line = gaussLine(count);
  const { points, weights } = gaussRule(count, dimensions - 1);
  return {
    points: points.flatMap((point) => line.map(({ x }) => [...point, x])),
    weights: weights.flatMap((weight) => line.map((node) => weight * node.weight)),
  };
}

/**
 * A rule that is exact to degree `2 * count - 1` on the triangle (0, 0), (1, 0), (0, 1). For 3 it is Radon's, of
 * seven points; the others are Gauss rules on a square of which one side is collapsed.
 */
export function triangleRule(count: number): Rule {
  if (count === 3) {
    const roots = [-Math.sqrt(15), Math.sqrt(15)];
    const orbit = (a: number): number[][] => [
      [a, a],
      [1 - 2 * a, a],
      [a, 1 - 2 * a],
    ];
    return {
      points: [[1 / 3, 1 / 3], ...roots.flatMap((root) => orbit((6 + root) / 21))],
      weights: [9 / 40, ...roots.flatMap((root) => Array<number>(3).fill((155 + root) / 1200))],
    };
  }
  const along = gaussRule(count);
  const up = gaussRule(count + 1);
  return {
    points: up.points.flatMap(([y]) => along.points.map(([x]) => [(0.5 + x) * (0.5 - y), 0.5 + y])),
    weights: up.points.flatMap(([y], j) =>
      along.weights.map((weight) => weight * up.weights[j] * (1 - 2 * y)),
    ),
  };
}
