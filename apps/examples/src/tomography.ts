// Finds a slow body between two boreholes from the times of first arrivals, by descent along the misfit's gradient.
import { solve, survey, type Survey } from "hjkit";
import { cellsOr, show } from "./shell.js";

const cells = cellsOr(40);
const nodes = cells + 1;
const grid = { domain: { x: [0, 100], y: [0, 100] }, cells } as const;
const depths = Array.from({ length: 9 }, (_, i) => 10 + 10 * i);
const plan = {
  ...grid,
  shots: depths.flatMap((at) => [
    [0, at],
    [at, 100],
  ]),
  receivers: depths.flatMap((at) => [
    [100, at],
    [at, 0],
  ]),
};
const placeOf = (i: number): number[] =>
  [Math.floor(i / nodes), i % nodes].map((index) => (100 * index) / cells);

const truth = new Float64Array(nodes ** 2).map((_, i) => {
  const [x, y] = placeOf(i);
  return 2000 - 300 * Math.exp(-((x - 60) ** 2 + (y - 40) ** 2) / 300);
});
const { time } = await survey({ ...plan, speed: truth });
const count = plan.receivers.length;
const observed = Array.from(time, (pick, i) => [Math.floor(i / count), i % count, pick]);
const tried = (speed: Float64Array): Promise<Survey> => survey({ ...plan, observed, speed });

/** The gradient is sharp along the rays, and the data cannot resolve that. */
function smoothed(values: Float64Array): Float64Array {
  for (let pass = 0; pass < (cells / 10) ** 2; pass++)
    values = values.map((own, i, all) => {
      const sides = [
        all[i - nodes],
        all[i + nodes],
        i % nodes ? all[i - 1] : own,
        (i + 1) % nodes ? all[i + 1] : own,
      ];
      return sides.reduce((sum, side) => sum + (side ?? own), own) / 5;
    });
  return values;
}

let speed: Float64Array = truth.map(() => 2000);
let best = await tried(speed);
const firstMisfit = Number(best.misfit);
// The step is in m/s. It grows while the misfit falls, and is halved when that rises.
for (let turn = 0, step = 60; turn < 14; turn++) {
  const slope = smoothed(best.gradient as Float64Array);
  const steepest = slope.reduce((most, own) => Math.max(most, Math.abs(own)), 0);
  const next = speed.map((own, i) => own - (step * slope[i]) / steepest);
  const outcome = await tried(next);
  const isBetter = Number(outcome.misfit) < Number(best.misfit);
  if (isBetter) [speed, best] = [next, outcome];
  step *= isBetter ? 1.1 : 0.5;
}

const slowest = speed.reduce((a, b) => Math.min(a, b));
const findings = {
  misfitLeft: Number(best.misfit) / firstMisfit,
  slowest,
  at: placeOf(speed.indexOf(slowest)),
};
const picture = await solve({ ...grid, hamiltonian: 0, initial: speed, time: 0 });
await show("tomography", findings, picture, { title: "The recovered speed" });
