import type { EikonalProblem } from "@hjkit/contracts";
import { describePoint } from "@hjkit/contracts/internal";
import { InputError, run, type Solution } from "@hjkit/core";
import { shortestPath } from "@hjkit/sweeping";
import { isBuried, probeAt, type Rock, type Times } from "@hjkit/sweeping/shots";
import type { Job, Shots } from "./types.js";

/** The survey's medium with these sources, as a run of its own. */
export function solveFrom(job: Job, sources: EikonalProblem["sources"]): Promise<Solution & Times> {
  const { backend, precision, signal } = job.options;
  const problem = { ...(job.problem as EikonalProblem), survey: undefined, exact: undefined, sources };
  return run(problem, job.scheme, { backend, precision, signal, threads: 1 }, job.platform);
}

/** @throws InputError for a shot or a receiver in an obstacle. */
export function refuseBuried({ plan, problem }: Job, rock: Rock): void {
  for (const list of [plan.shots, plan.receivers])
    list.points.forEach((point, i) => {
      if (isBuried(rock, probeAt(rock, point, 2)))
        throw list.fault(
          i,
          `${describePoint(problem.axes, point)} lies in an obstacle, or the speed is 0 there`,
        );
    });
}

/** Each shot as a whole run, which suits any scheme and mesh. */
export async function oneByOne(job: Job): Promise<Shots> {
  const { plan, options, own } = job;
  const { shots, receivers } = plan;
  if ((options.threads ?? 1) !== 1)
    throw new InputError("only marching on a grid shares shots among threads; ranks can share any", {
      path: ["threads"],
    });
  const count = receivers.points.length;
  const time = new Float64Array(shots.points.length * count);
  const rays: number[][][] = [];
  const warnings = new Set<string>();
  const solveShot = (shot: number): Promise<Solution & Times> =>
    solveFrom(job, [{ point: shots.points[shot], start: 0, path: ["shots"] }]).catch((error: unknown) => {
      const isOfShot = error instanceof InputError && error.place?.path[0] === "shots";
      throw isOfShot ? shots.fault(shot, error.message.replace(/^shots: /, "")) : error;
    });
  let times = await solveShot(own[0] ?? 0);
  if (times.arrivals?.rock) refuseBuried(job, times.arrivals.rock);
  for (const [done, shot] of own.entries()) {
    if (done) times = await solveShot(shot);
    for (const warning of times.report.warnings ?? []) warnings.add(warning);
    for (const [i, point] of receivers.points.entries()) {
      const at = shot * count + i;
      try {
        time[at] = times.at(point);
      } catch (error) {
        throw error instanceof RangeError ? receivers.fault(i, error.message) : error;
      }
      if (options.rays) rays[at] = time[at] < Infinity ? shortestPath(times, point) : [];
    }
    options.onProgress?.({ shots: done + 1, fraction: (done + 1) / own.length });
  }
  return { time, rays, axes: times.axes, shape: times.shape, threads: 1, warnings: [...warnings] };
}
