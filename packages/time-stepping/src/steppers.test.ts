import { expect, test } from "vitest";
import {
  butcher,
  classicalRungeKutta,
  lowStorageRungeKutta,
  sspRungeKutta,
  sspRungeKutta4,
  tvbMultistep,
} from "./index.js";

/** Follows a stepper's description on one equation y' = f(t, y). */
function integrate({ step, startUp = [] }, f, y, end, count) {
  let registers = step.next.map((_, i) => (i ? 0 : y));
  const dt = end / count;
  for (let n = 0; n < count; n++) {
    const { stages, next } = startUp[n] ?? step;
    for (const { source, time, updates } of stages) {
      const rate = f((n + time) * dt, registers[source]);
      const values = updates.map(({ terms, rate: weight }) =>
        terms.reduce((sum, [r, w]) => sum + w * registers[r], weight * dt * rate),
      );
      updates.forEach(({ target }, i) => (registers[target] = values[i]));
    }
    registers = next.map((register) => registers[register]);
  }
  return registers[0];
}

const fifthOrder = butcher({
  a: [1 / 4, 1 / 8, 1 / 8, 0, -1 / 2, 1, 3 / 16, 0, 0, 9 / 16, -3 / 7, 2 / 7, 12 / 7, -12 / 7, 8 / 7],
  b: [7, 0, 32, 12, 32, 7].map((weight) => weight / 90),
});
const all = [1, 2, 3].map((order) => sspRungeKutta(order));
all.push(
  lowStorageRungeKutta(),
  sspRungeKutta4(4),
  sspRungeKutta4(5),
  classicalRungeKutta(),
  tvbMultistep(),
  butcher(),
  fifthOrder,
);

test.each(all)("$name has order $order on a nonlinear equation that depends on time", (stepper) => {
  const error = (count) =>
    Math.abs(integrate(stepper, (t, y) => -y * y * Math.exp(t), 1, 1, count) - Math.exp(-1));
  const count = stepper.startUp ? 80 : 20;
  expect(Math.log2(error(count) / error(2 * count))).toBeCloseTo(stepper.order, 0);
});

test.each(all)(
  "$name keeps its input, and damps the shortest wave at its stable Courant number",
  (stepper) => {
    for (const { stages } of [stepper.step, ...(stepper.startUp ?? [])])
      for (const { source, updates } of stages)
        for (const { target } of updates) expect([0, source]).not.toContain(target);
    expect(
      Math.abs(integrate(stepper, (_, y) => -2 * stepper.stableCfl * y, 1, 400, 400)),
    ).toBeLessThanOrEqual(1);
  },
);

test("methods take no more registers than they need", () => {
  expect(
    [sspRungeKutta(3), lowStorageRungeKutta(), classicalRungeKutta()].map(({ step }) => step.next.length),
  ).toEqual([3, 3, 4]);
});

test("a tableau's order and stable step are derived, and a bad one is refused", () => {
  expect([butcher().order, butcher().stableCfl, fifthOrder.order]).toEqual([4, 1.39, 5]);
  expect(butcher({ a: [1 / 2, 0, 1 / 2, 0, 0.1, 0.9], b: [1 / 6, 1 / 3, 1 / 3, 1 / 6] }).order).toBe(3);
  expect(() => butcher({ a: [1], b: [0.5, 0.4] })).toThrow(/sum to 1/);
  expect(() => butcher({ b: [0.5, 0.5] })).toThrow(/1 numbers for 2 stages/);
});
