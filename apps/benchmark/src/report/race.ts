import type { RunOptions } from "@hjkit/core";
import { builtIn, InputError, type Scheme } from "hjkit";
import { timeSchemes, type Entry } from "../compare.js";
import { applies, contenders } from "../contenders.js";
import { cellsOf, gridsFor, scaled, type Counts } from "../grids.js";
import { openStudy, type Study } from "../study.js";
import {
  floorOf,
  isKnown,
  NORMS,
  referenceLevels,
  yardstickFor,
  type Reference,
  type Yardstick,
} from "../yardstick.js";
import { cachedTask, type Setting, type Task } from "./task.js";
import { TooSlow, within } from "./time-limit.js";

/** One scheme's errors and times on one problem. */
export interface Lane extends Entry {
  readonly reference: Reference;
}

/** Errors under this are mostly rounding. */
export const ROUNDING = 1e-12;
/** A run for a reference may take this many times as long as one that is measured. */
const PATIENCE = 20;

/** About how many times as long a run takes on a grid twice as fine. */
const growthOf = ({ problem }: Study): number => 2 ** (problem.axes.length + 1);

const mostLevels = ({ problem }: Study, quick: boolean): number =>
  (problem.axes.length === 1 ? 7 : 4) + (quick ? 0 : 2);

const limited = (study: Study, limit: () => RunOptions): Study => ({
  ...study,
  solve: (scheme, grid, options) => study.solve(scheme, grid, { ...options, ...limit() }),
});

/** Without an exact solution: on how many grids errors can be measured against a finer run that is affordable. */
async function affordableLevels(
  study: Study,
  first: Counts,
  { runSeconds, quick, signal }: Setting,
): Promise<number> {
  const beyond = referenceLevels(study);
  let levels = 1;
  for (; levels < mostLevels(study, quick); levels++) {
    const limit = within(PATIENCE * runSeconds, signal);
    const { report } = await study.solve(study.ownScheme(), scaled(first, 2 ** (levels - 1)), limit);
    // The reference is this many doublings on, and its step is halved at least twice.
    if (4 * report.seconds.solve * growthOf(study) ** (beyond + 1) > PATIENCE * runSeconds) break;
  }
  return Math.max(2, levels);
}

async function laneOf(study: Study, scheme: Scheme, yardstick: Yardstick, setting: Setting): Promise<Lane> {
  const { engine, runSeconds, signal } = setting;
  const { reference } = yardstick;
  function wantsFiner({ runs }: Entry): boolean {
    const { errors, seconds } = runs[runs.length - 1];
    return (
      runs.length < study.grids.length &&
      seconds.solve * growthOf(study) <= runSeconds &&
      NORMS.some((norm) => errors[norm] > Math.max(ROUNDING, floorOf(reference, norm)))
    );
  }
  const grids = study.grids.slice(0, 1);
  const timed = limited({ ...study, grids }, () => within(runSeconds, signal));
  const [entry] = await timeSchemes(timed, [scheme], yardstick, engine, wantsFiner, () => {}).catch(
    ({ name, message }: Error): Entry[] => {
      const failures = [{ cells: cellsOf(grids[0]), refused: name === "InputError", reason: message }];
      return [{ scheme: scheme.name, order: scheme.order, runs: [], failures }];
    },
  );
  // A run that was cut off by the report's end is no failure of the scheme.
  signal.throwIfAborted();
  return { ...entry, reference };
}

/** A task for each scheme that applies to a built-in problem. Each refines its grid while the time limit allows. */
export async function raceTasks(
  name: string,
  definition: unknown,
  setting: Setting,
  asked?: readonly string[],
): Promise<Task<Lane>[]> {
  const { catalogue, caches, engine, machine, quick, runSeconds, signal } = setting;
  const study = await openStudy(name, { ...engine, levels: 1 });
  const { problem } = study;
  const subject = { name, definition, engine, machine, quick, runSeconds };

  let prepared: Promise<[Study, Yardstick]> | undefined;
  async function prepare(): Promise<[Study, Yardstick]> {
    const [first] = study.grids;
    // Kept, so that a report that resumes measures against the same reference.
    const slot = caches.builtIn.slot<number>(`levels ${name}`, subject);
    let levels = isKnown(study) ? mostLevels(study, quick) : await slot.read();
    if (levels === undefined) await slot.write((levels = await affordableLevels(study, first, setting)));
    const refined = { ...study, grids: gridsFor(problem.axes, { cells: [cellsOf(first)], levels }) };
    return [refined, await yardstickFor(limited(refined, () => within(PATIENCE * runSeconds, signal)))];
  }
  const preparedOnce = (): Promise<[Study, Yardstick]> =>
    (prepared ??= prepare().catch((error: Error) => {
      const advice = error instanceof TooSlow ? "; raise --run-seconds" : "";
      throw new Error(`no reference solution: ${error.message}${advice}`, { cause: error });
    }));

  function named(words: string): Scheme[] {
    try {
      return contenders(catalogue, [words], problem);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }
  const schemes = (asked?.flatMap(named) ?? contenders(catalogue)).filter((scheme) =>
    applies(scheme, problem),
  );
  const ours = new Set([...builtIn().schemes, ...builtIn().parts].map((entry) => entry.name));
  return Promise.all(
    [...new Map(schemes.map((scheme) => [scheme.name, scheme])).values()].map((scheme) => {
      const cache = scheme.name.split("+").every((word) => ours.has(word)) ? caches.builtIn : caches.plugins;
      const slot = cache.slot<Lane>(`race ${name} ${scheme.name}`, { ...subject, scheme: scheme.name });
      return cachedTask(`${scheme.name} on ${name}`, slot, async () => {
        const [refined, yardstick] = await preparedOnce();
        return laneOf(refined, scheme, yardstick, setting);
      });
    }),
  );
}
