import type { Step, Stepper, Update } from "@hjkit/contracts";
import { classicalRungeKutta } from "./runge-kutta.js";

const STATE_WEIGHTS = [-4.653490937946655, 3.571762873789854, -1.504199914126327, 0.277036219731918];
const RATE_WEIGHTS = [
  1.747442076919292, -4.6307455656618, 5.086056171401077, -2.691494591660196, 0.574321855183372,
];

// Registers 0 to 4 hold u, newest first, and 5 to 8 the earlier dt L. A step writes 9 and 10; start-up needs two more.
const NEW_RATE = 9;
const SPARE = [10, 11, 12];

function stepWith(stages: Step["stages"], result: number): Step {
  const [first, ...later] = stages;
  const keepRate: Update = { target: NEW_RATE, terms: [], rate: 1 };
  return {
    stages: [{ ...first, updates: [...first.updates, keepRate] }, ...later],
    next: [
      result,
      0,
      1,
      2,
      3,
      NEW_RATE,
      5,
      6,
      7,
      8,
      ...SPARE.map((register) => (register === result ? 4 : register)),
    ],
  };
}

/** A fourth-order step loses nothing, since only a fixed number of them is taken. */
function startUpStep(): Step {
  const { stages, next } = classicalRungeKutta().step;
  const moved = (register: number): number => (register ? SPARE[register - 1] : 0);
  const inSpareRegisters = stages.map(({ source, time, updates }) => ({
    source: moved(source),
    time,
    updates: updates.map(({ target, terms, rate }) => ({
      target: moved(target),
      terms: terms.map(([r, weight]) => [moved(r), weight] as const),
      rate,
    })),
  }));
  return stepWith(inSpareRegisters, moved(next[0]));
}

/** TVB0(5,5): five steps, fifth order, one evaluation a step. It starts again whenever the step has to change. */
export function tvbMultistep(): Stepper {
  const newest = 1 - STATE_WEIGHTS.reduce((sum, weight) => sum + weight);
  const terms = [newest, ...STATE_WEIGHTS, ...RATE_WEIGHTS.slice(1)].map(
    (weight, register) => [register, weight] as const,
  );
  return {
    kind: "stepper",
    name: "tvb5",
    description: "The total-variation-bounded multistep method TVB0(5,5)",
    sources: ["Ruuth, Hundsdorfer 2005"],
    order: 5,
    cfl: 0.2,
    stableCfl: 0.29,
    step: stepWith(
      [{ source: 0, time: 0, updates: [{ target: SPARE[0], terms, rate: RATE_WEIGHTS[0] }] }],
      SPARE[0],
    ),
    startUp: new Array(4).fill(startUpStep()),
  };
}
