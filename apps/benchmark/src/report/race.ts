import { suits } from "@hjkit/core/internal";
import { builtIn, InputError, type Scheme } from "hjkit";
import { timeSchemes, type Entry } from "../compare/compare.js";
import { contenders } from "../measuring/contenders.js";
import { cellsOf } from "../measuring/grids.js";
import { openStudy } from "../measuring/study.js";
import { limited } from "../measuring/time-limit.js";
import { floorOf, NORMS, type Reference } from "../measuring/yardstick.js";
import { courseFor, growthOf, type Course } from "./course.js";
import { cachedTask, type Setting, type Task } from "./task.js";

/** One scheme's errors and times on one problem. */
export interface Lane extends Entry {
  readonly reference: Reference;
}

/** Errors under this are mostly rounding. */
export const ROUNDING = 1e-12;

async function laneOf({ study, yardstick }: Course, scheme: Scheme, setting: Setting): Promise<Lane> {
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
  const timed = limited({ ...study, grids }, runSeconds, signal);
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
  const { catalogue, caches, engine, machine, quick, runSeconds } = setting;
  const study = await openStudy(name, { ...engine, levels: 1 });
  const { problem } = study;
  const subject = { name, definition, engine, machine, quick, runSeconds };

  let prepared: Promise<Course> | undefined;
  const course = (): Promise<Course> =>
    (prepared ??= courseFor(study, setting, caches.builtIn.slot(`grids ${name}`, subject)));

  function named(words: string): Scheme[] {
    try {
      return contenders(catalogue, [words], problem);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }
  const schemes = (asked?.flatMap(named) ?? contenders(catalogue)).filter((scheme) => suits(scheme, problem));
  const ours = new Set([...builtIn().schemes, ...builtIn().parts].map((entry) => entry.name));
  return Promise.all(
    [...new Map(schemes.map((scheme) => [scheme.name, scheme])).values()].map((scheme) => {
      const cache = scheme.name.split("+").every((word) => ours.has(word)) ? caches.builtIn : caches.plugins;
      const slot = cache.slot<Lane>(`race ${name} ${scheme.name}`, { ...subject, scheme: scheme.name });
      return cachedTask(`${scheme.name} on ${name}`, slot, async () =>
        laneOf(await course(), scheme, setting),
      );
    }),
  );
}
