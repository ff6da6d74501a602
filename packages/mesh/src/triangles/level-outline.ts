import { between, type Arc, type Outline } from "./outline.js";
import { pointLabel, type Extent, type Point } from "./triangulation.js";

type Level = (x: number, y: number) => number;

/** Normals that differ by more than this within one sampling cell mark a corner: the cosine of 25 degrees. */
const SMOOTH = 0.906;

/** A point of the contour, with the ends of the box that it lies on as bits. */
interface Mark {
  readonly point: Point;
  readonly sides: number;
  readonly isCorner?: boolean;
}

function root(level: Level, inside: Point, outside: Point): Point {
  for (let turn = 0; turn < 50; turn++) {
    const middle = between(inside, outside, 0.5);
    if (level(...middle) < 0) inside = middle;
    else outside = middle;
  }
  return outside;
}

function gradientOf(level: Level, [x, y]: Point, cell: Point): Point {
  const dx = 1e-6 * cell[0];
  const dy = 1e-6 * cell[1];
  return [(level(x + dx, y) - level(x - dx, y)) / (2 * dx), (level(x, y + dy) - level(x, y - dy)) / (2 * dy)];
}

/** Marching squares. A ring of samples beyond the box counts as outside, which closes the contour along the box. */
function contours(level: Level, axes: readonly Extent[], counts: readonly number[]): Mark[][] {
  // Inner samples are set off a little, so that none falls on a side at a round coordinate.
  const [xs, ys] = axes.map(({ lower, upper }, k) =>
    Array.from({ length: counts[k] + 3 }, (_, i) =>
      i <= 1 ? lower : i > counts[k] ? upper : lower + ((upper - lower) * (i - 0.937 - 0.05 * k)) / counts[k],
    ),
  );
  const rows = ys.length;
  const pointOf = (sample: number): Point => [xs[Math.floor(sample / rows)], ys[sample % rows]];
  const isBeyond = (sample: number): boolean =>
    sample < rows || sample >= (xs.length - 1) * rows || (sample + 1) % rows < 2;
  const inside = new Uint8Array(xs.length * rows).map((_, sample) => {
    const value = isBeyond(sample) ? 1 : level(...pointOf(sample));
    if (Number.isNaN(value))
      throw new RangeError(`the formula is not a number at ${pointLabel(pointOf(sample))}`);
    return Number(value < 0);
  });
  /** From one crossing, as its inner and outer sample, to the next. */
  const links = new Map<string, [number, number]>();
  for (let first = 0; first < inside.length - rows - 1; first++) {
    const ring = [first, first + rows, first + rows + 1, first + 1];
    for (let k = 0; k < 4; k++) {
      if (!inside[ring[k]] || inside[ring[(k + 1) % 4]]) continue;
      let last = k + 1;
      while (!inside[ring[(last + 1) % 4]]) last++;
      links.set([ring[k], ring[(k + 1) % 4]].join(), [ring[(last + 1) % 4], ring[last % 4]]);
    }
  }
  const loops: Mark[][] = [];
  for (const start of links.keys()) {
    const loop: Mark[] = [];
    for (let key = start, next; (next = links.get(key)); key = next.join()) {
      links.delete(key);
      const point = isBeyond(next[1]) ? pointOf(next[0]) : root(level, pointOf(next[0]), pointOf(next[1]));
      const ends = axes.flatMap(({ lower, upper }, k) => [point[k] === lower, point[k] === upper]);
      loop.push({ point, sides: ends.reduce((bits, on, i) => bits | (Number(on) << i), 0) });
    }
    loops.push(loop);
  }
  return loops;
}

/** Where the tangents at two successive points of the contour meet, if they turn sharply. */
function cornerBetween(level: Level, a: Point, b: Point, cell: Point): Point | undefined {
  const [m, n] = [a, b].map((point) => gradientOf(level, point, cell));
  if (!(m[0] * n[0] + m[1] * n[1] < SMOOTH * Math.hypot(...m) * Math.hypot(...n))) return undefined;
  const along = (n[0] * (b[0] - a[0]) + n[1] * (b[1] - a[1])) / (m[0] * n[1] - m[1] * n[0]);
  const step = [-m[1] * along, m[0] * along];
  return step.every((d, k) => Math.abs(d) < 4 * cell[k]) ? [a[0] + step[0], a[1] + step[1]] : undefined;
}

function arcThrough(level: Level, marks: readonly Mark[], cell: Point): Arc {
  const first = marks[0];
  const last = marks[marks.length - 1];
  if (marks.every(({ sides }) => sides & first.sides & last.sides))
    return { names: [], at: (s) => between(first.point, last.point, s) };
  return {
    names: ["region"],
    at(s) {
      const i = Math.min(Math.floor(s * (marks.length - 1)), marks.length - 2);
      let point = between(marks[i].point, marks[i + 1].point, s * (marks.length - 1) - i);
      for (let turn = 0; turn < 3 && s > 0 && s < 1; turn++) {
        const slope = gradientOf(level, point, cell);
        const step = slope.map((d) => (d * level(...point)) / (slope[0] ** 2 + slope[1] ** 2));
        if (step.every((d, k) => Math.abs(d) < cell[k] / 2)) point = [point[0] - step[0], point[1] - step[1]];
      }
      return point;
    },
  };
}

/**
 * The part of a box where a function is negative, with the boundary `region` where it is zero.
 * It is sampled on `counts` cells; a part or a hole that is smaller than one may be missed.
 */
export function levelOutline(level: Level, axes: readonly Extent[], counts: readonly number[]): Outline {
  const [width, height] = axes.map(({ lower, upper }, k) => (upper - lower) / counts[k]);
  const cell: Point = [width, height];
  const loops = contours(level, axes, counts).map((crossings) => {
    const around = <T>(ring: readonly T[], i: number): T => ring[(i + ring.length) % ring.length];
    const marks = crossings
      .filter(({ point }, i) =>
        point.some((x, k) => Math.abs(x - around(crossings, i + 1).point[k]) > 1e-9 * cell[k]),
      )
      .flatMap((mark, i, all): Mark[] => {
        const before = around(all, i - 1);
        const after = around(all, i + 1);
        const own = { ...mark, isCorner: (mark.sides & before.sides) !== (mark.sides & after.sides) };
        const corner = !(mark.sides | after.sides) && cornerBetween(level, mark.point, after.point, cell);
        return corner ? [own, { point: corner, sides: 0, isCorner: true }] : [own];
      });
    const corners = [...marks.keys()].filter((i) => marks[i].isCorner);
    const thirds = [0, 1, 2].map(
      (k) => ((corners[0] ?? 0) + Math.floor((k * marks.length) / 3)) % marks.length,
    );
    const cuts = corners.length > 1 ? corners : thirds.sort((a, b) => a - b);
    const twice = [...marks, ...marks];
    return cuts.map((from, i) =>
      arcThrough(level, twice.slice(from, (cuts[i + 1] ?? cuts[0] + marks.length) + 1), cell),
    );
  });
  if (!loops.length)
    throw new RangeError("the region is empty: the formula is nowhere negative in the domain");
  return loops;
}
