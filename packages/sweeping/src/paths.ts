import { describePoint, InputError, type Sampled } from "@hjkit/method";
import type { Arrivals, Times } from "./arrivals.js";
import { arrivalsOnGrid } from "./grid-result.js";
import { padded, rockOf } from "./marching/rock.js";
import { between, lengthOf, moved, type Point } from "./medium.js";

/** A place on a ray, with the time there. */
interface Stop {
  readonly place: Point;
  readonly time: number;
}

/** In cells: from this near a point, the ray goes straight to it if that takes no longer than the times say. */
const HOME = 1.5;
const LEEWAY = 1.1;

/** Traces a ray backwards. Every step leads to an earlier time, and from a node an earlier one is always in reach. */
class Tracer {
  constructor(
    private readonly times: Sampled,
    private readonly arrivals: Arrivals,
  ) {}

  /** The source, if it is only a straight line away. `isStuck` widens what counts as that. */
  sourceFrom({ place, time }: Stop, isStuck: boolean): Point | undefined {
    const { arrivals } = this;
    const { axes } = this.times;
    const longest = Math.max(...axes.map(({ spacing }) => spacing), arrivals.cell);
    for (const source of arrivals.points) {
      const image = axes.map(({ periodic, lower, upper }, k) =>
        periodic
          ? source.place[k] + (upper - lower) * Math.round((place[k] - source.place[k]) / (upper - lower))
          : source.place[k],
      );
      const distance = lengthOf(between(place, image));
      if (
        distance > (isStuck ? this.reachAt(place) : HOME * longest) ||
        source.start > time + 1e-9 * Math.abs(time)
      )
        continue;
      if (isStuck || arrivals.timeAlong(image, place) <= LEEWAY * (time - source.start)) return image;
    }
    const foot = arrivals.footOf(place, time);
    return foot && (isStuck || arrivals.timeAlong(foot, place) < Infinity) ? foot : undefined;
  }

  /** The next stop towards the source. */
  stepFrom(stop: Stop, mayGlide: boolean): Stop | undefined {
    const { arrivals } = this;
    const isEarlier = (next?: Stop): next is Stop =>
      next !== undefined && next.time < stop.time - 1e-13 * Math.abs(stop.time);
    const glides = mayGlide
      ? (arrivals.isSmooth ? [0.5] : [0.5, 1]).map((cells) => this.glide(stop.place, cells * arrivals.cell))
      : [];
    if (arrivals.isSmooth && isEarlier(glides[0])) return glides[0];
    // The best step gains the most on the times for what it costs. Along an interface the gradient's does not.
    const rated = [...glides, ...arrivals.nodesNear(stop.place)]
      .filter(isEarlier)
      .map((next) => ({ next, cost: arrivals.timeAlong(next.place, stop.place) / (stop.time - next.time) }));
    const best = rated.reduce((a, b) => (b.cost < a.cost ? b : a), rated[0]);
    if (best?.cost < Infinity) return best.next;
    // On an obstacle's surface no line is clear of it. The nearest node is then the way off.
    const nearness = ({ place }: Stop): number => lengthOf(between(place, stop.place));
    const [nearest] = arrivals
      .nodesNear(stop.place)
      .filter(({ time }) => time < Infinity)
      .sort((a, b) => nearness(a) - nearness(b));
    return nearest && nearness(nearest) > 1e-6 * arrivals.cell ? nearest : undefined;
  }

  private reachAt(place: Point): number {
    return Math.max(...this.arrivals.nodesNear(place).map((node) => lengthOf(between(place, node.place))));
  }

  /** A step of this length against the wave, by the midpoint rule. */
  private glide(from: Point, length: number): Stop | undefined {
    const middle = this.against(from, from, length / 2);
    const next = middle && this.against(from, middle.place, length);
    return next && lengthOf(between(from, next.place)) > length / 10 ? next : undefined;
  }

  private against(from: Point, at: Point, length: number): Stop | undefined {
    const { times } = this;
    try {
      const heading = this.arrivals.heading(at, times.gradient(at));
      const place = moved(from, -length / lengthOf(heading), heading).map((x, k) => {
        const { periodic, lower, upper } = times.axes[k];
        return periodic ? x : Math.min(Math.max(x, lower), upper);
      });
      return { place, time: times.at(place) };
    } catch (error) {
      // There is no gradient where nothing arrives, and no value beyond a mesh.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }
}

/** For times that no travel-time scheme has made, such as a steady state: an even medium, with the least as its source. */
function plainArrivals(times: Sampled): Arrivals {
  if (times.triangles)
    throw new InputError("on triangles, a path is traced only through the times of a problem with `speed`");
  const [values] = Object.values(times.fields);
  const rock = rockOf(
    times,
    values.map((time) => (time < Infinity ? 1 : Infinity)),
  );
  return { ...arrivalsOnGrid(times, rock, padded(rock.rulers, values, Infinity), []), isSmooth: true };
}

/** The points between two, and the second, at most `longest` apart. */
function legFrom(from: Point, to: Point, longest: number): number[][] {
  const step = between(from, to);
  const count = Math.ceil(lengthOf(step) / longest - 1e-9);
  return Array.from({ length: count }, (_, i) =>
    i + 1 === count ? [...to] : moved(from, (i + 1) / count, step),
  );
}

/**
 * The quickest path to a point, traced back through its travel times. It lists points at most a cell apart, from
 * a source to `to`. Across a periodic end it goes on beyond the domain.
 * @throws InputError if no wave arrives there, or no path to a source is found.
 */
export function shortestPath(times: Sampled, to: readonly number[]): number[][] {
  const known = (times as Times).arrivals;
  const arrivals = known ?? plainArrivals(times);
  let stop: Stop = { place: to, time: times.at(to) };
  if (stop.time === Infinity) throw new InputError(`no path leads to ${describePoint(times.axes, to)}`);
  const tracer = new Tracer(times, arrivals);
  const path = [[...to]];
  let least = stop.time;
  let source = tracer.sourceFrom(stop, false);
  for (let steps = 0; !source; steps++) {
    // After a step back in time, only nodes are taken until that is made good. So no loop can repeat.
    const next = steps < 20 * times.size ? tracer.stepFrom(stop, stop.time <= least) : undefined;
    if (!next) break;
    path.push(...legFrom(stop.place, next.place, arrivals.cell));
    stop = next;
    least = Math.min(least, stop.time);
    source = tracer.sourceFrom(stop, false);
  }
  source ??= known ? tracer.sourceFrom(stop, true) : stop.place;
  if (!source)
    throw new InputError(
      `the path to ${describePoint(times.axes, to)} ends at ${describePoint(times.axes, stop.place)}, where there is no source`,
    );
  return [...path, ...legFrom(stop.place, source, arrivals.cell)].reverse();
}
