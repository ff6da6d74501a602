// The part of the kit for schemes on triangles.
export type {
  HermiteTriangleReconstruction,
  Star,
  Table,
  TableDefinition,
  TriangleDomain,
  TriangleHamiltonian,
  TriangleReconstruction,
  Vector,
} from "@hjkit/contracts";
export { componentStride } from "@hjkit/kernel/internal";
export { areaOf, centroidOf, linearPieces, onTriangles, triangleRule } from "@hjkit/mesh";
export type { Fan, Pieces, Point, Triangulation, Wedge } from "@hjkit/mesh";
export {
  across,
  addFarNodes,
  circleWeights,
  cornerAt,
  edgeVector,
  LeastSquares,
  locator,
  nextEdge,
  nextLayer,
  nodeAtCorner,
  previousEdge,
  sectorsOf,
  shiftAcross,
  wedgeBetween,
  type Found,
  type Visit,
} from "@hjkit/mesh/internal";
export { Tables, TRIANGLE_BLOCK } from "./triangle-tables.js";
