import type { EikonalProblem, SurveyPlan } from "@hjkit/contracts";
import { InputError } from "@hjkit/core";
import { shortestPath } from "@hjkit/sweeping";
import { link, resultOnGrid, trimmed, type Rock, type SharedShoot } from "@hjkit/sweeping/shots";
import { refuseBuried, solveFrom } from "./one-by-one.js";
import { bufferFor, teamFor, type Team } from "./team.js";
import type { Job, Shots } from "./types.js";

/** A thread repays its start from this many nodes of all its shots. */
const NODES_A_THREAD = 2 ** 20;
/** About how many nodes a thread marches between two reports of progress. */
const NODES_A_BATCH = 2 ** 21;
const MOST_SHOTS_A_BATCH = 32;
/** What a thread needs for each node. */
const BYTES_A_NODE = 64;

function threadsFor({ options, platform, workerModule, own }: Job, nodes: number): number {
  const { threads, rays, ranks } = options;
  const obstacle = rays
    ? "rays are traced on one thread"
    : workerModule
      ? ""
      : "a survey's threads need Node";
  if (obstacle && (threads ?? 1) > 1) throw new InputError(obstacle, { path: ["threads"] });
  const repaid = Math.min(
    (platform.cores ?? 1) / (ranks?.sharing.cores ?? 1),
    (own.length * nodes) / NODES_A_THREAD,
    (platform.memory ?? Infinity) / (2 * BYTES_A_NODE * nodes * (ranks?.sharing.memory ?? 1)),
  );
  return obstacle ? 1 : Math.max(1, Math.min(threads ?? Math.floor(repaid), own.length));
}

function tallied({ shots, receivers, observed }: SurveyPlan): SharedShoot["picks"] {
  if (!observed) return undefined;
  const [counts, sums] = [0, 1].map(() => new Float64Array(shots.points.length * receivers.points.length));
  for (let i = 0; i < observed.time.length; i++) {
    const at = observed.shot[i] * receivers.points.length + observed.receiver[i];
    counts[at]++;
    sums[at] += observed.time[i];
  }
  return { counts, sums };
}

function shootOf({ plan, problem }: Job, rock: Rock, threads: number): SharedShoot {
  const nodes = rock.slowness.length;
  const reals = (length: number): Float64Array => new Float64Array(bufferFor(threads, 8 * length));
  const slots = threads * Math.min(Math.ceil(NODES_A_BATCH / nodes), MOST_SHOTS_A_BATCH);
  const slowness = threads > 1 ? reals(nodes) : rock.slowness;
  if (threads > 1) slowness.set(rock.slowness);
  return {
    rock: { ...rock, slowness },
    shots: plan.shots.points,
    receivers: plan.receivers.points,
    limit: (problem as EikonalProblem).limit ?? Infinity,
    times: reals(plan.shots.points.length * plan.receivers.points.length),
    picks: tallied(plan),
    batch: new Int32Array(bufferFor(threads, 4 * slots)),
    gradients: plan.observed && reals(slots * nodes),
  };
}

/** The shots of marching on a grid. The medium is evaluated once, and the result does not depend on the threads. */
export async function marched(job: Job): Promise<Shots> {
  const { options, own } = job;
  const grid = await solveFrom(job, []);
  const rock = grid.arrivals?.rock as Rock;
  refuseBuried(job, rock);
  const nodes = rock.slowness.length;
  const threads = threadsFor(job, nodes);
  const shoot = shootOf(job, rock, threads);
  const { batch, gradients, receivers, shots, times } = shoot;
  const rays: number[][][] = [];

  function alone(): Team {
    const [fire] = link(shoot, (shot, field) => {
      if (!options.rays) return;
      const result = resultOnGrid(
        grid,
        field,
        [{ point: shots[shot], start: 0, path: ["shots", shot] }],
        "f64",
      );
      receivers.forEach((point, i) => {
        const at = shot * receivers.length + i;
        rays[at] = times[at] < Infinity ? shortestPath(result, point) : [];
      });
    }).routines;
    return {
      fire: (count) => batch.subarray(0, count).forEach((_, slot) => fire(slot)),
      close: async () => {},
    };
  }

  const bySlowness = new Float64Array(gradients ? nodes : 0);
  const team = threads > 1 ? await teamFor(shoot, threads, job) : alone();
  try {
    for (let done = 0; done < own.length;) {
      options.signal?.throwIfAborted();
      const next = own.slice(done, done + batch.length);
      batch.set(next);
      team.fire(next.length);
      for (let slot = 0; gradients && slot < next.length; slot++)
        for (let node = 0; node < nodes; node++) bySlowness[node] += gradients[slot * nodes + node];
      done += next.length;
      options.onProgress?.({ shots: done, fraction: done / own.length });
      // A signal is heard only between tasks.
      if (options.signal) await new Promise((resolve) => setTimeout(resolve));
    }
  } finally {
    await team.close();
  }
  const bySpeed = bySlowness.map((derivative, node) => derivative && -derivative * rock.slowness[node] ** 2);
  return {
    time: Float64Array.from(times),
    gradient: gradients && trimmed(rock, bySpeed, new Float64Array(grid.size)),
    rays,
    axes: grid.axes,
    shape: grid.shape,
    threads,
    warnings: grid.report.warnings ?? [],
  };
}
