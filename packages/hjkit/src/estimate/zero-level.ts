import type { Solution } from "@hjkit/core";
import type { Difference, Norms } from "./differences.js";
import { errorsFrom } from "./extrapolate.js";

const stridesOf = ({ shape }: Solution): number[] =>
  shape.map((_, k) => shape.slice(k + 1).reduce((a, b) => a * b, 1));

/** The nodes at the ends of each edge that the zero level crosses. */
function nodesAtZeroLevel(solution: Solution): number[] {
  const { values, shape } = solution;
  const nodes: number[] = [];
  stridesOf(solution).forEach((stride, k) => {
    for (let i = stride; i < values.length; i++)
      if (values[i] <= 0 !== values[i - stride] <= 0 && Math.floor(i / stride) % shape[k])
        nodes.push(i, i - stride);
  });
  return nodes;
}

function normsAt(nodes: readonly number[], { values }: Difference): Norms {
  let sum = 0;
  let linf = 0;
  for (const i of nodes) {
    sum += values[i];
    linf = Math.max(linf, values[i]);
  }
  return { l1: sum / nodes.length || 0, linf };
}

/** A result, and how it differs from the next coarser one. */
export type Compared = readonly [Solution, Difference];

/** What turns the differences into errors near the zero level, where they often fall faster than at the worst place. */
export function factorAtZeroLevel(
  fine: Compared,
  coarse: Compared | undefined,
  ratio: number,
): number | undefined {
  const near = ([solution, difference]: Compared): Norms => normsAt(nodesAtZeroLevel(solution), difference);
  const own = near(fine);
  return own.linf
    ? errorsFrom({ fine: own, coarse: coarse && near(coarse), ratio }).linf / own.linf
    : undefined;
}

/**
 * How far the zero level may be from its place: the error over the slope, wherever the level passes or the error could
 * change the sign of phi. Nothing if there is no such node.
 */
export function distanceOfZeroLevel(solution: Solution, errors: ArrayLike<number>): number | undefined {
  const { values, axes, shape } = solution;
  const strides = stridesOf(solution);
  const diagonal = Math.hypot(...axes.map(({ lower, upper }) => upper - lower));
  const inDoubt = nodesAtZeroLevel(solution);
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) <= errors[i]) inDoubt.push(i);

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
  for (const i of inDoubt) farthest = Math.max(farthest ?? 0, distanceAt(i));
  return farthest;
}
