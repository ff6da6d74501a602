import { runApart, type Order, type Timing } from "./apart.js";
import type { Case, Group } from "./group.js";

/** One scheme of each time-dependent family. `cells` and `time` are multiples of the sizes asked for. */
const FAMILIES = [
  { problem: "air3d", scheme: "weno5+lf+ssprk3", cells: 1, time: 1 },
  { problem: "burgers-2d", scheme: "li-shu-p2", cells: 5, time: 0.08 },
  { problem: "cos-2d", scheme: "hweno5", cells: 3, time: 0.4 },
  { problem: "burgers-2d", scheme: "tri-weno3", cells: 1.5, time: 0.15, mesh: { seed: 1 } },
  { problem: "riemann-2d-shocks", scheme: "split-weno5", cells: 5, time: 0.04 },
  { problem: "riemann-2d-shocks", scheme: "rk-dg-cl-p2", cells: 3, time: 0.004 },
  { problem: "isentropic-vortex", scheme: "ader-shweno", cells: 2, time: 0.8 },
  { problem: "double-shear-layer", scheme: "fd-hweno5", cells: 4, time: 0.7 },
];

async function rateApart(order: Order): Promise<number> {
  return ((await runApart(order)) as Timing).rate;
}

/** Two threads beside two processes of one thread, which is all that two cores of this machine can give. */
export const threads: Group = async (size) => {
  const cases = FAMILIES.flatMap(({ problem, scheme, cells, time, mesh }): Case[] => {
    const changes = { cells: Math.ceil(cells * size.cells), time: time * size.time, mesh };
    const on = (count: number): Promise<number> =>
      rateApart({ problem, changes, options: { scheme, backend: "native", threads: count } });
    const name = `${scheme}, ${problem}, ${changes.cells} cells`;
    return [
      {
        name: `${name}, two runs`,
        measure: async () => (await Promise.all([on(1), on(1)])).reduce((a, b) => a + b),
      },
      { name: `${name}, 2 threads`, against: `${name}, two runs`, measure: () => on(2) },
    ];
  });
  return { title: "two threads beside two runs at once", cases };
};
