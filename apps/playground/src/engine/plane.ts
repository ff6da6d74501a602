// Scenes over two axes.
import type { Sampled } from "@hjkit/core";
import { centroidOf, type Triangulation } from "@hjkit/mesh";
import { cornerAt, nextEdge } from "@hjkit/mesh/internal";
import { rangeOf, sectionOf, sectionSurface, triangleSurface, type Section } from "@hjkit/plot/internal";
import { leastIndex, range } from "d3-array";
import { aspectOf } from "../draw/frame.js";
import type { Look, MapScene, SolidScene } from "./messages.js";

/** Beyond these numbers, triangles and the polynomials in cells are too small to see. */
const MOST_TRIANGLES = 8000;
const MOST_CELLS = 100 ** 2;
const MOST_VERTICES_ALONG = 170;

export const nearestNode = (nodes: Float64Array, at: number): number =>
  leastIndex(nodes, (node) => Math.abs(node - at)) ?? 0;

/** The axes that are not drawn, each at its nearest node. */
export const sliceOf = ({ axes }: Sampled, { drawn, held }: Look): Record<string, number> =>
  Object.fromEntries(
    axes.flatMap(({ name, nodes }, k) =>
      drawn.includes(k) ? [] : [[name, nodes[nearestNode(nodes, held[k])]]],
    ),
  );

const planeOf = (state: Sampled, look: Look): Section =>
  sectionOf(state.size > MOST_CELLS ? { ...state, edges: undefined } : state, sliceOf(state, look));

function edgesOf(mesh: Triangulation): MapScene["edges"] {
  const ends = (isDrawn: (edge: number) => boolean): Float64Array =>
    Float64Array.from(
      range(mesh.twins.length)
        .filter(isDrawn)
        .flatMap((edge) => [...cornerAt(mesh, edge), ...cornerAt(mesh, nextEdge(edge))]),
    );
  return {
    inner: ends((edge) => mesh.triangleCount <= MOST_TRIANGLES && mesh.twins[edge] > edge),
    outer: ends((edge) => mesh.twins[edge] < 0),
  };
}

/** The same as `rangeOf`, which is too slow for a whole raster in every frame. */
function rangeAmong(values: Float64Array): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return rangeOf([least, most]);
}

/** @param pixels along the longer side. */
export function mapScene(state: Sampled, look: Look, pixels: number): MapScene {
  const surface = state.triangles ? triangleSurface(state) : sectionSurface(planeOf(state, look));
  const axes = surface.axes.map(({ name, lower, upper }) => ({ name, lower, upper }));
  const aspect = aspectOf(axes);
  const [width, height] = [1 / aspect, aspect].map((share) => Math.round(pixels * Math.min(1, share)));
  const values = surface.raster(width, height);
  const edges = state.triangles && edgesOf(state.triangles.mesh);
  return { kind: "map", axes, width, values, range: rangeAmong(values), edges };
}

/** At most `most` of the numbers below `count`, evenly spread from the first to the last. */
export const spread = (count: number, most: number): number[] =>
  range(Math.min(count, most)).map((i, _, { length }) => Math.round((i * (count - 1)) / (length - 1 || 1)));

function graphOnGrid(section: Section): [number[], number[]] {
  const [xs, ys] = section.axes.map(({ nodes, perCell }) =>
    spread(nodes.length, perCell ? Infinity : MOST_VERTICES_ALONG),
  );
  const [vertices, faces]: number[][] = [[], []];
  for (const i of xs)
    for (const j of ys)
      vertices.push(section.axes[0].nodes[i], section.axes[1].nodes[j], section.value(i, j));
  for (let i = 1; i < xs.length; i++)
    for (let j = 1; j < ys.length; j++) {
      const own = i * ys.length + j;
      const left = (i - 1) * ys.length + j;
      faces.push(left - 1, own - 1, own, left - 1, own, left);
    }
  return [vertices, faces];
}

function graphOnTriangles(state: Sampled): [number[], number[]] {
  const { mesh, points } = state.triangles as NonNullable<Sampled["triangles"]>;
  const [values] = Object.values(state.fields);
  if (points === "nodes")
    return [
      [...mesh.nodeOf].flatMap((node, i) => [mesh.points[2 * i], mesh.points[2 * i + 1], values[node]]),
      [...mesh.triangles],
    ];
  const corners = range(mesh.triangles.length);
  const justInside = (corner: number): number[] =>
    centroidOf(mesh, Math.floor(corner / 3)).map(
      (at, k) => 1e-6 * at + (1 - 1e-6) * cornerAt(mesh, corner)[k],
    );
  return [corners.flatMap((corner) => [...cornerAt(mesh, corner), state.at(justInside(corner))]), corners];
}

/** A field as heights. Where it is infinite the surface has a hole. */
export function graphScene(state: Sampled, look: Look): SolidScene {
  const [vertices, faces] = state.triangles ? graphOnTriangles(state) : graphOnGrid(planeOf(state, look));
  const isWhole = (first: number): boolean =>
    Number.isFinite(
      vertices[3 * faces[first] + 2] +
        vertices[3 * faces[first + 1] + 2] +
        vertices[3 * faces[first + 2] + 2],
    );
  return {
    kind: "solid",
    axes: look.drawn.map((k) => state.axes[k]).map(({ name, lower, upper }) => ({ name, lower, upper })),
    range: rangeOf(vertices.filter((_, i) => i % 3 === 2)),
    vertices: Float64Array.from(vertices),
    faces: Uint32Array.from(faces.filter((_, i) => isWhole(i - (i % 3)))),
    isMesh: (state.triangles?.mesh.triangleCount ?? Infinity) <= MOST_TRIANGLES,
  };
}
