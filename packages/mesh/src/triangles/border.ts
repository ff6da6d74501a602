import { between, type Arc, type Outline } from "./outline.js";
import type { Extent, Point } from "./triangulation.js";

/** The wanted length of edges near a point. */
export type Size = (x: number, y: number) => number;

/** A boundary edge, from one point to another, as the stretch of its arc between two parameters. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly arc: Arc;
  readonly span: readonly [number, number];
}

/** A curved boundary turns by at most this much, in radians, along one edge. */
const MOST_TURN = 0.55;
/** Between sides that meet at less than this, Delaunay refinement cannot keep a bound on the angles. */
const SHARP = Math.PI / 3 - 1e-6;

const distance = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

function turnAt(a: Point, b: Point, c: Point): number {
  const u = [b[0] - a[0], b[1] - a[1]];
  const v = [c[0] - b[0], c[1] - b[1]];
  return Math.abs(Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]));
}

/** The parameters that cut an arc into edges of the wanted size, with both ends. */
function cutsOf(arc: Arc, size: Size): number[] {
  const samples = [{ s: 0, edges: 0 }];
  function measure(from: number, to: number, depth: number): void {
    const [a, b, c] = [from, (from + to) / 2, to].map((s) => arc.at(s));
    const edges = distance(a, c) / size(...b);
    if (depth < 4 || edges > 0.25) {
      measure(from, (from + to) / 2, depth + 1);
      measure((from + to) / 2, to, depth + 1);
    } else
      samples.push({
        s: to,
        edges: samples[samples.length - 1].edges + Math.max(edges, (2 * turnAt(a, b, c)) / MOST_TURN),
      });
  }
  measure(0, 1, 0);
  const total = samples[samples.length - 1].edges;
  const count = Math.max(1, Math.round(total + 1e-6));
  let i = 0;
  const inner = Array.from({ length: count }, (_, cut) => {
    const wanted = (cut * total) / count;
    while (samples[i + 1].edges < wanted) i++;
    const before = samples[i];
    const after = samples[i + 1];
    return before.s + ((after.s - before.s) * (wanted - before.edges)) / (after.edges - before.edges);
  });
  return [...inner, 1];
}

/** The points and edges along a region's boundary. Opposite periodic sides are kept alike. */
export class Border {
  readonly points: Point[] = [];
  segments: Segment[] = [];
  /** The points at which two sides meet in a sharp angle. */
  readonly sharp = new Set<number>();
  private buckets = new Map<number, Segment[]>();
  private bucketSide = 1;

  constructor(
    outline: Outline,
    private readonly axes: readonly Extent[],
    size: Size,
  ) {
    const shared: Size = (x, y) => Math.min(size(x, y), size(...(this.opposite([x, y]) ?? [x, y])));
    for (const loop of outline) {
      const first = this.points.length;
      const stretches = loop.flatMap((arc) =>
        cutsOf(arc, shared).flatMap((s, i, cuts) => (i ? [{ arc, span: [cuts[i - 1], s] as const }] : [])),
      );
      const ring = stretches.map(({ arc, span }) => arc.at(span[0]));
      stretches.forEach((stretch, i) => {
        const next = (i + 1) % ring.length;
        this.points.push(ring[i]);
        this.segments.push({ ...stretch, from: first + i, to: first + next });
        if (Math.PI - turnAt(ring.at(i - 1) as Point, ring[i], ring[next]) < SHARP) this.sharp.add(first + i);
      });
    }
    this.index();
  }

  length({ from, to }: Segment): number {
    return distance(this.points[from], this.points[to]);
  }

  /** A segment whose diametral circle, widened by a factor of up to 2, holds the point. */
  encroachedBy(x: number, y: number, widening = 1): Segment | undefined {
    return this.buckets
      .get(this.bucket(x, y))
      ?.find((segment) => 2 * distance(this.middle(segment), [x, y]) < widening * this.length(segment));
  }

  /** Splits segments in two, and with them those that lie opposite. */
  split(chosen: ReadonlySet<Segment>): void {
    const shares = new Map([...chosen].map((segment) => [segment, this.shareOf(segment)]));
    for (const [segment, share] of [...shares]) {
      const image = this.opposite(this.middle(segment));
      const twin = image && this.encroachedBy(...image, 1e-3);
      if (twin) shares.set(segment, share).set(twin, 1 - share);
    }
    this.segments = this.segments.flatMap((segment) => {
      const share = shares.get(segment);
      if (!share) return [segment];
      const [start, end] = segment.span;
      const s = start + share * (end - start);
      const middle = this.points.push(segment.arc.at(s)) - 1;
      return [
        { ...segment, to: middle, span: [start, s] },
        { ...segment, from: middle, span: [s, end] },
      ];
    });
    this.index();
  }

  /** Next to a sharp corner the cut is a power of two away from it, so that its two sides stop cutting each other (Ruppert 1995). */
  private shareOf(segment: Segment): number {
    const start = this.sharp.has(segment.from);
    const end = this.sharp.has(segment.to);
    const share = 2 ** Math.round(Math.log2(this.length(segment) / 2)) / this.length(segment);
    return start === end ? 0.5 : start ? share : 1 - share;
  }

  private middle({ from, to }: Segment): Point {
    return between(this.points[from], this.points[to], 0.5);
  }

  /** The point a period away, for one on a periodic side. */
  private opposite(point: Point): Point | undefined {
    for (const [k, { lower, upper, periodic }] of this.axes.entries())
      if (periodic && Math.min(point[k] - lower, upper - point[k]) < 1e-9)
        return k ? [point[0], lower + upper - point[1]] : [lower + upper - point[0], point[1]];
    return undefined;
  }

  private bucket(x: number, y: number): number {
    return Math.floor(x / this.bucketSide) * 2 ** 20 + Math.floor(y / this.bucketSide);
  }

  private index(): void {
    const side = this.segments.reduce((most, segment) => Math.max(most, this.length(segment)), 0);
    [this.bucketSide, this.buckets] = [side, new Map()];
    for (const segment of this.segments) {
      const [x, y] = this.middle(segment);
      for (const dx of [-side, 0, side])
        for (const dy of [-side, 0, side]) {
          const key = this.bucket(x + dx, y + dy);
          (this.buckets.get(key) ?? this.buckets.set(key, []).get(key))?.push(segment);
        }
    }
  }
}
