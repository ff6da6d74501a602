export { grid, MAX_DIMENSIONS, nodeAt, type Axis, type AxisDefinition, type Grid } from "./grid.js";
export { interpolant, locate, type Interpolant } from "./interpolate.js";
export { gaussRule, triangleRule, type Rule } from "./quadrature.js";
export { cellGrid, type CellGrid } from "./cells.js";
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
  angleAt,
  areaOf,
  boxAround,
  centroidOf,
  cornerAt,
  edgesAtEnd,
  edgeVector,
} from "./triangles/triangulation.js";
export { neighboursOf, nextEdge, previousEdge, sectorsOf, shiftAcross } from "./triangles/triangulation.js";
export type { Extent, MeshData, Point, Triangulation } from "./triangles/triangulation.js";
export { cornersAround, interpolantWithGaps } from "./gaps.js";
export { LeastSquares } from "./least-squares.js";
export { circleWeights, wedgeBetween, type Fan, type Wedge } from "./triangles/fan.js";
export { across, addFarNodes, nextLayer, nodeAtCorner, type Found, type Visit } from "./triangles/walk.js";
export { extentsOf, forEachRun, wholeBox, type IndexBox } from "./boxes.js";
