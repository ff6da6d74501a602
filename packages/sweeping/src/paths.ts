import { cornersAround, describePoint, InputError, nodeAt, type Sampled } from "@hjkit/method";
import { between, lengthOf, moved, within, type Point } from "./medium.js";
import { widened } from "./surfaces.js";

/** The earliest node among the nearest one and its neighbours along the axes. */
function earliestNeighbour(times: Sampled, point: Point): Point {
  const [values] = Object.values(times.fields);
  const [nearest] = cornersAround(times, point).sort(
    (a, b) => Math.min(...b.nearness) - Math.min(...a.nearness),
  );
  const steps = point.map((_, axis) => point.map((_, k) => Number(k === axis)));
  const neighbours = steps.flatMap((reach) => [...widened(times, [nearest.index], reach)]);
  return nodeAt(
    times,
    neighbours.reduce((a, b) => (values[b] < values[a] ? b : a)),
  );
}

/**
 * The quickest path to a point, traced back through its travel times. It lists points at most a cell apart, from
 * the source to `to`.
 * @throws InputError if no wave arrives there.
 */
export function shortestPath(times: Sampled, to: readonly number[]): number[][] {
  if (times.triangles) throw new InputError("a path is traced on a grid, and these times are on triangles");
  let point = to;
  let time = times.at(to);
  if (time === Infinity) throw new InputError(`no path leads to ${describePoint(times.axes, to)}`);
  const longest = Math.min(...times.axes.map(({ spacing }) => spacing)) / 2;

  /** A step from `point` down the gradient at `at`. */
  function descend(at: Point, length: number): Point {
    const gradient = times.at(at) < Infinity ? times.gradient(at) : [0];
    return lengthOf(gradient) ? within(times, moved(point, -length / lengthOf(gradient), gradient)) : point;
  }

  function* candidates(): Generator<Point> {
    for (let length = longest; length > longest / 1e4; length /= 2) {
      const next = descend(descend(point, length / 2), length);
      if (lengthOf(between(point, next)) > length / 10) yield next;
      // Along an obstacle or a ridge the gradient may point nowhere useful, but some neighbour is always earlier.
      if (length === longest / 2) yield earliestNeighbour(times, point);
    }
  }

  const path = [[...to]];
  for (let moving = true; moving;) {
    if (path.length > 20 * times.size)
      throw new RangeError("the path does not end: these are not travel times");
    moving = false;
    for (const next of candidates()) {
      const earlier = times.at(next);
      if (!(earlier < time - 1e-13 * Math.abs(time))) continue;
      [point, time, moving] = [next, earlier, true];
      path.push([...next]);
      break;
    }
  }
  return path.reverse();
}
