import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { buildBaseline } from "./c-program.js";
import { median } from "../measuring/median.js";
import { air3d } from "./air3d.js";
import { auto } from "./auto.js";
import { baselines } from "./baselines.js";
import { dg } from "./dg.js";
import { dimensions } from "./dimensions.js";
import { elementary } from "./elementary.js";
import { finiteVolume } from "./finite-volume.js";
import { flow } from "./flow.js";
import { gas } from "./gas.js";
import type { Case, Group, Size } from "./group.js";
import { prepared } from "./prepared.js";
import { ranks } from "./ranks.js";
import { surveys } from "./surveys.js";
import { threads } from "./threads.js";
import { travelTimes } from "./travel-times.js";
import { triangles } from "./triangles.js";

export const GROUPS: Readonly<Record<string, Group>> = {
  air3d,
  baselines,
  threads,
  ranks,
  dimensions,
  elementary,
  auto,
  prepared,
  dg,
  "finite-volume": finiteVolume,
  flow,
  gas,
  "travel-times": travelTimes,
  surveys,
  triangles,
};

export interface SpeedOptions extends Size {
  readonly rounds: number;
  /** The names of groups, with commas between them. Default: all. */
  readonly only?: string;
}

export interface SpeedRow {
  readonly name: string;
  /** One update is one node or cell in one stage. The median over the rounds. */
  readonly updatesPerSecond: number;
  /** The case that this one is measured against, and the median of their ratios in each round. */
  readonly against?: string;
  readonly ratio?: number;
  /** Its sums, products, quotients and roots a second, over the most that one core can do. */
  readonly ofPeak?: number;
}

export interface SpeedReport {
  readonly machine: string;
  /** What each group solves. */
  readonly titles: readonly string[];
  readonly rows: readonly SpeedRow[];
}

const PEAK = "peak arithmetic, where an update is one operation";

/** Times the cases turn and turn about. */
export async function measureSpeed(
  options: SpeedOptions,
  announce: (message: string) => void,
): Promise<SpeedReport> {
  const folder = await mkdtemp(join(tmpdir(), "hjkit-bench-"));
  try {
    const titles: string[] = [];
    const cases: Case[] = [];
    for (const name of options.only?.split(",") ?? Object.keys(GROUPS)) {
      const group = await GROUPS[name](options, folder);
      titles.push(group.title);
      cases.push(...group.cases);
    }
    if (cases.some(({ operations }) => operations)) {
      const peak = await buildBaseline("peak", folder);
      cases.push({ name: PEAK, measure: () => peak(Math.ceil(5e8 * options.time)) });
    }
    const rates = new Map(cases.map(({ name }) => [name, [] as number[]]));
    const ratesOf = (name: string): number[] => rates.get(name) as number[];
    for (let round = 1; round <= options.rounds; round++) {
      announce(`round ${round} of ${options.rounds}`);
      for (const { name, measure } of cases) ratesOf(name).push(await measure());
    }
    const ratioOf = (name: string, other: string): number =>
      median(ratesOf(name).map((rate, round) => rate / ratesOf(other)[round]));
    const rows = cases
      .filter(({ unlisted }) => !unlisted)
      .map(({ name, against, operations }) => ({
        name,
        updatesPerSecond: median(ratesOf(name)),
        ...(against && { against, ratio: ratioOf(name, against) }),
        ...(operations && { ofPeak: operations * ratioOf(name, PEAK) }),
      }));
    return { machine: `${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}`, titles, rows };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
