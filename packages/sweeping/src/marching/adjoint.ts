import { defectsOf } from "./correction.js";
import type { Front } from "./front.js";
import type { Sensitivities } from "./stencil.js";

/**
 * Takes the derivatives of some quantity by the marched times back through the marching, the latest node first, and
 * adds its derivatives by the slowness to `bySlowness`. `byTime` is used up, and so are the front's times.
 */
function backwards(front: Front, byTime: Float64Array, bySlowness: Float64Array, withSeeds = true): void {
  const { rock, known, labels, order, given, bounded, stencil } = front;
  const sums: Sensitivities = {
    byTime: (node, derivative) => void (byTime[node] += derivative),
    bySlowness: (node, derivative) => void (bySlowness[node] += derivative),
  };
  for (let i = front.count - 1; i >= 0; i--) {
    const node = order[i];
    const weight = byTime[node];
    known[node] = Infinity;
    if (!weight) continue;
    byTime[node] = 0;
    const straight = bounded.size ? bounded.get(node) : undefined;
    if (straight !== undefined) bySlowness[rock.fastest] += weight * straight;
    else if (front.hasGivenTime(node)) {
      const legs = withSeeds ? given.get(node)?.legs : undefined;
      for (const [other, length] of legs ?? []) bySlowness[other] += weight * length;
    } else {
      stencil.moveTo(node, labels[node]);
      stencil.differentiate(node, stencil.solve(node, labels[node]), weight, sums);
    }
  }
}

/** The same from the derivatives by the final times: the adjoint state of the scheme itself. */
export function addGradient(front: Front, byTime: Float64Array, bySlowness: Float64Array): void {
  const { rock, known } = front;
  if (rock.isSmooth) {
    // The correction is the scheme's answer to a change of the slowness by minus the defect. Seeds are not corrected.
    const marched = known.slice();
    const byDefect = new Float64Array(known.length);
    backwards(front, byTime.slice(), byDefect, false);
    known.set(marched);
    const { defects, gradient } = defectsOf(front);
    for (let node = 0; node < known.length; node++) {
      if (!byDefect[node] || Number.isNaN(defects[node])) continue;
      gradient.moveTo(node);
      const weight = byDefect[node] / (rock.slowness[node] + defects[node]);
      gradient.forEachTerm(gradient.slopes, (other, derivative) => (byTime[other] -= weight * derivative));
      bySlowness[node] += byDefect[node];
    }
  }
  backwards(front, byTime, bySlowness);
}
