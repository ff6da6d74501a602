import { prepare, query, solve, type Solution } from "hjkit";
import { median } from "../measuring/median.js";
import type { Group } from "./group.js";

const CALLS = 100;
const SQUARE = { domain: { x: [0, 1], y: [0, 1] }, cells: 100 } as const;

const onSquare = (valueAt: (x: number, y: number) => number): Float64Array =>
  new Float64Array(101 ** 2).map((_, i) => valueAt(Math.floor(i / 101) / 100, (i % 101) / 100));

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** The median time from a call with a new parameter to the first step. */
async function startSeconds(): Promise<number> {
  const waits: number[] = [];
  let called = 0;
  const prepared = await prepare(
    {
      ...SQUARE,
      hamiltonian: "c * hypot(phi_x, phi_y)",
      initial: "hypot(x - 0.5, y - 0.5) - 0.2",
      parameters: { c: 1 },
      time: 0.01,
    },
    { onStep: ({ steps }) => steps || waits.push(performance.now() - called) },
  );
  for (let i = 0; i < CALLS; i++) {
    called = performance.now();
    await prepared.solve({ parameters: { c: 1 + i / CALLS } });
  }
  await prepared.close();
  return median(waits) / 1000;
}

/** Many short calls of a prepared problem beside one long one, each with its compiling; and many queries in one call. */
export const prepared: Group = async (size) => {
  const time = 30 * size.time;
  const flows = [0, 1e-3].map((drift) => ({
    u: onSquare((_, y) => y - 0.5 + drift),
    v: onSquare((x) => 0.5 - x),
  }));
  const turning = {
    ...SQUARE,
    front: "hypot(x - 0.5, y - 0.7) - 0.15",
    motion: { velocity: { x: "u", y: "v" } },
    parameters: flows[0],
    time,
  };
  const { points, stages } = (await solve(turning, { threads: 1 })).report;
  const rate = (work: () => Promise<unknown>) => async (): Promise<number> =>
    (points * stages) / (await secondsOf(work));
  async function inStretches(): Promise<void> {
    const own = await prepare({ ...turning, time: time / CALLS }, { threads: 1 });
    let front: Solution | undefined;
    for (let i = 0; i < CALLS; i++) front = await own.solve({ parameters: flows[i % 2], initial: front });
    await own.close();
  }

  const side = [-1, 1] as const;
  const ball = await solve({
    front: "hypot(x, y, z) - 0.5",
    domain: { x: side, y: side, z: side },
    cells: size.cells,
    time: 0,
  });
  const count = Math.ceil(5e6 * size.time);
  const places = new Float64Array(3 * count).map(
    (_, i) => 2 * ((i * Math.sqrt(2 + (i % 3) ** 2 + (i % 3) / 2)) % 1) - 1,
  );
  const long = "a front in arrays of velocity, one call";
  return {
    title:
      `a prepared problem on 101^2 nodes starts in ${(1000 * (await startSeconds())).toFixed(1)} ms with a new parameter; ` +
      `an update of query is the value and gradient at one of ${count} points among ${size.cells + 1}^3 nodes`,
    cases: [
      { name: long, measure: rate(() => solve(turning, { threads: 1 })) },
      { name: `the same in ${CALLS} calls with new arrays`, against: long, measure: rate(inStretches) },
      { name: "query", measure: async () => count / (await secondsOf(() => query(ball, places))) },
    ],
  };
};
