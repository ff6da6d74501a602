import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { problems } from "@hjkit/benchmark-suite";
import { runApart, type Timing } from "./apart.js";
import type { Case, Group } from "./group.js";

const BACKENDS = ["wasm", "native", "js"] as const;

/** The seconds that `auto` may take, where the best back end takes `best`. */
const allowance = (best: number): number => 1.3 * best + 0.2;

/** Every built-in problem as it stands, in a new process and with no kernel in the cache. */
export const auto: Group = async (_, folder) => {
  const cases = problems.flatMap(({ name: problem }): Case[] => {
    const time = async (
      backend: "auto" | (typeof BACKENDS)[number],
      limit?: number,
    ): Promise<Timing | undefined> =>
      runApart({ problem, options: { backend } }, { limit, cache: await mkdtemp(join(folder, "cache-")) });
    let chosen: Timing;
    const rate = (seconds: number): number => (chosen.report.points * chosen.report.stages) / seconds;
    const against = `${problem}, its allowance`;
    async function measureAuto(): Promise<number> {
      chosen = (await time("auto")) as Timing;
      return rate(chosen.seconds);
    }
    async function measureAllowance(): Promise<number> {
      let best = chosen.seconds;
      for (const backend of BACKENDS.filter((other) => other !== chosen.report.backend))
        best = Math.min(best, (await time(backend, best))?.seconds ?? best);
      return rate(allowance(best));
    }
    return [
      { name: `${problem}, auto`, against, measure: measureAuto },
      { name: against, measure: measureAllowance, unlisted: true },
    ];
  });
  return {
    title: "whole solves with auto, against an allowance of 1.3 times the best back end's time plus 0.2 s",
    cases,
  };
};
