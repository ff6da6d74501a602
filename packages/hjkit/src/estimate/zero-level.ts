import type { Solution } from "@hjkit/core";

/**
 * How far the zero level may be from its place: the error over the slope, wherever the level passes or the error could
 * change the sign of phi. Nothing if there is no such node.
 */
export function distanceOfZeroLevel(
  { values, axes, shape }: Solution,
  errors: ArrayLike<number>,
): number | undefined {
  const strides = shape.map((_, k) => shape.slice(k + 1).reduce((a, b) => a * b, 1));
  const diagonal = Math.hypot(...axes.map(({ lower, upper }) => upper - lower));
  const isInDoubt = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) <= errors[i]) isInDoubt[i] = 1;
  strides.forEach((stride, k) => {
    for (let i = stride; i < values.length; i++)
      if (values[i] <= 0 !== values[i - stride] <= 0 && Math.floor(i / stride) % shape[k])
        isInDoubt[i] = isInDoubt[i - stride] = 1;
  });

  function distanceAt(i: number): number {
    let error = errors[i];
    let squares = 0;
    axes.forEach(({ nodes }, k) => {
      const along = Math.floor(i / strides[k]) % shape[k];
      let slope = 0;
      for (const step of [-1, 1]) {
        const j = i + step * strides[k];
        if (along + step < 0 || along + step === shape[k]) continue;
        slope = Math.max(slope, Math.abs((values[j] - values[i]) / (nodes[along + step] - nodes[along])));
        // Two results may cross at a node by chance.
        error = Math.max(error, errors[j]);
      }
      squares += slope * slope;
    });
    return Math.min(error / Math.sqrt(squares) || 0, diagonal);
  }

  let farthest: number | undefined;
  for (let i = isInDoubt.indexOf(1); i >= 0; i = isInDoubt.indexOf(1, i + 1))
    farthest = Math.max(farthest ?? 0, distanceAt(i));
  return farthest;
}
