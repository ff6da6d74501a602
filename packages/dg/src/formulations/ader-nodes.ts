/** A weighted sum of values at points `[xi, (eta,) tau]` of the reference cell and step. */
export type Functional = readonly (readonly [weight: number, point: readonly number[]])[];

/**
 * Where H is sampled (Duan and Tang, section 3.2 and Remark 3.1). Its modes are those of the polynomial with the
 * same values of these functionals: one for each mode at the start of the step, and one for each mode in time.
 */
export interface Sampling {
  readonly space: readonly Functional[];
  readonly time: readonly Functional[];
}

const at = (...point: number[]): Functional => [[1, point]];
const less = (a: Functional, b: Functional): Functional => [
  ...a,
  ...b.map(([weight, point]) => [-weight, point] as const),
];

/** The part of a functional that is even (1) or odd (-1) along an axis. */
const mirrored = (functional: Functional, axis: number, parity: 1 | -1): Functional => [
  ...functional,
  ...functional.map(([weight, point]) => [parity * weight, point.with(axis, -point[axis])] as const),
];

/** The functional that picks out one parity along each axis from a point and its mirror images. */
const orbit = (point: number[], ...parities: (1 | -1)[]): Functional =>
  parities.reduce((functional, parity, axis) => mirrored(functional, axis, parity), at(...point));

const H = 1 / 2;
const Q = 1 / 4;
const pair = (xi: number, ...rest: number[]): Functional[] => [at(xi, ...rest), at(-xi, ...rest)];

function onInterval(degree: number): Sampling {
  if (degree === 1) return { space: pair(H, 0), time: [at(0, 1)] };
  const quadratic = [at(0, 0), ...pair(H, 0)];
  if (degree === 2) return { space: quadratic, time: [...pair(H, H), at(0, 1)] };
  return {
    space: [...quadratic, orbit([Q, 0], -1)],
    time: [at(0, 1 / 3), ...pair(H, 1 / 3), ...pair(H, 2 / 3), at(0, 1)],
  };
}

function onRectangle(degree: number): Sampling {
  const slopes = (r: number, tau: number): Functional[] => [
    orbit([r, 0, tau], -1),
    orbit([0, r, tau], 1, -1),
  ];
  const sides = [orbit([H, 0, 0], 1), [...at(0, H, 0), ...at(0, -H, 0)]];
  const end = at(0, 0, 1);
  if (degree === 1) return { space: [sides.flat(), ...slopes(H, 0)], time: [end] };
  if (degree === 2) {
    // The curvatures come from one corner, as in the paper; its tables show the difference from a symmetric fit.
    const corner = [at(-H, H, 0), at(0, H, 0), at(H, 0, 0)].map((other) => less(at(H, H, 0), other));
    return {
      space: [[...sides.flat(), ...orbit([H, H, 0], 1, 1)], ...slopes(H, 0), ...corner],
      time: [...slopes(H, H), orbit([H, 0, H], 1), end],
    };
  }
  const corners = [orbit([H, H, 0], -1, -1), orbit([H, H, 0], -1, 1), orbit([H, H, 0], 1, -1)];
  return {
    space: [at(0, 0, 0), ...sides, ...slopes(H, 0), ...slopes(Q, 0), ...corners],
    time: [
      at(0, 0, 1 / 3),
      ...pair(H, H, 1 / 3),
      ...pair(H, -H, 1 / 3),
      ...pair(H, 0, 2 / 3),
      at(0, H, 2 / 3),
      at(0, -H, 2 / 3),
      end,
    ],
  };
}

export const samplingFor = (degree: number, dimensions: number): Sampling =>
  (dimensions === 1 ? onInterval : onRectangle)(degree);
