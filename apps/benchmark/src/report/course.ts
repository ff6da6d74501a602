import { hasExactAtEnd } from "@hjkit/problem/internal";
import { schemeNamed } from "hjkit";
import type { Slot } from "../measuring/cache.js";
import { scaled, type Counts } from "../measuring/grids.js";
import type { Study } from "../measuring/study.js";
import { limited, TooSlow } from "../measuring/time-limit.js";
import { referenceLevels, yardstickFor, type Yardstick } from "../measuring/yardstick.js";
import type { Setting } from "./task.js";

/** The grids that all schemes run on for one problem, and what their errors are measured against. */
export interface Course {
  readonly study: Study;
  readonly yardstick: Yardstick;
}

/** A run for a reference may take this many times as long as one that is measured. */
const PATIENCE = 20;
const FEWEST_LEVELS = 2;
/** Along any axis. */
const FEWEST_CELLS = 6;

/** About how many times as long a run takes on a grid twice as fine. */
export const growthOf = ({ problem }: Study): number => 2 ** (problem.axes.length + 1);

const mostLevels = ({ problem }: Study, quick: boolean): number =>
  (problem.axes.length === 1 ? 7 : 4) + (quick ? 0 : 2);

const doublings = (first: Counts, length: number): Counts[] =>
  Array.from({ length }, (_, level) => scaled(first, 2 ** level));

/** A forecast of how many grids a finer run within the limit can serve. */
async function affordableLevels(study: Study, seconds: number, most: number): Promise<number> {
  const scheme = schemeNamed(undefined, study.catalogue, study.problem);
  // With one more level the reference is this much dearer, since its step is also halved at least twice.
  const factor = 4 * growthOf(study) ** (referenceLevels(study) + 1);
  let levels = 1;
  for (const grid of doublings(study.grids[0], most - 1)) {
    const taken = await study.solve(scheme, grid).then(
      ({ report }) => report.seconds.solve,
      (error: unknown) => (error instanceof TooSlow ? Infinity : Promise.reject(error)),
    );
    if (factor * taken > seconds) break;
    levels++;
  }
  return Math.max(FEWEST_LEVELS, levels);
}

/** Grids of which the finest is half as fine, if there are any. */
function coarser(grids: readonly Counts[]): Counts[] | undefined {
  if (grids.length > FEWEST_LEVELS) return grids.slice(0, -1);
  const first = scaled(grids[0], 1 / 2);
  return Math.min(...Object.values(first)) < FEWEST_CELLS ? undefined : doublings(first, grids.length);
}

/**
 * Without an exact solution, the grids are coarsened until their reference keeps to its time limit.
 * @param slot keeps those grids, so that a report that resumes measures against the same reference.
 */
export async function courseFor(
  study: Study,
  { quick, runSeconds, signal }: Setting,
  slot: Slot<readonly Counts[]>,
): Promise<Course> {
  const [first] = study.grids;
  const most = mostLevels(study, quick);
  const seconds = PATIENCE * runSeconds;
  const patient = limited(study, seconds, signal);
  const on = async (grids: readonly Counts[]): Promise<Course> => ({
    study: { ...study, grids },
    yardstick: await yardstickFor({ ...patient, grids }),
  });
  async function firstInTime(grids: readonly Counts[]): Promise<Course> {
    try {
      return await on(grids);
    } catch (error) {
      const fewer = error instanceof TooSlow && coarser(grids);
      if (fewer) return firstInTime(fewer);
      throw error;
    }
  }
  if (hasExactAtEnd(study.problem)) return on(doublings(first, most));
  try {
    const kept = await slot.read();
    if (kept) return await on(kept);
    const course = await firstInTime(doublings(first, await affordableLevels(patient, seconds, most)));
    await slot.write(course.study.grids);
    return course;
  } catch (error) {
    const advice = error instanceof TooSlow ? "; raise --run-seconds" : "";
    throw new Error(`no reference solution: ${(error as Error).message}${advice}`, { cause: error });
  }
}
