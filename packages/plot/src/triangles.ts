import { InputError, type Sampled } from "@hjkit/contracts";
import { linearPieces, locator, type Point, type Triangulation } from "@hjkit/mesh";
import { cornerAt, nextEdge } from "@hjkit/mesh/internal";
import { range } from "d3-array";
import type { Surface } from "./colour-map.js";
import { INK, place, type Scale } from "./frame.js";
import { checkSlice, type Section, type Slice } from "./section.js";

/** Beyond this many triangles their edges would hide the colours. */
const MOST_DRAWN = 6000;

/** The first field at a point, or NaN outside the mesh. Node values are joined linearly, so that a kink does not ring. */
function valueOnTriangles(solution: Sampled): (x: number, y: number) => number {
  const { mesh, points } = solution.triangles as NonNullable<Sampled["triangles"]>;
  const locate = locator(mesh);
  const linear = linearPieces(mesh, Object.values(solution.fields)[0]);
  return (x, y) => {
    const found = locate(x, y);
    if (!found || found.beyond > 1e-9) return NaN;
    return points === "nodes" ? linear(found.triangle, [x, y])[0] : solution.at([x, y]);
  };
}

/** The same values at the pixels, top row first. Each triangle fills its own, which is far quicker than a search. */
function rasterOf(solution: Sampled, width: number, height: number): Float64Array {
  const { mesh, points } = solution.triangles as NonNullable<Sampled["triangles"]>;
  const linear = linearPieces(mesh, Object.values(solution.fields)[0]);
  const [x, y] = mesh.axes;
  const dx = (x.upper - x.lower) / width;
  const dy = (y.upper - y.lower) / height;
  const raster = new Float64Array(width * height).fill(NaN);
  for (let t = 0; t < mesh.triangleCount; t++) {
    const [a, b, c] = [0, 1, 2].map((k) => cornerAt(mesh, 3 * t + k)).sort((p, q) => q[1] - p[1]);
    const [value, p, q] = points === "nodes" ? linear(t, a) : [];
    const last = Math.min(height - 1, (y.upper - c[1]) / dy - 0.5 + 1e-9);
    for (let j = Math.max(0, Math.ceil((y.upper - a[1]) / dy - 0.5 - 1e-9)); j <= last; j++) {
      const level = y.upper - (j + 0.5) * dy;
      const cut = (from: Point, to: Point): number =>
        (from[0] + ((to[0] - from[0]) * (level - from[1])) / (to[1] - from[1] || 1) - x.lower) / dx - 0.5;
      const long = cut(a, c);
      const short = level > b[1] || b[1] === c[1] ? cut(b, a) : cut(b, c);
      const right = Math.min(width - 1, Math.max(long, short) + 1e-9);
      for (let i = Math.max(0, Math.ceil(Math.min(long, short) - 1e-9)); i <= right; i++) {
        const at = x.lower + (i + 0.5) * dx;
        raster[j * width + i] =
          points === "nodes" ? value + p * (at - a[0]) + q * (level - a[1]) : solution.at([at, level]);
      }
    }
  }
  return raster;
}

function edgePath(mesh: Triangulation, scales: readonly Scale[], isDrawn: (edge: number) => boolean): string {
  const at = (corner: number): string =>
    cornerAt(mesh, corner)
      .map((x, k) => place(scales[k], x))
      .join(" ");
  return range(mesh.twins.length)
    .filter(isDrawn)
    .map((edge) => `M${at(edge)}L${at(nextEdge(edge))}`)
    .join("");
}

/** A solution on triangles, with the mesh's boundary and, unless there are very many, its edges. */
export function triangleSurface(solution: Sampled): Surface {
  const { mesh } = solution.triangles as NonNullable<Sampled["triangles"]>;
  return {
    axes: mesh.axes,
    raster: (width, height) => rasterOf(solution, width, height),
    overlay(scales) {
      const inner = edgePath(
        mesh,
        scales,
        (edge) => mesh.triangleCount <= MOST_DRAWN && mesh.twins[edge] > edge,
      );
      return [
        `<path d="${inner}" stroke="black" stroke-width="0.4" stroke-opacity="0.35"/>`,
        `<path d="${edgePath(mesh, scales, (edge) => mesh.twins[edge] < 0)}" stroke="${INK}" stroke-width="1.4" stroke-linecap="round"/>`,
      ];
    },
  };
}

/** A line through a solution on triangles. Where it crosses a hole its values are NaN. */
export function sectionOfTriangles(solution: Sampled, slice: Slice): Section {
  checkSlice(solution.axes, slice);
  const [[held, at]] = Object.entries(slice);
  const free = solution.axes.findIndex(({ name }) => name !== held);
  const { name, lower, upper } = solution.axes[free];
  const across = solution.axes[1 - free];
  const length = across.upper - across.lower;
  const level = across.periodic ? at - length * Math.floor((at - across.lower) / length) : at;
  const nodes = range(1201).map((i) => lower + ((upper - lower) * i) / 1200);
  const valueAt = valueOnTriangles(solution);
  const values = nodes.map((node) => (free ? valueAt(level, node) : valueAt(node, level)));
  if (values.every(Number.isNaN)) throw new InputError(`the line ${held} = ${at} misses the mesh`);
  return { axes: [{ name, nodes }], held: [{ name: held, at }], value: (i) => values[i] };
}
