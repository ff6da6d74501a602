import { requireOption, type Stepper } from "@hjkit/contracts";
import { scheduleRows, type Row } from "./shu-osher.js";

type Traits = Omit<Stepper, "kind" | "step">;

const stepper = (traits: Traits, rows: readonly Row[]): Stepper => ({
  kind: "stepper",
  ...traits,
  step: scheduleRows(rows),
});

/** A row whose first weight makes the sum exactly one; otherwise a constant would drift a little in every step. */
const row = (laterStates: readonly number[], rates: readonly number[]): Row => ({
  states: [1 - laterStates.reduce((sum, weight) => sum + weight, 0), ...laterStates],
  rates,
});

/** The strong-stability-preserving Runge-Kutta method with as many stages as its order. Order 1 is forward Euler. */
export function sspRungeKutta(order: 1 | 2 | 3): Stepper {
  requireOption("sspRungeKutta", "order", order, [1, 2, 3].includes(order), "1, 2 or 3");
  const later = [[], [row([1 / 2], [0, 1 / 2])], [row([1 / 4], [0, 1 / 4]), row([0, 2 / 3], [0, 0, 2 / 3])]];
  const traits: Traits = {
    name: order === 1 ? "euler" : `ssprk${order}`,
    description: order === 1 ? "Forward Euler" : `Strong-stability-preserving Runge-Kutta of order ${order}`,
    sources: ["Shu, Osher 1988"],
    order,
    cfl: order === 3 ? 0.75 : 0.6,
    stableCfl: order === 3 ? 1.25 : 1,
    monotone: true,
  };
  return stepper(traits, [row([], [1]), ...later[order - 1]]);
}

/**
 * The third-order SSP method in Williamson's form, `du = A du + dt L(u); u += B du`. A fused pass cannot update
 * `u` in place, so here it needs as much memory as `sspRungeKutta(3)`.
 */
export function lowStorageRungeKutta(): Stepper {
  const a = [0, -2.915492524638903, -9.35419700247281e-8];
  const b = [0.924574, 0.2877130631867485, 0.6265381095127401];
  const rows = b.map((weight, i) => {
    // The old du is the last change of u, divided by its B.
    const carry = i ? (weight * a[i]) / b[i - 1] : 0;
    const states = [...new Array(i).fill(0), 1 + carry];
    if (i) states[i - 1] = -carry;
    return row(states.slice(1), [...new Array(i).fill(0), weight]);
  });
  const description = "Third-order SSP Runge-Kutta in low-storage form";
  return stepper(
    {
      name: "ssprk3-low",
      description,
      sources: ["Gottlieb, Shu 1998"],
      order: 3,
      cfl: 0.32,
      stableCfl: 1.25,
    },
    rows,
  );
}

/**
 * A fourth-order SSP Runge-Kutta method. The one with four stages has negative weights, and is strong-stability
 * preserving only with a downwind operator there; as in the papers that use it, the same operator serves throughout.
 */
export function sspRungeKutta4(stages: 4 | 5): Stepper {
  requireOption("sspRungeKutta4", "stages", stages, stages === 4 || stages === 5, "4 or 5");
  const traits = {
    name: `ssprk${stages}4`,
    description: `Fourth-order SSP Runge-Kutta with ${stages} stages`,
    order: 4,
  };
  if (stages === 4)
    return stepper({ ...traits, sources: ["Gottlieb, Shu, Tadmor 2001"], cfl: 0.75, stableCfl: 1.39 }, [
      row([], [1 / 2]),
      row([951 / 1600], [-10890423 / 25193600, 5000 / 7873]),
      row([4806213 / 20000000, 23619 / 32000], [-102261 / 5000000, -5121 / 20000, 7873 / 10000]),
      row([6127 / 30000, 7873 / 30000, 1 / 3], [1 / 10, 1 / 6, 0, 1 / 6]),
    ]);
  return stepper({ ...traits, sources: ["Spiteri, Ruuth 2002"], cfl: 1.2, stableCfl: 2.1, monotone: true }, [
    row([], [0.39175222657189]),
    row([0.555629506348765], [0, 0.368410593050371]),
    row([0, 0.379898148511597], [0, 0, 0.251891774271694]),
    row([0, 0, 0.821920045606868], [0, 0, 0, 0.544974750228521]),
    {
      states: [0, 0, 1 - 0.096059710526147 - 0.386708617503268, 0.096059710526147, 0.386708617503268],
      rates: [0, 0, 0, 0.06369246866629, 0.226007483236906],
    },
  ]);
}

/** The classical Runge-Kutta method of order 4. */
export function classicalRungeKutta(): Stepper {
  const rates = [[1 / 2], [0, 1 / 2], [0, 0, 1], [1 / 6, 1 / 3, 1 / 3, 1 / 6]];
  const traits = {
    name: "rk4",
    description: "Classical Runge-Kutta of order 4",
    order: 4,
    cfl: 0.75,
    stableCfl: 1.39,
  };
  return stepper(
    traits,
    rates.map((weights) => row([], weights)),
  );
}
