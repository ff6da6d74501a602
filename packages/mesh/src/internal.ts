// For hjkit's own packages, and not for users.
export { extentsOf, forEachRun, wholeBox } from "./boxes.js";
export { cornersAround, interpolantWithGaps } from "./gaps.js";
export { MAX_DIMENSIONS } from "./grid.js";
export { degreeOf, onAxis, resample } from "./interpolate.js";
export { coarsened } from "./triangles/coarsen.js";
export { LeastSquares } from "./least-squares.js";
export { recombine, type Weighting } from "./recombine.js";
export { circleWeights, wedgeBetween } from "./triangles/fan.js";
export {
  boxAround,
  cornerAt,
  edgesAtEnd,
  edgeVector,
  nextEdge,
  previousEdge,
  sectorsOf,
  shiftAcross,
} from "./triangles/triangulation.js";
export { pointsOfMesh } from "./triangles/piecewise.js";
export { across, addFarNodes, nextLayer, nodeAtCorner, type Found, type Visit } from "./triangles/walk.js";
export { angleAt, neighboursOf } from "./triangles/triangulation.js";
export { locator } from "./triangles/piecewise.js";
