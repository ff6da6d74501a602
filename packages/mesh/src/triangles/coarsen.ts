import { irregularTriangles } from "./generate.js";
import { between, type Arc, type Outline } from "./outline.js";
import { locator } from "./piecewise.js";
import { areaOf, cornerAt, edgeVector, nextEdge } from "./triangulation.js";
import type { MeshData, Point, Triangulation } from "./triangulation.js";

/** The boundary has a corner where it turns by more than this, in radians. */
const CORNER = 0.5;

/** The edges of each closed part of the boundary, in order. */
function loopsOf({ twins }: Triangulation): number[][] {
  const left = new Set([...twins.keys()].filter((edge) => twins[edge] < 0));
  const loops: number[][] = [];
  for (const start of left) {
    const loop: number[] = [];
    for (let edge = start; left.delete(edge);) {
      loop.push(edge);
      for (edge = nextEdge(edge); twins[edge] >= 0;) edge = nextEdge(twins[edge]);
    }
    loops.push(loop);
  }
  return loops;
}

function arcAlong(mesh: Triangulation, edges: readonly number[], names: readonly string[]): Arc {
  const ends = [0];
  for (const edge of edges) ends.push(ends[ends.length - 1] + Math.hypot(...edgeVector(mesh, edge)));
  function at(share: number): Point {
    const along = share * ends[edges.length];
    const i = Math.min(
      edges.length - 1,
      Math.max(
        0,
        ends.findLastIndex((end) => end <= along),
      ),
    );
    const within = (along - ends[i]) / (ends[i + 1] - ends[i]);
    return between(cornerAt(mesh, edges[i]), cornerAt(mesh, nextEdge(edges[i])), within);
  }
  return { names, at };
}

/** The boundary as arcs from corner to corner, each with one set of names. */
function outlineOf(mesh: Triangulation): Outline {
  const named = [...mesh.boundaries].map(([name, edges]) => [name, new Set(edges)] as const);
  const namesOf = (edge: number): string[] =>
    named.flatMap(([name, edges]) => (edges.has(edge) ? [name] : []));
  function isBreak(before: number, edge: number): boolean {
    const [a, b] = edgeVector(mesh, before);
    const [c, d] = edgeVector(mesh, edge);
    const turn = Math.atan2(a * d - b * c, a * c + b * d);
    return Math.abs(turn) > CORNER || String(namesOf(before)) !== String(namesOf(edge));
  }
  return loopsOf(mesh).map((loop) => {
    const breaks = [...loop.keys()].filter((i) => isBreak(loop.at(i - 1) as number, loop[i]));
    // With three arcs at least, the smallest hole is still a triangle.
    const thirds = breaks.length < 3 ? [0, 1, 2].map((third) => Math.floor((third * loop.length) / 3)) : [];
    const starts = [...new Set([...breaks, ...thirds])].sort((a, b) => a - b);
    const twice = [...loop, ...loop];
    return starts.map((start, i) =>
      arcAlong(mesh, twice.slice(start, starts[i + 1] ?? starts[0] + loop.length), namesOf(loop[start])),
    );
  });
}

/** New triangles in the same region, with the same grading and boundaries, whose sides are `factor` times as long. */
export function coarsened(mesh: Triangulation, factor: number): MeshData {
  let area = 0;
  for (let t = 0; t < mesh.triangleCount; t++) area += areaOf(mesh, t);
  const meanArea = area / mesh.triangleCount;
  const spacing = factor * Math.sqrt(2 * meanArea);
  const axes = mesh.axes.map((axis) => ({
    ...axis,
    cells: Math.max(1, Math.round((axis.upper - axis.lower) / spacing)),
  }));
  const locate = locator(mesh);
  function size(x: number, y: number): number {
    const found = locate(x, y);
    return found ? Math.sqrt(areaOf(mesh, found.triangle) / meanArea) : 1;
  }
  return irregularTriangles(axes, { outline: outlineOf(mesh), size, angle: 15 });
}
