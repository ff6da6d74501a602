// One-sided differences in rough rock. With a the rise into a node and b the rise before that, the slope times the
// spacing is a + g (a - max(b, 0)). For g = 1/2 that is of second order (Sethian 1999).

/** Just under 1/2, so that in even rock a front is never early. */
const MOST_GAIN = 0.46;

/**
 * g, from the slowness at the two nodes that b is taken between. Across a contrast b says little about a, and next to
 * an obstacle nothing. It is smooth in both, so that times have a derivative by the medium.
 */
export function gainOf(near: number, far: number): number {
  const gain = (4 * MOST_GAIN * near * far) / ((near + far) * (near + far));
  return gain > 0 ? gain : 0;
}

/** g / (1 + g), with one division. */
export function leadOf(near: number, far: number): number {
  const product = 4 * MOST_GAIN * near * far;
  const lead = product / ((near + far) * (near + far) + product);
  return lead > 0 ? lead : 0;
}

/** The derivative of g by its first argument. */
export const gainSlopeOf = (near: number, far: number): number =>
  gainOf(near, far) && (4 * MOST_GAIN * far * (far - near)) / (near + far) ** 3;

/** The time t at which `max(t - ta, 0) / ua` and `max(t - tb, 0) / ub` make a vector of this length. */
export function rootOfTwo(ta: number, ua: number, tb: number, ub: number, slowness: number): number {
  const alongA = ta + ua * slowness;
  if (alongA <= tb) return alongA;
  const alongB = tb + ub * slowness;
  if (alongB <= ta) return alongB;
  const squares = ua * ua + ub * ub;
  const gap = tb - ta;
  return ta + (gap * ua * ua + ua * ub * Math.sqrt(slowness * slowness * squares - gap * gap)) / squares;
}

/** The same with a third axis. */
export function rootOfThree(
  ta: number,
  ua: number,
  tb: number,
  ub: number,
  tc: number,
  uc: number,
  slowness: number,
): number {
  const latest = Math.max(ta, tb, tc);
  const without =
    latest === tc
      ? rootOfTwo(ta, ua, tb, ub, slowness)
      : latest === tb
        ? rootOfTwo(ta, ua, tc, uc, slowness)
        : rootOfTwo(tb, ub, tc, uc, slowness);
  if (without <= latest) return without;
  const wa = 1 / (ua * ua);
  const wb = 1 / (ub * ub);
  const wc = 1 / (uc * uc);
  const b = tb - ta;
  const c = tc - ta;
  const sum = wa + wb + wc;
  const mismatch = wa * (wb * b * b + wc * c * c) + wb * wc * (b - c) * (b - c);
  return ta + (wb * b + wc * c + Math.sqrt(Math.max(slowness * slowness * sum - mismatch, 0))) / sum;
}

export const isMuchSlower = (slowness: number, than: number): boolean => slowness > 2 * than;

/** Entering slow rock, a difference of second order counts too little and makes it up on the way out. A wall of one node has no room for that. */
export const isThinWall = (slowness: number, before: number, after: number): boolean =>
  isMuchSlower(slowness, before) && isMuchSlower(slowness, after);
