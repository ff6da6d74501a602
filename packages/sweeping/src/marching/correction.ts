import { FineGradient } from "./fine-gradient.js";
import type { Front } from "./front.js";
import { UNLABELLED } from "./origins.js";
import type { Sensitivities } from "./stencil.js";

// Marching is of second order, and no one-sided difference of third order is stable. So in smooth rock the times are
// measured with finer differences, and what they miss of the slowness is carried along the rays by the linearised
// scheme. That is one step of defect correction (Stetter 1978).

/** A larger defect, as a share of the slowness, is that of a kink. */
const KINK = 0.02;

/** By how much the slope of the marched times exceeds the slowness at each node, where they are smooth. */
export function defectsOf(front: Front): { defects: Float64Array; gradient: FineGradient } {
  const { rock, known, labels, origins, order } = front;
  const gradient = new FineGradient(rock, known, labels, origins.all);
  const defects = new Float64Array(known.length).fill(NaN);
  for (let i = 0; i < front.count; i++) {
    const node = order[i];
    if (front.hasGivenTime(node) || !gradient.moveTo(node)) continue;
    if (labels[node] === UNLABELLED && gradient.nodes.some(front.isBesideSurface)) continue;
    let square = 0;
    for (const slope of gradient.slopes) square += slope * slope;
    const defect = Math.sqrt(square) - rock.slowness[node];
    if (Math.abs(defect) < KINK * rock.slowness[node]) defects[node] = defect;
  }
  return { defects, gradient };
}

function corrected(front: Front): Float64Array {
  const { known, labels, order, stencil } = front;
  const { defects } = defectsOf(front);
  const marched = known.slice();
  const changes = new Float64Array(known.length);
  let change = 0;
  const sum: Sensitivities = {
    byTime: (node, derivative) => void (change += derivative * changes[node]),
    bySlowness: (node, derivative) => void (change -= derivative * defects[node] || 0),
  };
  // The nodes are settled again, so that each sees those that it saw before.
  known.fill(Infinity);
  for (let i = 0; i < front.count; i++) {
    const node = order[i];
    if (!front.hasGivenTime(node)) {
      change = 0;
      stencil.moveTo(node, labels[node]);
      stencil.differentiate(node, stencil.solve(node, labels[node]), 1, sum);
      changes[node] = change;
    }
    known[node] = marched[node];
  }
  return changes.map((own, node) => marched[node] + own);
}

/** The times of a front that has ended, to third order if the rock is smooth. Otherwise they are its own array. */
export const finalTimesOf = (front: Front): Float64Array =>
  front.rock.isSmooth ? corrected(front) : front.known;
