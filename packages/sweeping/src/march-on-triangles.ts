import { describePoint, evaluator, InputError, symbols } from "@hjkit/method";
import type { Discretisation, EikonalProblem, Given, Precision } from "@hjkit/method";
import {
  centroidOf,
  nextEdge,
  previousEdge,
  type TriangleDomain,
  type Triangulation,
} from "@hjkit/method/triangles";
import { cutOff } from "./march-on-grid.js";
import { Heap } from "./marching/queue.js";
import { slownessOf, type Point } from "./medium.js";
import { warningsOnObstacles } from "./node-medium.js";
import { Passes } from "./passes.js";
import { MeshTimes, NO_SOURCE, type MeshOutcome } from "./triangle-times.js";

const NODES_A_STEP = 2 ** 14;
/** An obtuse triangle can lower a node that has been passed. The changes shrink, and this ends them. */
const MOST_VISITS = 64;
const HALVINGS = 24;

function functionOf(given: Given): (point: Point) => number {
  const evaluate = evaluator(
    [given.op === "values" ? given.formula : given],
    [symbols.position(0), symbols.position(1)],
  );
  return (point) => evaluate(point)[0];
}

const placeOfNode = ({ points }: Triangulation, node: number): Point => [
  points[2 * node],
  points[2 * node + 1],
];

/** Each triangle has the slowness at its centroid, and a node in an obstacle takes no time. */
function mediumOf(
  problem: EikonalProblem,
  mesh: Triangulation,
  warnings: string[],
): { slowness: Float64Array; isBlocked: Uint8Array } {
  const { speed, obstacles, axes } = problem;
  const slownessAt = functionOf(slownessOf(speed.op === "values" ? speed.formula : speed));
  const walls = obstacles.map(functionOf);
  const covered = walls.map(() => 0);
  const isBlocked = new Uint8Array(mesh.nodeCount);
  walls.forEach((wall, i) =>
    isBlocked.forEach((_, node) => {
      if (wall(placeOfNode(mesh, node)) > 0) return;
      isBlocked[node] = 1;
      covered[i]++;
    }),
  );
  warnings.push(...warningsOnObstacles(covered));
  const slowness = new Float64Array(mesh.triangleCount).map((_, triangle) => {
    const centre = centroidOf(mesh, triangle);
    const value = walls.some((wall) => wall(centre) <= 0) ? Infinity : slownessAt(centre);
    if (value >= 0 || value === -Infinity) return Math.abs(value);
    throw new InputError(
      `this is negative or not a number at ${describePoint(axes, centre)}; a speed of 0 makes an obstacle`,
      { path: ["speed"] },
    );
  });
  return { slowness, isBlocked };
}

/** Marches over a mesh. Each node takes the quickest straight path from a side opposite to it (Bornemann, Rasch 2006). */
class MeshFront {
  private readonly heap = new Heap();
  private readonly visits: Uint8Array;
  /** The corners that each node is. */
  private readonly cornersOf: number[][];

  constructor(
    private readonly field: MeshTimes,
    private readonly isBlocked: Uint8Array,
  ) {
    const { mesh } = field;
    this.visits = new Uint8Array(mesh.nodeCount);
    this.cornersOf = Array.from(this.visits, () => []);
    mesh.triangles.forEach((_, corner) => this.cornersOf[field.nodeAt(corner)].push(corner));
  }

  /** `offset` leads from the wave's source to the node. Says whether the node is open. */
  offer(node: number, time: number, source = NO_SOURCE, offset: Point = [0, 0]): boolean {
    const { times, sources, offsets } = this.field.outcome;
    if (this.isBlocked[node] || !(time < Infinity)) return false;
    if (!(time < times[node] - 1e-13 * Math.abs(time)) || this.visits[node] === MOST_VISITS) return true;
    times[node] = time;
    sources[node] = source;
    offsets.set(offset, 2 * node);
    this.heap.push(node, time);
    return true;
  }

  /** Passes so many more nodes, and says whether any within the limit are left. */
  advance(most: number, limit: number): boolean {
    const { heap, field } = this;
    for (let count = 0; count < most; count++) {
      const node = heap.pop();
      if (node < 0 || heap.time > limit) return false;
      if (heap.time !== field.outcome.times[node]) continue;
      this.visits[node]++;
      for (const corner of this.cornersOf[node]) {
        this.update(nextEdge(corner), corner, previousEdge(corner));
        this.update(previousEdge(corner), corner, nextEdge(corner));
      }
    }
    return true;
  }

  /** Updates one corner of a triangle from the side between the other two. */
  private update(target: number, from: number, to: number): void {
    const { field } = this;
    const { times, sources, offsets } = field.outcome;
    const slowness = field.slowness[Math.floor(target / 3)];
    const a = field.nodeAt(from);
    const b = field.nodeAt(to);
    const [ex, ey] = field.sideFrom(from, to);
    const [cx, cy] = field.sideFrom(from, target);
    const ox = offsets[2 * a];
    const oy = offsets[2 * a + 1];
    // Along the side the time is linear, but for the bend of a point's cone.
    const cone = field.shareCone(from, to) ? slowness : 0;
    const first = times[a] - cone * Math.hypot(ox, oy);
    const rise = times[b] - cone * Math.hypot(ox + ex, oy + ey) - first;
    const along = (x: number, y: number): number => (x * ex + y * ey) / (Math.sqrt(x * x + y * y) || 1);
    const slopeAt = (share: number): number =>
      rise +
      cone * along(ox + share * ex, oy + share * ey) -
      slowness * along(cx - share * ex, cy - share * ey);
    let share = slopeAt(0) < 0 ? Number(slopeAt(1) <= 0) || 0.5 : 0;
    for (let i = 2; share > 0 && share < 1 && i <= HALVINGS; i++)
      share += (slopeAt(share) < 0 ? 1 : -1) * 2 ** -i;
    const onSide = share
      ? first + share * rise + cone * Math.hypot(ox + share * ex, oy + share * ey)
      : times[a];
    const time = onSide + slowness * Math.hypot(cx - share * ex, cy - share * ey);
    if (share < 1) this.offer(field.nodeAt(target), time, sources[a], [ox + cx, oy + cy]);
  }
}

/** Gives the nodes at the sources their times. */
function seed(
  front: MeshFront,
  field: MeshTimes,
  problem: EikonalProblem,
  { conditions }: TriangleDomain,
): void {
  const { mesh, slowness } = field;
  const { feet } = field.outcome;
  const cornersOf = (triangle: number): number[] => [0, 1, 2].map((k) => 3 * triangle + k);
  function offerFrom(corner: number, foot: Point, start: number, source?: number): boolean {
    const offset = field.placeAt(corner).map((x, k) => x - foot[k]);
    const length = Math.hypot(...offset);
    const node = field.nodeAt(corner);
    const time = start + (length && length * slowness[Math.floor(corner / 3)]);
    if (source === undefined && time < field.outcome.times[node]) feet.set(offset, 2 * node);
    return front.offer(node, time, source, offset);
  }
  problem.sources.forEach((source, index) => {
    const reached: boolean[] = [];
    if ("point" in source) {
      const { triangle, point } = field.locate(
        source.point,
        (cause) => new InputError(cause, { path: source.path }),
      );
      reached.push(...cornersOf(triangle).map((corner) => offerFrom(corner, point, source.start, index)));
    } else {
      const surface = functionOf(source.surface);
      const start = functionOf(source.start);
      for (let triangle = 0; triangle < mesh.triangleCount; triangle++) {
        const corners = cornersOf(triangle);
        const ends = crossingsOf(
          corners.map((corner) => field.placeAt(corner)),
          surface,
        );
        for (const corner of ends.length ? corners : []) {
          const foot = nearestOn(ends[0], ends[ends.length - 1], field.placeAt(corner));
          reached.push(offerFrom(corner, foot, start(foot)));
        }
      }
      if (!reached.length)
        throw new InputError("the surface misses the mesh: its function has the same sign at every node", {
          path: source.path,
        });
    }
    if (!reached.includes(true)) throw cutOff(source);
  });
  for (const { side, edges } of conditions) {
    if (side.kind !== "value") continue;
    const start = functionOf(side.formula);
    for (const corner of edges.flatMap((edge) => [edge, nextEdge(edge)]))
      offerFrom(corner, field.placeAt(corner), start(field.placeAt(corner)));
  }
}

/** Where a function, taken as linear, is zero on the sides of a triangle. */
function crossingsOf(places: readonly Point[], surface: (point: Point) => number): Point[] {
  const values = places.map(surface);
  return places.flatMap((place, i) => {
    const j = (i + 1) % 3;
    if (values[i] === 0) return [place];
    return values[i] * values[j] < 0
      ? [place.map((x, k) => x + (values[i] / (values[i] - values[j])) * (places[j][k] - x))]
      : [];
  });
}

function nearestOn(from: Point, to: Point, point: Point): Point {
  const [ex, ey] = to.map((x, k) => x - from[k]);
  const share = Math.max(
    0,
    Math.min(1, ((point[0] - from[0]) * ex + (point[1] - from[1]) * ey) / (ex * ex + ey * ey) || 0),
  );
  return [from[0] + share * ex, from[1] + share * ey];
}

/** Fast marching on triangles, which is of first order. */
export function marchOnTriangles(
  problem: EikonalProblem,
  domain: TriangleDomain,
  precision: Precision,
): Discretisation {
  const { mesh } = domain;
  const { limit = Infinity, sources } = problem;
  return {
    plan: { kernels: {}, arrays: {} },
    points: mesh.nodeCount,
    operations: 0,
    sequential: true,
    start() {
      const warnings: string[] = [];
      const { slowness, isBlocked } = mediumOf(problem, mesh, warnings);
      function* work(): Generator<number, MeshOutcome> {
        const field = new MeshTimes(mesh, slowness);
        const front = new MeshFront(field, isBlocked);
        seed(front, field, problem, domain);
        for (let passed = NODES_A_STEP; front.advance(NODES_A_STEP, limit); passed += NODES_A_STEP)
          yield passed / (2 * mesh.nodeCount);
        return {
          ...field.outcome,
          latest: field.outcome.times.reduce(
            (latest, time) => (time <= limit && time < Infinity ? Math.max(latest, time) : latest),
            0,
          ),
        };
      }
      return new Passes(
        work(),
        (outcome) => new MeshTimes(mesh, slowness, outcome).result(sources, precision, limit),
        warnings,
      );
    },
  };
}
