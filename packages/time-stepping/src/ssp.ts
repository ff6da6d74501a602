import { requireOption, type Stepper } from "@hjkit/core";
import { scheduleRows, type Row } from "./shu-osher.js";

const euler: Row = { states: [1], rates: [1] };

const METHODS: readonly Row[][] = [
  [euler],
  [euler, { states: [1 / 2, 1 / 2], rates: [0, 1 / 2] }],
  // The last weights sum to exactly one, or a constant would drift by a rounding error in every step.
  [
    euler,
    { states: [3 / 4, 1 / 4], rates: [0, 1 / 4] },
    { states: [1 - 2 / 3, 0, 2 / 3], rates: [0, 0, 2 / 3] },
  ],
];

/** The strong-stability-preserving Runge-Kutta method with as many stages as its order. Order 1 is forward Euler. */
export function sspRungeKutta(order: 1 | 2 | 3): Stepper {
  requireOption("sspRungeKutta", "order", order, [1, 2, 3].includes(order), "1, 2 or 3");
  return {
    kind: "stepper",
    name: order === 1 ? "euler" : `ssprk${order}`,
    description: order === 1 ? "Forward Euler" : `Strong-stability-preserving Runge-Kutta of order ${order}`,
    sources: ["Shu, Osher 1988"],
    order,
    cfl: order === 3 ? 0.75 : 0.6,
    stableCfl: order === 3 ? 1.25 : 1,
    step: scheduleRows(METHODS[order - 1]),
  };
}
