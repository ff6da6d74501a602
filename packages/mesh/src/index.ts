export type { IndexBox } from "./boxes.js";
export { cellGrid, type CellGrid } from "./cells.js";
export { grid, nodeAt, type Axis, type AxisDefinition, type Grid } from "./grid.js";
export { interpolant, type Interpolant } from "./interpolate.js";
export { gaussRule, triangleRule, type Rule } from "./quadrature.js";
export type { Fan, Wedge } from "./triangles/fan.js";
export {
  irregularTriangles,
  regularTriangles,
  type IrregularOptions,
  type MeshAxis,
} from "./triangles/generate.js";
export { readGmsh } from "./triangles/gmsh.js";
export { levelOutline } from "./triangles/level-outline.js";
export { diskOutline, polygonOutline, type Outline } from "./triangles/outline.js";
export { linearPieces, locator, onTriangles, type Pieces } from "./triangles/piecewise.js";
export { refine, triangulate } from "./triangles/triangulate.js";
export {
  areaOf,
  centroidOf,
  type Extent,
  type MeshData,
  type Point,
  type Triangulation,
} from "./triangles/triangulation.js";
