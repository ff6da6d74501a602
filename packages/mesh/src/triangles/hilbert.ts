const SIDE = 2 ** 15;

/** How far along Hilbert's curve through the unit square a point lies. Near places on the curve are near in the plane. */
function hilbertIndex(u: number, v: number): number {
  let x = Math.max(0, Math.min(SIDE - 1, Math.floor(u * SIDE)));
  let y = Math.max(0, Math.min(SIDE - 1, Math.floor(v * SIDE)));
  let index = 0;
  for (let half = SIDE >> 1; half; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index = 4 * index + ((3 * right) ^ up);
    if (up) continue;
    const turned = right ? ~x : x;
    x = right ? ~y : y;
    y = turned;
  }
  return index;
}

/** The positions of some points, in the order of the curve through the square around them. */
export function alongCurve(count: number, pointAt: (index: number) => readonly number[]): Int32Array {
  const points = Array.from({ length: count }, (_, i) => pointAt(i));
  const [left, bottom] = [0, 1].map((k) => points.reduce((least, p) => Math.min(least, p[k]), Infinity));
  const side = points.reduce((most, p) => Math.max(most, p[0] - left, p[1] - bottom), 0) || 1;
  const keys = Int32Array.from(points, (p) => hilbertIndex((p[0] - left) / side, (p[1] - bottom) / side));
  return Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b] || a - b);
}
