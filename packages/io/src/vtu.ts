import { InputError, type Sampled } from "@hjkit/contracts";
import { dataArray, fieldData, vtkFile } from "./xml.js";

/** VTK's numbers for a line, a triangle, a quadrangle and a hexahedron. */
const LINE = 3;
const TRIANGLE = 5;
const QUADRANGLE = 9;
const HEXAHEDRON = 12;

/** The corners of a cell in VTK's order, with a bit for each axis. */
const CORNERS = [0, 1, 3, 2, 4, 5, 7, 6];

/** Points in three dimensions, cells of one type, and where each point or cell finds its value. */
interface Geometry {
  readonly points: Float64Array;
  readonly connectivity: Int32Array;
  readonly type: number;
  readonly corners: number;
  readonly data: "PointData" | "CellData";
  readonly sources?: Int32Array;
}

/** Refuses a number of axes that a .vtu file cannot hold. */
export function checkVtuAxes(count: number): void {
  if (count > 3) throw new InputError(`a VTK file holds at most 3 axes, and this has ${count}; use .npz`);
}

function triangleGeometry({ mesh, points }: NonNullable<Sampled["triangles"]>): Geometry {
  return {
    points: new Float64Array(3 * mesh.nodeOf.length).map((_, i) =>
      i % 3 < 2 ? mesh.points[2 * Math.floor(i / 3) + (i % 3)] : 0,
    ),
    connectivity: mesh.triangles,
    type: TRIANGLE,
    corners: 3,
    ...(points === "nodes" ? { data: "PointData", sources: mesh.nodeOf } : { data: "CellData" }),
  };
}

/** A periodic axis gets its repeated end, so that the cells cover the domain. */
function gridGeometry({ axes, shape, edges }: Sampled): Geometry {
  checkVtuAxes(axes.length);
  const lines =
    edges ??
    axes.map(({ nodes, periodic, lower, upper }) =>
      periodic ? [...nodes, nodes[0] + upper - lower] : nodes,
    );
  const strides = lines.map((_, k) =>
    lines.slice(k + 1).reduce((product, { length }) => product * length, 1),
  );
  const count = strides[0] * lines[0].length;
  const corners = 2 ** axes.length;
  const steps = CORNERS.slice(0, corners).map((corner) =>
    strides.reduce((sum, stride, k) => sum + ((corner >> k) & 1) * stride, 0),
  );
  const points = new Float64Array(3 * count);
  const sources = new Int32Array(count);
  const connectivity = new Int32Array(lines.reduce((product, { length }) => product * (length - 1), corners));
  for (let point = 0, filled = 0; point < count; point++) {
    let startsCell = true;
    lines.forEach((line, k) => {
      const i = Math.floor(point / strides[k]) % line.length;
      points[3 * point + k] = line[i];
      sources[point] = sources[point] * shape[k] + (i % shape[k]);
      startsCell &&= i + 1 < line.length;
    });
    if (startsCell) for (const step of steps) connectivity[filled++] = point + step;
  }
  const type = [LINE, QUADRANGLE, HEXAHEDRON][axes.length - 1];
  return {
    points,
    connectivity,
    type,
    corners,
    ...(edges ? { data: "CellData" } : { data: "PointData", sources }),
  };
}

function* vtuText(solution: Sampled): Generator<string> {
  const geometry = solution.triangles ? triangleGeometry(solution.triangles) : gridGeometry(solution);
  const { points, connectivity, type, corners, data, sources } = geometry;
  const cells = connectivity.length / corners;
  yield `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells}">\n<Points>\n`;
  yield* dataArray("Points", points, 3);
  yield "</Points>\n<Cells>\n";
  yield* dataArray("connectivity", connectivity);
  yield* dataArray(
    "offsets",
    new Int32Array(cells).map((_, cell) => corners * (cell + 1)),
  );
  yield* dataArray("types", new Uint8Array(cells).fill(type));
  yield "</Cells>\n";
  yield* fieldData(data, solution.fields, sources);
  yield "</Piece>\n";
}

/** A VTK unstructured grid, as ParaView and meshio read it. Values at the centres of cells become cell data. */
export const vtuChunks = (solution: Sampled): Generator<Uint8Array> =>
  vtkFile("UnstructuredGrid", vtuText(solution));
