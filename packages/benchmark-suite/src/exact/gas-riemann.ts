import type { ExactSolution } from "@hjkit/contracts";
import { once } from "./memory.js";
import { rootBetween } from "./root.js";

/** Density, velocity and pressure. */
export type GasState = readonly [rho: number, u: number, p: number];

const mirror = ([rho, u, p]: GasState): GasState => [rho, -u, p];

/** The velocity behind the wave that runs left into a gas and takes it to the pressure `star`. */
function velocityBehind(gamma: number, [rho, u, p]: GasState, star: number): number {
  if (star > p) return u - (star - p) / Math.sqrt((rho * ((gamma + 1) * star + (gamma - 1) * p)) / 2);
  const cooling = (star / p) ** ((gamma - 1) / (2 * gamma));
  return u + (2 * Math.sqrt((gamma * p) / rho) * (1 - cooling)) / (gamma - 1);
}

/** The state at x / t = `speed`, left of the contact. */
function leftOfContact(gamma: number, gas: GasState, star: number, speed: number): GasState {
  const [rho, u, p] = gas;
  const behind = velocityBehind(gamma, gas, star);
  if (star > p) {
    const massFlux = Math.sqrt((rho * ((gamma + 1) * star + (gamma - 1) * p)) / 2);
    const shock = u - massFlux / rho;
    return speed < shock ? gas : [massFlux / (behind - shock), behind, star];
  }
  const sound = Math.sqrt((gamma * p) / rho);
  const velocity = Math.min(Math.max(((gamma - 1) * u + 2 * (sound + speed)) / (gamma + 1), u), behind);
  const cooling = Math.max(1 - ((gamma - 1) * (velocity - u)) / (2 * sound), 0);
  return [rho * cooling ** (2 / (gamma - 1)), velocity, p * cooling ** ((2 * gamma) / (gamma - 1))];
}

/** The solution of a gas's Riemann problem on the whole line, with the jump at x = 0, by bisection. */
export function gasRiemann(
  left: GasState,
  right: GasState,
  gamma = 1.4,
): Record<"rho" | "u" | "p", ExactSolution> {
  const gap = (p: number): number =>
    -velocityBehind(gamma, mirror(right), p) - velocityBehind(gamma, left, p);
  const star = once(() => (gap(0) >= 0 ? 0 : rootBetween(gap, 0, 1e100)));
  function state(x: number, time: number): GasState {
    if (!time) return x < 0 ? left : right;
    return x / time < velocityBehind(gamma, left, star())
      ? leftOfContact(gamma, left, star(), x / time)
      : mirror(leftOfContact(gamma, mirror(right), star(), -x / time));
  }
  const [rho, u, p] = [0, 1, 2].map(
    (c): ExactSolution =>
      ([x], time) =>
        state(x, time)[c],
  );
  return { rho, u, p };
}
