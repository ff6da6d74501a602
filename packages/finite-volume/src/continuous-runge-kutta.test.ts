import { expect, test } from "vitest";
import { continuousRungeKutta4 } from "./continuous-runge-kutta.js";

/** One step of y' = y^2 cos t from y = 1/2, whose solution is 1 / (2 - sin t). */
function errorAt(theta, dt) {
  const { times, weightsAt } = continuousRungeKutta4();
  const rates = [];
  for (const c of times) rates.push((0.5 + c * dt * (rates.at(-1) ?? 0)) ** 2 * Math.cos(c * dt));
  const y = weightsAt(theta).reduce((sum, weight, i) => sum + dt * weight * rates[i], 0.5);
  return Math.abs(y - 1 / (2 - Math.sin(theta * dt)));
}

test.each([
  [0.2, 4],
  [0.5, 4],
  [0.9, 4],
  [1, 5],
])("the error at %f of one step falls as dt^%i", (theta, order) => {
  expect(Math.log2(errorAt(theta, 0.02) / errorAt(theta, 0.01))).toBeGreaterThan(order - 0.2);
});
