import { brief } from "@hjkit/contracts/internal";
import type { Sampled } from "@hjkit/core";
import { shortestPath } from "hjkit";
import type { Exact } from "./fields.js";
import type { Outline, Reading } from "./messages.js";
import type { Posed } from "./pose.js";
import type { Run } from "./run.js";

type Point = readonly number[];

const ENDS = {
  target: "reaches the target at",
  obstacle: "meets an obstacle at",
  domain: "leaves the domain at",
  time: "is outside the target until",
};

/** What a click starts in this problem. */
export function pathKindOf({ problem }: Posed): Outline["path"] {
  if (problem.axes.length === 1) return undefined;
  if ("sources" in problem) return "ray";
  return "reachability" in problem && problem.reachability?.game.direction === "backward"
    ? "trajectory"
    : undefined;
}

function pathFrom({ posed, game, solution }: Run, point: Point): Reading {
  const kind = pathKindOf(posed);
  if (!kind) return {};
  if (!solution) return { remark: `the ${kind} follows once the run has ended` };
  if (!game) {
    const path = shortestPath(solution, point);
    const length = path
      .slice(1)
      .reduce((sum, to, i) => sum + Math.hypot(...to.map((x, k) => x - path[i][k])), 0);
    return { path, remark: `the ray is ${brief(Number(length.toPrecision(4)))} long` };
  }
  const { states, times, end } = game.trajectory(point);
  return {
    path: states,
    remark: `the trajectory ${ENDS[end]} t = ${brief(Number(times[times.length - 1].toPrecision(3)))}`,
  };
}

/** The value at a point, and the optimal trajectory or the ray that belongs to it. */
export function readAt(run: Run, field: Sampled, point: Point, exact?: Exact): Reading {
  let reading: Reading = {};
  try {
    reading = { value: field.at(point), exact: exact?.(point) };
    return { ...reading, ...pathFrom(run, point) };
  } catch (error) {
    return { ...reading, remark: (error as Error).message };
  }
}
