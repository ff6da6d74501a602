import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { roughMedium, type RoughMedium } from "@hjkit/benchmark-suite/internal";
import { shortestPath, solve, type SolveOptions, type Solution } from "hjkit";
import type { fastMarcher } from "../measuring/scikit-fmm.js";

/** How many times finer the reference is. */
const FINER = 6;
const SAMPLES_A_LEG = 8;
const RAYS = 6;

export const MEDIA_FAULTS = ["tooEarly", "falseMinimum", "notReciprocal", "badRay"] as const;

/** What one rough medium showed. */
export interface MediumAudit extends Record<(typeof MEDIA_FAULTS)[number], boolean> {
  readonly seed: number;
  readonly family: string;
  /** The mean difference of its rays' times from the solution's, over the mean time. */
  readonly rayGap: number;
  /** Our mean error and scikit-fmm's, over the mean time. */
  readonly errors?: { readonly own: number; readonly theirs: number };
}

const meanOf = (values: Float64Array | Float32Array | number[]): number =>
  Float64Array.from(values).reduce((a, b) => a + b) / values.length;

function sampled({ cells: [across, up], speed }: RoughMedium, finer: number): Float64Array {
  const column = up * finer + 1;
  return new Float64Array((across * finer + 1) * column).map((_, i) =>
    speed(Math.floor(i / column) / (across * finer), (i % column) / (up * finer)),
  );
}

/** With the speed of the nearest node. */
function timeAlong(path: readonly number[][], { cells }: RoughMedium, speeds: Float64Array): number {
  let time = 0;
  path.slice(1).forEach((to, leg) => {
    const from = path[leg];
    for (let i = 0; i < SAMPLES_A_LEG; i++) {
      const [x, y] = cells.map((count, k) =>
        Math.round(count * (from[k] + ((i + 0.5) / SAMPLES_A_LEG) * (to[k] - from[k]))),
      );
      time += Math.hypot(to[0] - from[0], to[1] - from[1]) / SAMPLES_A_LEG / speeds[x * (cells[1] + 1) + y];
    }
  });
  return time;
}

async function errorsOf(
  medium: RoughMedium,
  { values }: Solution,
  { marcher, folder }: Reference,
): Promise<MediumAudit["errors"]> {
  const [speed, out] = ["speed", "times"].map((name) => join(folder, name));
  async function theirsOn(finer: number): Promise<Float64Array> {
    const shape = medium.cells.map((count) => count * finer + 1);
    await writeFile(speed, sampled(medium, finer));
    await marcher.run({ speed, shape, shots: [medium.ends[0].map((index) => index * finer)], out });
    const times = new Float64Array(new Uint8Array(await readFile(out)).buffer);
    const column = medium.cells[1] + 1;
    return Float64Array.from(
      values,
      (_, i) => times[finer * (Math.floor(i / column) * shape[1] + (i % column))],
    );
  }
  const reference = await theirsOn(FINER);
  const errorOf = (times: ArrayLike<number>): number =>
    meanOf(reference.map((time, i) => Math.abs(time - times[i]))) / meanOf(reference);
  return { own: errorOf(values), theirs: errorOf(await theirsOn(1)) };
}

/** scikit-fmm, and a folder for its files. */
export interface Reference {
  readonly marcher: ReturnType<typeof fastMarcher>;
  readonly folder: string;
}

/** Holds the times in a rough medium to what is true of all first arrivals. */
export async function auditMedium(
  seed: number,
  options: SolveOptions,
  reference?: Reference,
): Promise<MediumAudit> {
  const medium = roughMedium(seed);
  const { cells, family } = medium;
  const column = cells[1] + 1;
  const speed = sampled(medium, 1);
  const [source, other] = medium.ends.map((end) => end.map((index, k) => index / cells[k]));
  const from = (point: number[]): Promise<Solution> =>
    solve(
      { speed, sources: [{ point }], domain: { x: [0, 1], y: [0, 1] }, cells: { x: cells[0], y: cells[1] } },
      { ...options, estimate: true },
    );
  const [times, back] = [await from(source), await from(other)];
  const { values } = times;
  const placeOf = (i: number): number[] => [Math.floor(i / column) / cells[0], (i % column) / cells[1]];
  const distanceOf = ([x, y]: readonly number[]): number => Math.hypot(x - source[0], y - source[1]);
  const top = speed.reduce((a, b) => Math.max(a, b));
  const neighbours = (i: number): number[] =>
    [i - column, i + column, i % column ? i - 1 : -1, (i + 1) % column ? i + 1 : -1].filter(
      (j) => j in values,
    );
  const [bound, otherBound] = [times, back].map(({ report }) => report.estimate?.linf ?? 0);
  const gaps = Array.from({ length: RAYS }, (_, i) => {
    const to = placeOf((seed * 7919 + i * 104729) % values.length);
    try {
      const path = shortestPath(times, to);
      return distanceOf(path[0]) < 1e-9 ? Math.abs(timeAlong(path, medium, speed) - times.at(to)) : Infinity;
    } catch {
      return Infinity;
    }
  });
  return {
    seed,
    family,
    tooEarly: values.some((time, i) => time < ((1 - 1e-9) * distanceOf(placeOf(i))) / top),
    falseMinimum: values.some((time, i) => time > 0 && neighbours(i).every((j) => values[j] >= time)),
    notReciprocal: !(Math.abs(times.at(other) - back.at(source)) <= Math.max(bound, otherBound)),
    badRay: gaps.some((gap) => !(gap <= bound)),
    rayGap: meanOf(gaps) / meanOf(values),
    errors: reference && (await errorsOf(medium, times, reference)),
  };
}
