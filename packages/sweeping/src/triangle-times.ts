import type { Precision, Source } from "@hjkit/method";
import { linearPieces, locator, onTriangles, type Triangulation } from "@hjkit/method/triangles";
import type { Arrivals, Times } from "./arrivals.js";
import { between, lengthOf, moved, type Point } from "./medium.js";

export const NO_SOURCE = -1;

/** For each node: its time, the point source of its wave and the way from that, and the way from a surface next to it. */
export type MeshOutcome = {
  latest: number;
  times: Float64Array;
  sources: Int32Array;
  offsets: Float64Array;
  feet: Float64Array;
};

const SAMPLES = 12;

/** Times at the nodes of a mesh, as a function between them. */
export class MeshTimes {
  private finder?: ReturnType<typeof locator>;

  /** @param slowness in each triangle. */
  constructor(
    readonly mesh: Triangulation,
    readonly slowness: Float64Array,
    readonly outcome: MeshOutcome = {
      latest: 0,
      times: new Float64Array(mesh.nodeCount).fill(Infinity),
      sources: new Int32Array(mesh.nodeCount).fill(NO_SOURCE),
      offsets: new Float64Array(2 * mesh.nodeCount),
      feet: new Float64Array(2 * mesh.nodeCount).fill(Infinity),
    },
  ) {}

  nodeAt(corner: number): number {
    return this.mesh.nodeOf[this.mesh.triangles[corner]];
  }

  placeAt(corner: number): Point {
    const { points, triangles } = this.mesh;
    return [points[2 * triangles[corner]], points[2 * triangles[corner] + 1]];
  }

  sideFrom(from: number, to: number): Point {
    return between(this.placeAt(from), this.placeAt(to));
  }

  /** Whether two corners of a triangle have their waves from one point, and not from two of its periodic images. */
  shareCone(from: number, to: number): boolean {
    const { sources, offsets } = this.outcome;
    const a = this.nodeAt(from);
    const b = this.nodeAt(to);
    if (sources[a] === NO_SOURCE || sources[a] !== sources[b]) return false;
    const side = this.sideFrom(from, to);
    return side.every(
      (own, k) => Math.abs(offsets[2 * b + k] - offsets[2 * a + k] - own) < 1e-6 * lengthOf(side),
    );
  }

  /** A point's triangle, and the point within the periods. */
  locate(given: Point, fault: (cause: string) => Error): { triangle: number; point: Point } {
    const found = this.find(given);
    if (found) return found;
    throw fault(`the point [${given.join(", ")}] is outside the mesh`);
  }

  result(sources: readonly Source[], precision: Precision, limit: number): Times {
    const within = (time: number): number => (time <= limit ? time : Infinity);
    const times = this.outcome.times.map(within);
    const phi = precision === "f32" ? new Float32Array(times) : times;
    const own = onTriangles(this.mesh, "nodes", (triangle, point) => this.pieceAt(triangle, point));
    return {
      ...own,
      fields: { phi },
      at: (point) => within(own.at(point)),
      gradient(point) {
        if (within(own.at(point)) < Infinity) return own.gradient(point);
        throw new RangeError(`the value at [${point.join(", ")}] is Infinity, so it has no gradient`);
      },
      arrivals: this.arrivals(sources),
    };
  }

  private find(given: Point): { triangle: number; point: Point; beyond: number } | undefined {
    const point = this.mesh.axes.map(({ periodic, lower, upper }, k) =>
      periodic ? given[k] - (upper - lower) * Math.floor((given[k] - lower) / (upper - lower)) : given[k],
    );
    const found = (this.finder ??= locator(this.mesh))(point[0], point[1]);
    return found && { ...found, point };
  }

  /** The value and the gradient: linear, but for a point's cone. Beside a node that nothing reaches, from the nearest. */
  private pieceAt(triangle: number, point: readonly [number, number]): number[] {
    const { times, offsets } = this.outcome;
    const corners = [0, 1, 2].map((k) => 3 * triangle + k);
    const nodes = corners.map((corner) => this.nodeAt(corner));
    const slowness = this.slowness[triangle];
    const ways = corners.map((corner) => between(this.placeAt(corner), point));
    if (!(slowness + times[nodes[0]] + times[nodes[1]] + times[nodes[2]] < Infinity)) {
      const lengths = ways.map(lengthOf);
      const nearest = lengths.indexOf(Math.min(...lengths));
      const length = lengths[nearest] > 1e-9 * Math.max(...lengths) ? lengths[nearest] : 0;
      return [
        times[nodes[nearest]] + (length && length * slowness),
        ...ways[nearest].map((own) => length && (slowness * own) / length),
      ];
    }
    const cone =
      this.shareCone(corners[0], corners[1]) && this.shareCone(corners[0], corners[2]) ? slowness : 0;
    const rests = Object.fromEntries(
      nodes.map((node) => [node, times[node] - cone * Math.hypot(offsets[2 * node], offsets[2 * node + 1])]),
    );
    const [rest, ...slopes] = linearPieces(this.mesh, rests as unknown as ArrayLike<number>)(triangle, point);
    const way = ways[0].map((own, k) => own + offsets[2 * nodes[0] + k]);
    return [rest + cone * lengthOf(way), ...moved(slopes, cone / (lengthOf(way) || 1), way)];
  }

  private arrivals(sources: readonly Source[]): Arrivals {
    const { mesh, slowness } = this;
    const { times, feet } = this.outcome;
    let cornersOf: number[][] | undefined;
    /** The corners of the triangles around those of a point's own, each as seen from the point. */
    const cornersNear = (point: Point): { node: number; place: Point }[] => {
      const found = this.find(point);
      if (!found) return [];
      if (!cornersOf) {
        const lists = (cornersOf = Array.from(times, (): number[] => []));
        mesh.triangles.forEach((_, corner) => lists[this.nodeAt(corner)].push(corner));
      }
      return [0, 1, 2].flatMap((k) => {
        const own = 3 * found.triangle + k;
        const place = moved(point, 1, between(found.point, this.placeAt(own)));
        const twins = (cornersOf as number[][])[this.nodeAt(own)];
        return twins.flatMap((twin) =>
          [0, 1, 2]
            .map((j) => twin - (twin % 3) + j)
            .map((other) => ({
              node: this.nodeAt(other),
              place: moved(place, 1, this.sideFrom(twin, other)),
            })),
        );
      });
    };
    /** On a side, that of the faster triangle. */
    const slownessAt = (point: Point, across: Point): number =>
      Math.min(
        ...[-1e-6, 1e-6]
          .map((share) => this.find(moved(point, share, across)))
          .map((found) => (found && found.beyond <= 1e-9 ? slowness[found.triangle] : Infinity)),
      );
    const area = mesh.axes.reduce((product, { lower, upper }) => product * (upper - lower), 1);
    return {
      cell: Math.sqrt(area / mesh.triangleCount),
      isSmooth: false,
      points: sources.flatMap((source) =>
        "point" in source ? { place: source.point, start: source.start } : [],
      ),
      nodesNear: (point) => [
        ...new Map(
          cornersNear(point).map(({ node, place }) => [node, { place, time: times[node] }]),
        ).values(),
      ],
      timeAlong(from, to) {
        const step = between(from, to);
        let sum = 0;
        for (let i = 0; i < SAMPLES; i++)
          sum += slownessAt(moved(from, (i + 0.5) / SAMPLES, step), [-step[1], step[0]]);
        return lengthOf(step) && (lengthOf(step) * sum) / SAMPLES;
      },
      heading: (_, gradient) => gradient,
      footOf(point) {
        const at = cornersNear(point).find(
          ({ node, place }) =>
            feet[2 * node] < Infinity && lengthOf(between(place, point)) < 1e-9 * Math.sqrt(area),
        );
        return at && moved(at.place, -1, [feet[2 * at.node], feet[2 * at.node + 1]]);
      },
    };
  }
}
