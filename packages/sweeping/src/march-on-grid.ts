import {
  describePoint,
  gridOf,
  InputError,
  type Discretisation,
  type EikonalProblem,
  type Machine,
  type Precision,
  type Source,
} from "@hjkit/method";
import { resultOnGrid } from "./grid-result.js";
import { finalTimesOf } from "./marching/correction.js";
import { TimeField } from "./marching/field.js";
import { Front, marginOf } from "./marching/front.js";
import type { Origin } from "./marching/origins.js";
import { isBuried, probeAt } from "./marching/probe.js";
import type { Rock } from "./marching/rock.js";
import { NodeMedium, passesOn, type ArrivalProblem } from "./node-medium.js";
import { finishTimes } from "./passes.js";
import { surfaceOnGrid, timesNear } from "./surface-nodes.js";

const NODES_A_STEP = 2 ** 16;

export type GridOutcome = {
  latest: number;
  times: Float64Array;
  labels: Int32Array;
  origins: readonly Origin[];
};

export const cutOff = ({ path }: Source): InputError =>
  new InputError("obstacles, or a speed of 0, cut this source off from every node", { path });

export function refuseBuried({ axes, sources }: ArrivalProblem, rock: Rock): void {
  for (const source of sources)
    if ("point" in source && isBuried(rock, probeAt(rock, source.point, 2)))
      throw new InputError(
        `${describePoint(axes, source.point)} lies in an obstacle, or the speed is 0 there`,
        { path: source.path },
      );
}

/** Fast marching on a grid. Kernels evaluate the medium; the marching itself takes one node after another. */
export function marchOnGrid(problem: EikonalProblem, precision: Precision): Discretisation {
  const { sources, limit = Infinity } = problem;
  const grid = gridOf(problem.axes);
  const medium = new NodeMedium(problem, grid);

  function* march(machine: Machine, rock: Rock): Generator<number, GridOutcome> {
    refuseBuried(problem, rock);
    const near = sources.map((source, i) =>
      "surface" in source
        ? timesNear(surfaceOnGrid(source, i, { grid, rock, medium, machine }), problem, rock)
        : [],
    );
    const starts = sources.flatMap((source, i) =>
      "point" in source ? source.start : near[i].map(([, time]) => time),
    );
    const earliest = starts.reduce((a, b) => Math.min(a, b), starts[0] ?? 0);
    const front = new Front(rock);
    sources.forEach((source, i) => {
      for (const [node, time] of near[i]) front.addSurfaceNode(node, time - earliest);
      if ("point" in source ? !front.addPoint(source.point, source.start - earliest) : !near[i].length)
        throw cutOff(source);
    });
    while (front.advance(NODES_A_STEP, marginOf(rock, limit - earliest))) yield front.count / grid.size;
    const times = finalTimesOf(front);
    const origins = front.origins.all.map((origin) => ({ ...origin, start: origin.start + earliest }));
    return { latest: finishTimes(times, earliest, limit), times, labels: front.labels, origins };
  }

  return passesOn(medium, march, (rock, { times, labels, origins }) =>
    resultOnGrid(grid, new TimeField(rock, times, labels, origins), sources, precision, limit),
  );
}
