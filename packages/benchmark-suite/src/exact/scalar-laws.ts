import { rootBetween } from "./root.js";

const SAMPLES = 256;

/** Osher's formula for the entropy solution of a scalar Riemann problem, at x / t = `speed`. */
export function scalarRiemann(
  flux: (u: number) => number,
  left: number,
  right: number,
  speed: number,
): number {
  if (!Number.isFinite(speed)) return speed < 0 ? left : right;
  const at = (share: number): number => left + Math.min(Math.max(share, 0), 1) * (right - left);
  const cost = (share: number): number => Math.sign(right - left) * (flux(at(share)) - speed * at(share));
  const slope = (share: number): number => cost(share + 1e-6) - cost(share - 1e-6);
  let best = cost(0) <= cost(1) ? 0 : 1;
  for (let i = 0; i < SAMPLES; i++) {
    const lower = i / SAMPLES;
    const upper = (i + 1) / SAMPLES;
    const dip = slope(lower) < 0 && slope(upper) >= 0 ? rootBetween(slope, lower, upper) : best;
    if (cost(dip) < cost(best)) best = dip;
  }
  return at(best);
}

/** Burgers' equation from `1/2 + sin(pi x)`, at any time. Seen at speed 1/2 it is odd, and its shock stands at 1. */
export function burgersFromSine(x: number, time: number): number {
  const moved = x - time / 2;
  const offset = moved - 2 * Math.round(moved / 2);
  const foot = offset ? rootBetween((y) => y + time * Math.sin(Math.PI * y) - Math.abs(offset), 0, 1) : 0;
  return 0.5 + Math.sign(offset) * Math.sin(Math.PI * foot);
}
