import type { Draw } from "./draw.js";

// The ingredients of problems. Each is written twice: as a formula for hjkit, and as a function for the answer.

const { PI, abs, cos, exp, max, min, sin, sqrt } = Math;

/** A function of one variable. */
export interface Curve {
  text(argument: string): string;
  at(argument: number): number;
}

/** Initial data of period 2. */
export interface Profile extends Curve {
  readonly steepest: number;
  readonly height: number;
}

/** A convex Hamiltonian of one slope. */
export interface Convex extends Curve {
  /** As `share` goes from -1 to 1: each velocity that slopes up to `steepest` can have, and its Lagrangian. */
  ray(share: number, steepest: number): readonly [velocity: number, cost: number];
}

const SAMPLES = 1000;

/** The least value on an interval: samples, and twice more around the best. */
export function leastOf(f: (x: number) => number, lower: number, upper: number): number {
  let best = lower;
  let least = f(lower);
  let [from, to] = [lower, upper];
  for (const count of [SAMPLES, 20, 20]) {
    const step = (to - from) / count;
    for (let i = 0; i <= count; i++) {
      const value = f(from + i * step);
      if (value < least) [best, least] = [from + i * step, value];
    }
    [from, to] = [max(lower, best - step), min(upper, best + step)];
  }
  return least;
}

/** Waves, kinks or plateaus. A third have no shift, which puts their extremes and kinks on nodes. */
export function drawProfile(draw: Draw): Profile {
  const size = draw.between(0.2, 0.6);
  const shift = draw.chance(1 / 3) ? 0 : draw.between(0, 2);
  const level = draw.between(0.3, 0.8);
  const inner = (x: string): string => `pi*(${x} + ${shift})`;
  const shapes: (Curve & { slope: number; range: number })[] = [
    { text: (s) => `sin(${s})`, at: sin, slope: 1, range: 2 },
    {
      text: (s) => `(sin(${s}) + ${level}*cos(2*${s})/2)`,
      at: (s) => sin(s) + (level * cos(2 * s)) / 2,
      slope: 1 + level,
      range: 2,
    },
    { text: (s) => `2*abs(sin(${s}/2))`, at: (s) => 2 * abs(sin(s / 2)), slope: 1, range: 2 },
    { text: (s) => `(-2*abs(sin(${s}/2)))`, at: (s) => -2 * abs(sin(s / 2)), slope: 1, range: 2 },
    {
      text: (s) => `clamp(sin(${s}), -${level}, ${level})`,
      at: (s) => min(max(sin(s), -level), level),
      slope: 1,
      range: 2 * level,
    },
  ];
  const { text, at, slope, range } = draw.oneOf(shapes);
  return {
    text: (x) => `${size}*${text(inner(x))}`,
    at: (x) => size * at(PI * (x + shift)),
    steepest: size * PI * slope,
    height: size * range,
  };
}

function smoothConvex(curve: Curve, speed: (p: number) => number): Convex {
  return {
    ...curve,
    ray(share, steepest) {
      const p = share * steepest;
      return [speed(p), p * speed(p) - curve.at(p)];
    },
  };
}

export function drawConvex(draw: Draw): Convex {
  const c = draw.chance(0.3) ? 0 : draw.between(-0.7, 0.7);
  return draw.oneOf<Convex>([
    smoothConvex({ text: (p) => `(${p} + ${c})^2/2`, at: (p) => (p + c) ** 2 / 2 }, (p) => p + c),
    smoothConvex(
      { text: (p) => `(${p} + ${c})^4/16`, at: (p) => (p + c) ** 4 / 16 },
      (p) => (p + c) ** 3 / 4,
    ),
    smoothConvex(
      { text: (p) => `sqrt(1 + (${p} + ${c})^2)`, at: (p) => sqrt(1 + (p + c) ** 2) },
      (p) => (p + c) / sqrt(1 + (p + c) ** 2),
    ),
    smoothConvex({ text: (p) => `exp(${p}/2)`, at: (p) => exp(p / 2) }, (p) => exp(p / 2) / 2),
    { text: (p) => `(abs(${p}) + ${c}*${p})`, at: (p) => abs(p) + c * p, ray: (share) => [c + share, 0] },
  ]);
}

/** A Hamiltonian or a flux that bends both ways between -2 and 2. */
export function drawNonConvex(draw: Draw): Curve {
  const c = draw.between(-0.5, 0.5);
  const k = draw.between(1, 3);
  return draw.oneOf<Curve>([
    { text: (p) => `(${p}^2 - 1)*(${p}^2 - 4)/4`, at: (p) => ((p * p - 1) * (p * p - 4)) / 4 },
    { text: (p) => `(-cos(${k}*${p} + ${c})/${k})`, at: (p) => -cos(k * p + c) / k },
    { text: (p) => `(${p} + ${c})^3/6`, at: (p) => (p + c) ** 3 / 6 },
    { text: (p) => `${p}^2/(${p}^2 + (1 - ${p})^2/${k})`, at: (p) => (p * p) / (p * p + (1 - p) ** 2 / k) },
    { text: (p) => `abs(abs(${p} + ${c}) - 0.7)`, at: (p) => abs(abs(p + c) - 0.7) },
  ]);
}

/** The greatest speed of a Hamiltonian or a flux between two states, and at least 0.3. */
export function fastest({ at }: Curve, a: number, b: number): number {
  return max(0.3, -leastOf((p) => -abs(at(p + 1e-6) - at(p - 1e-6)) / 2e-6, min(a, b), max(a, b)));
}

/** The formula of Hopf and Lax. */
export function hopfLax(h: Convex, data: Profile, time: number): (x: number) => number {
  return (x) =>
    leastOf(
      (share) => {
        const [velocity, cost] = h.ray(share, data.steepest);
        return data.at(x - time * velocity) + time * cost;
      },
      -1,
      1,
    );
}

/** Hopf's formula, for data of two slopes that meet at zero. */
export function hopf(h: Curve, left: number, right: number, time: number): (x: number) => number {
  const sign = left > right ? 1 : -1;
  return (x) => sign * leastOf((p) => sign * (p * x - time * h.at(p)), min(left, right), max(left, right));
}

/** Two states between -2 and 2 that are at least 1 apart. */
export function drawStates(draw: Draw): readonly [number, number] {
  const pair = [draw.between(-2, -0.5), draw.between(0.5, 2)] as const;
  return draw.chance(0.5) ? pair : [pair[1], pair[0]];
}

export const rounded = (value: number): number => Number(value.toPrecision(3));
