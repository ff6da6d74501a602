import { cornersAround, type Grid, type Precision, type Source } from "@hjkit/method";
import type { Arrivals, Times } from "./arrivals.js";
import { receiverAt, type TimeField } from "./marching/field.js";
import { distanceBetween, probeAt } from "./marching/probe.js";
import { longestSpacing, trimmed, type Rock } from "./marching/rock.js";
import { between, functionOf, lengthOf, moved, type Point } from "./medium.js";
import { footOf } from "./surfaces.js";

/** How many points of a line are looked at for each cell that it crosses. */
const SAMPLES_A_CELL = 4;

/** Linear between the open nodes, and infinite where those of an obstacle have half the weight. */
function slownessAt(rock: Rock, point: Point): number {
  const { nodes, weights } = probeAt(rock, point, 2);
  let sum = 0;
  let open = 0;
  nodes.forEach((node, i) => {
    if (rock.slowness[node] === Infinity) return;
    sum += weights[i] * rock.slowness[node];
    open += weights[i];
  });
  return open > 0.51 ? sum / open : Infinity;
}

/** The mean slowness along a short line. */
export function meanSlownessOn(rock: Rock, from: Point, to: Point): number {
  const step = between(from, to);
  const count =
    Math.ceil(SAMPLES_A_CELL * Math.max(...step.map((own, k) => Math.abs(own) / rock.rulers[k].spacing))) ||
    1;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += slownessAt(rock, moved(from, (i + 0.5) / count, step));
  return sum / count;
}

/** For a grid's times, which are these at the nodes of `rock`. */
export function arrivalsOnGrid(
  grid: Grid,
  rock: Rock,
  times: Float64Array,
  sources: readonly Source[],
): Arrivals {
  const reach = longestSpacing(rock);
  const surfaces = sources.flatMap((source) =>
    "surface" in source ? [[source.surface, source.start].map((given) => functionOf(given, grid))] : [],
  );
  return {
    rock,
    cell: Math.min(...grid.axes.map(({ spacing }) => spacing)),
    isSmooth: rock.isSmooth,
    points: sources.flatMap((source) =>
      "point" in source ? { place: source.point, start: source.start } : [],
    ),
    nodesNear(point) {
      const probe = probeAt(rock, point, grid.axes.length > 2 ? 4 : 6);
      const shift = between(probe.point, point);
      return probe.nodes.map((node, i) => ({ place: moved(probe.places[i], 1, shift), time: times[node] }));
    },
    timeAlong: (from, to) => distanceBetween(from, to) * meanSlownessOn(rock, from, to),
    heading: (_, gradient) => gradient,
    footOf(point, time) {
      const own = probeAt(rock, point, 2).point;
      for (const [surface, start] of surfaces) {
        if (Math.abs(surface.at(own)) > 3 * reach * lengthOf(surface.gradient(own))) continue;
        const foot = surface.at(own) ? footOf(surface, own, reach) : own;
        if (
          foot &&
          distanceBetween(foot, own) <= 1.5 * reach &&
          start.at(foot) <= time + 1e-9 * Math.abs(time)
        )
          return moved(point, 1, between(own, foot));
      }
      return undefined;
    },
  };
}

/** A field of times as a result. Those beyond the limit are infinite. */
export function resultOnGrid(
  grid: Grid,
  field: TimeField,
  sources: readonly Source[],
  precision: Precision,
  limit = Infinity,
): Times {
  const { rock, times } = field;
  const phi = trimmed(
    rock,
    times,
    precision === "f32" ? new Float32Array(grid.size) : new Float64Array(grid.size),
  );
  for (let i = 0; limit < Infinity && i < phi.length; i++) if (phi[i] > limit) phi[i] = Infinity;
  function receiverFor(point: Point): ReturnType<typeof receiverAt> {
    // This refuses a point outside the domain.
    cornersAround(grid, point);
    return receiverAt(rock, point);
  }
  const within = (time: number): number => (time <= limit ? time : Infinity);
  return {
    ...grid,
    fields: { phi },
    at: (point) => within(field.at(receiverFor(point))),
    gradient(point) {
      const receiver = receiverFor(point);
      if (within(field.at(receiver)) < Infinity) return field.gradient(receiver);
      throw new RangeError(`the value at [${point.join(", ")}] is Infinity, so it has no gradient`);
    },
    arrivals: arrivalsOnGrid(grid, rock, times, sources),
  };
}
